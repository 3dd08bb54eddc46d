import type { RootJson } from './pause-json.ts';
import * as Code from './slice.ts';
import { indexOfId, NO_OBJECT, Snapshot, type SnapshotColumns, type SnapshotHead } from './snapshot.ts';

/** The type of an object that is referred to, but whose record has not arrived. */
const AWAITED_TYPE = '…';

/** What the slices do not say. `complete` is worked out from the cuts in them, unless it is given. */
export type SnapshotContext = Pick<SnapshotHead, 'language' | 'location'> &
  Partial<Pick<SnapshotHead, 'notes' | 'complete'>>;

/** A slice, and the place that its strings will have among all. */
interface Arrived extends Code.Slice {
  firstString: number;
}

/** Gathers slices, and makes a snapshot of those that have arrived, as often as it is asked. */
export class SnapshotBuilder {
  recordCount = 0;
  private readonly slices: Arrived[] = [];
  private stringCount = 1;
  private roots: RootJson[] = [];

  add({ strings, records: given }: Code.Slice): void {
    // One kind of array keeps the loops below fast, and holds no number boxed.
    const records = ArrayBuffer.isView(given) ? given : new Float64Array(given);
    this.slices.push({ strings, records, firstString: this.stringCount });
    this.stringCount += strings.length;
    for (let start = 0; start < records.length; start = endOfRecord(records, start)) {
      if (records[start] === Code.ROOTS_ID) this.roots = readRoots({ strings, records }, start);
      else this.recordCount++;
    }
  }

  build(context: SnapshotContext): Snapshot {
    const strings = this.allStrings();
    const ids = new Float64Array(this.recordCount);
    this.forEachRecord((id, record) => (ids[record] = id));
    const listed = distinctAscending(ids);
    const first = this.fill(listed, strings);
    const { awaited } = first;
    let { columns } = first;
    if (awaited.length > 0) {
      const all = new Float64Array(listed.length + awaited.length);
      all.set(listed);
      all.set(awaited, listed.length);
      ({ columns } = this.fill(distinctAscending(all), strings));
    }
    const complete =
      context.complete ??
      !(columns.flags.some((flags) => flags & Code.CUT) || columns.omitted.some((count) => count > 0));
    return new Snapshot({ ...context, notes: context.notes ?? [], roots: this.roots, complete }, columns);
  }

  /** What is wrong, if the slices were meant to list each object of the snapshot exactly once. */
  inconsistency(snapshot: Snapshot): string | undefined {
    const counts = new Uint32Array(snapshot.size);
    this.forEachRecord((id) => counts[snapshot.indexOf(id)]!++);
    const object = counts.findIndex((count) => count !== 1);
    if (object < 0) return undefined;
    return `object ${snapshot.id(object)} is ${counts[object] === 0 ? 'referred to but not listed' : 'listed twice'}`;
  }

  /** `record` counts the objects' records from 0, and `start` is where one lies in its slice. */
  private forEachRecord(visit: (id: number, record: number, slice: Arrived, start: number) => void): void {
    let record = 0;
    for (let index = 0; index < this.slices.length; index++) {
      const slice = this.slices[index]!;
      const { records } = slice;
      for (let start = 0; start < records.length; start = endOfRecord(records, start))
        if (records[start] !== Code.ROOTS_ID) visit(records[start]!, record++, slice, start);
    }
  }

  private allStrings(): string[] {
    const all = new Array<string>(this.stringCount);
    all[0] = AWAITED_TYPE;
    this.slices.forEach(({ strings, firstString }) => {
      for (let index = 0; index < strings.length; index++) all[firstString + index] = strings[index]!;
    });
    return all;
  }

  /** Lays the records out in the order of `ids`. `awaited` lists the ids referred to that are not among them. */
  private fill(ids: Float64Array, strings: string[]): { columns: SnapshotColumns; awaited: number[] } {
    const latest = new Int32Array(ids.length).fill(-1);
    const fieldStarts = new Uint32Array(ids.length + 1);
    this.forEachRecord((id, record, { records }, start) => {
      const object = indexOfId(ids, id);
      latest[object] = record;
      fieldStarts[object + 1] = records[start + Code.FIELD_COUNT_OFFSET]!;
    });
    for (let object = 0; object < ids.length; object++) fieldStarts[object + 1]! += fieldStarts[object]!;
    const columns = emptyColumns(strings, ids, fieldStarts);
    columns.flags.fill(Code.UNOPENED | Code.CUT);
    const awaited = this.roots.flatMap(({ ref }) => (ref && indexOfId(ids, ref) === NO_OBJECT ? [ref] : []));
    this.forEachRecord((id, record, slice, start) => {
      const object = indexOfId(ids, id);
      if (latest[object] === record) copyRecord(slice, start, object, columns, awaited);
    });
    return { columns, awaited };
  }
}

