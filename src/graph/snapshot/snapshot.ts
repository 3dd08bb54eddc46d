import { FIELD_KINDS, type FieldKind, type RootJson, type SourceLocation } from './pause-json.ts';
import * as Code from './slice.ts';

/** The object index that means "no object". */
export const NO_OBJECT = -1;

/**
 * A snapshot's data as parallel arrays, which are cheap to send to a worker by structured clone. The arrays up to
 * `fieldStarts` are indexed by object, and the rest by field. Every text is an index into `strings`.
 */
export interface SnapshotColumns {
  strings: string[];
  /** The ids are in ascending order. */
  ids: Float64Array;
  types: Int32Array;
  flags: Uint8Array;
  summaries: Int32Array;
  digests: Int32Array;
  unreadables: Int32Array;
  omitted: Uint32Array;
  /** Object `i` has the fields from `fieldStarts[i]` up to `fieldStarts[i + 1]`, so there is one extra entry. */
  fieldStarts: Uint32Array;
  /** Fields are encoded as in slice.ts, except that a reference's payload is an object index and not an id. */
  codes: Uint16Array;
  names: Uint32Array;
  payloads: Float64Array;
}

export interface SnapshotHead {
  /** A name from graph/languages/registry.ts. */
  language: string;
  location?: SourceLocation;
  roots: readonly RootJson[];
  complete: boolean;
  notes: readonly string[];
}

/**
 * The immutable object graph of one pause. pause-json.ts explains what each accessor's result means.
 *
 * An `object` argument is a dense index, from 0 to `size`, in the order of ids. A `field` argument is a dense index
 * over the fields of all objects. Both are valid in this snapshot only; only an id is stable between pauses.
 */
export class Snapshot {
  constructor(
    readonly head: SnapshotHead,
    readonly columns: SnapshotColumns,
  ) {}

  get size(): number {
    return this.columns.ids.length;
  }

  get fieldCount(): number {
    return this.columns.codes.length;
  }

  id(object: number): number {
    return this.columns.ids[object]!;
  }

  /** The object with this id, or NO_OBJECT. */
  indexOf(id: number | undefined): number {
    return id === undefined ? NO_OBJECT : indexOfId(this.columns.ids, id);
  }

  type(object: number): string {
    return this.columns.strings[this.columns.types[object]!]!;
  }

  summary(object: number): string | undefined {
    return this.text(this.columns.summaries[object]!);
  }

  summaryDigest(object: number): string | undefined {
    return this.text(this.columns.digests[object]!);
  }

  unreadable(object: number): string | undefined {
    return this.text(this.columns.unreadables[object]!);
  }

  omitted(object: number): number {
    return this.columns.omitted[object]!;
  }

  isUnopened(object: number): boolean {
    return (this.columns.flags[object]! & Code.UNOPENED) !== 0;
  }

  isCallable(object: number): boolean {
    return (this.columns.flags[object]! & Code.CALLABLE) !== 0;
  }

  /** Whether the object's id is valid in this pause only. */
  isIncomparable(object: number): boolean {
    return (this.columns.flags[object]! & Code.INCOMPARABLE) !== 0;
  }

  firstField(object: number): number {
    return this.columns.fieldStarts[object]!;
  }

  /** One past the object's last field. */
  endField(object: number): number {
    return this.columns.fieldStarts[object + 1]!;
  }

  /** The object that has this field. Takes logarithmic time. */
  owner(field: number): number {
    let low = 0;
    let high = this.size - 1;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.endField(middle) <= field) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  kind(field: number): FieldKind {
    return FIELD_KINDS[this.columns.codes[field]! & Code.KIND_MASK]!;
  }

  name(field: number): string {
    const name = this.columns.names[field]!;
    return this.columns.codes[field]! & Code.POSITIONAL ? String(name) : this.columns.strings[name]!;
  }

  /** The object that the field refers to, or NO_OBJECT. */
  target(field: number): number {
    return this.tag(field) === Code.REFERENCE ? this.columns.payloads[field]! : NO_OBJECT;
  }

  /** Like `target`, but NO_OBJECT for a weak reference too. */
  strongTarget(field: number): number {
    return this.isWeak(field) ? NO_OBJECT : this.target(field);
  }

  /** The field's primitive value, formatted as the program's language writes it. */
  value(field: number): string | undefined {
    const tag = this.tag(field);
    const payload = this.columns.payloads[field]!;
    if (tag === Code.NUMBER) return String(payload);
    return tag === Code.TEXT || tag === Code.DIGESTED ? this.columns.strings[payload] : undefined;
  }

  valueDigest(field: number): string | undefined {
    return this.tag(field) === Code.DIGESTED ? this.text(this.columns.payloads[field]! + 1) : undefined;
  }

  /** The reason why the field could not be read. A getter, which is never run, has none. */
  fieldUnreadable(field: number): string | undefined {
    return this.tag(field) === Code.UNREADABLE ? this.text(this.columns.payloads[field]!) : undefined;
  }

  isWeak(field: number): boolean {
    return (this.columns.codes[field]! & Code.WEAK) !== 0;
  }

  isEmbedded(field: number): boolean {
    return (this.columns.codes[field]! & Code.EMBEDDED) !== 0;
  }

  isInherited(field: number): boolean {
    return (this.columns.codes[field]! & Code.INHERITED) !== 0;
  }

  private tag(field: number): number {
    return this.columns.codes[field]! & Code.TAG_MASK;
  }

  private text(index: number): string | undefined {
    return index === Code.NO_TEXT ? undefined : this.columns.strings[index];
  }
}

/** Finds the index of `id` in the ascending `ids`, or returns NO_OBJECT. */
export function indexOfId(ids: Float64Array, id: number): number {
  // Ids mostly run without gaps, which makes this first guess right.
  const guess = id - ids[0]!;
  if (ids[guess] === id) return guess;
  let low = 0;
  let high = ids.length - 1;
  while (low <= high) {
    const middle = (low + high) >>> 1;
    if (ids[middle] === id) return middle;
    if (ids[middle]! < id) low = middle + 1;
    else high = middle - 1;
  }
  return NO_OBJECT;
}

/** Memoizes a function of a snapshot. Each result is kept for as long as its snapshot is alive. */
export function perSnapshot<Result>(compute: (snapshot: Snapshot) => Result): (snapshot: Snapshot) => Result {
  const results = new WeakMap<Snapshot, Result>();
  return (snapshot) => {
    if (!results.has(snapshot)) results.set(snapshot, compute(snapshot));
    return results.get(snapshot)!;
  };
}