function copyRecord(
  { records, firstString }: Arrived,
  start: number,
  object: number,
  columns: SnapshotColumns,
  awaited: number[],
): void {
  let at = start;
  const flags = records[at + Code.FLAGS_OFFSET]!;
  columns.types[object] = records[at + Code.TYPE_OFFSET]! + firstString;
  columns.flags[object] = flags & ~Code.DETAILED;
  at += Code.HEAD_LENGTH;
  if (flags & Code.DETAILED) {
    columns.summaries[object] = shiftText(records[at + Code.SUMMARY_OFFSET]!, firstString);
    columns.digests[object] = shiftText(records[at + Code.DIGEST_OFFSET]!, firstString);
    columns.unreadables[object] = shiftText(records[at + Code.UNREADABLE_OFFSET]!, firstString);
    columns.omitted[object] = records[at + Code.OMITTED_OFFSET]!;
    at += Code.DETAILS_LENGTH;
  }
  const end = columns.fieldStarts[object + 1]!;
  for (let field = columns.fieldStarts[object]!; field < end; field++, at += Code.FIELD_LENGTH) {
    const code = records[at]!;
    const tag = code & Code.TAG_MASK;
    let payload = records[at + Code.PAYLOAD_OFFSET]!;
    if (tag === Code.REFERENCE) {
      payload = indexOfId(columns.ids, payload);
      if (payload === NO_OBJECT) awaited.push(records[at + Code.PAYLOAD_OFFSET]!);
    } else if (tag >= Code.TEXT) {
      payload += firstString;
    }
    columns.codes[field] = code;
    columns.names[field] = records[at + Code.NAME_OFFSET]! + (code & Code.POSITIONAL ? 0 : firstString);
    columns.payloads[field] = payload;
  }
}

function shiftText(index: number, firstString: number): number {
  return index === Code.NO_TEXT ? index : index + firstString;
}

function startOfFields(records: ArrayLike<number>, start: number): number {
  return (
    start + Code.HEAD_LENGTH + (records[start + Code.FLAGS_OFFSET]! & Code.DETAILED ? Code.DETAILS_LENGTH : 0)
  );
}

function endOfRecord(records: ArrayLike<number>, start: number): number {
  return startOfFields(records, start) + records[start + Code.FIELD_COUNT_OFFSET]! * Code.FIELD_LENGTH;
}

function readRoots({ strings, records }: Code.Slice, start: number): RootJson[] {
  const roots: RootJson[] = [];
  for (let at = startOfFields(records, start); at < endOfRecord(records, start); at += Code.FIELD_LENGTH) {
    const tag = records[at]! & Code.TAG_MASK;
    const payload = records[at + Code.PAYLOAD_OFFSET]!;
    const name = records[at + Code.NAME_OFFSET]!;
    const root: RootJson = { name: records[at]! & Code.POSITIONAL ? String(name) : strings[name]! };
    if (tag === Code.REFERENCE) root.ref = payload;
    else if (tag === Code.NUMBER) root.value = String(payload);
    else if (tag === Code.UNREADABLE) root.unreadable = strings[payload]!;
    else if (tag !== Code.EMPTY) root.value = strings[payload]!;
    if (tag === Code.DIGESTED) root.digest = strings[payload + 1]!;
    if (records[at]! & Code.WEAK) root.weak = true;
    if (records[at]! & Code.EMBEDDED) root.embedded = true;
    roots.push(root);
  }
  return roots;
}

function distinctAscending(ids: Float64Array): Float64Array {
  if (ids.every((id, index) => index === 0 || ids[index - 1]! < id)) return ids;
  return ids.sort().filter((id, index) => id !== ids[index - 1]);
}

function emptyColumns(strings: string[], ids: Float64Array, fieldStarts: Uint32Array): SnapshotColumns {
  const noText = (): Int32Array => new Int32Array(ids.length).fill(Code.NO_TEXT);
  const fieldCount = fieldStarts[ids.length]!;
  return {
    strings,
    ids,
    types: new Int32Array(ids.length),
    flags: new Uint8Array(ids.length),
    summaries: noText(),
    digests: noText(),
    unreadables: noText(),
    omitted: new Uint32Array(ids.length),
    fieldStarts,
    codes: new Uint16Array(fieldCount),
    names: new Uint32Array(fieldCount),
    payloads: new Float64Array(fieldCount),
  };
}
