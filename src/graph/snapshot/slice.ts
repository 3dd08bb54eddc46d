/**
 * The slice encoding, in which a probe sends objects to the extension.
 *
 * Goal. A million objects must cross the debugger's connection quickly, and the first of them must be drawn before the
 * last have been read. So a probe sends a series of slices, each of which is a batch of whole objects.
 *
 * Method. Like a V8 heap snapshot, a slice is one flat array of numbers with a string table. Each object is one record:
 *
 *     id, type, flags, fieldCount             the head
 *     summary, digest, unreadable, omitted    the details, present only if `flags` has DETAILED
 *     code, name, payload                     once for each field
 *
 * Every text is an index into the slice's own `strings`, or NO_TEXT. A field's `code` is the sum of a kind, a payload
 * tag and any flags, all listed below. pause-json.ts explains what each part of an object means.
 *
 * Invariant. Records refer to each other by id alone, so a slice can be decoded without any other, and may refer to an
 * object whose record comes later. If an id has two records, the later one replaces the earlier.
 *
 * This file is the only definition of the encoding. `npm run generate` copies its constants to the Python probe.
 */
export interface Slice {
  strings: ArrayLike<string>;
  records: ArrayLike<number>;
}

/** The record with this id is not an object. Its fields are the roots. */
export const ROOTS_ID = 0;
export const NO_TEXT = -1;

// Offsets within a record's head.
export const ID_OFFSET = 0;
export const TYPE_OFFSET = 1;
export const FLAGS_OFFSET = 2;
export const FIELD_COUNT_OFFSET = 3;
export const HEAD_LENGTH = 4;

// Offsets within a record's details.
export const SUMMARY_OFFSET = 0;
export const DIGEST_OFFSET = 1;
export const UNREADABLE_OFFSET = 2;
export const OMITTED_OFFSET = 3;
export const DETAILS_LENGTH = 4;

// Offsets within a field.
export const CODE_OFFSET = 0;
export const NAME_OFFSET = 1;
export const PAYLOAD_OFFSET = 2;
export const FIELD_LENGTH = 3;

// An object's flags.
export const UNOPENED = 1;
export const CALLABLE = 2;
export const DETAILED = 4;
/** The object is unopened because the budget ran out, and not because it is a class, a module or the like. */
export const CUT = 8;
/** The object's id is valid in this pause only. */
export const INCOMPARABLE = 16;

// A field's kind, in the order of FIELD_KINDS in pause-json.ts.
export const PROPERTY = 0;
export const ELEMENT = 1;
export const KEY = 2;
export const VALUE = 3;
export const MEMBER = 4;
export const PRIVATE = 5;
export const SYMBOL = 6;
export const CAPTURED = 7;
export const INTERNAL = 8;
export const ACCESSOR = 9;
export const KIND_MASK = 15;

// A field's payload tag.
/** The field has no payload. */
export const EMPTY = 0;
/** The payload is an object's id. */
export const REFERENCE = 16;
/** The payload is a finite number, which is shown as JavaScript would print it. */
export const NUMBER = 32;
/** The payload is the text of a primitive. */
export const TEXT = 48;
/** The payload is the text of a primitive, and the next string is its digest. */
export const DIGESTED = 64;
/** The payload says why the field could not be read. */
export const UNREADABLE = 80;
export const TAG_MASK = 112;

// A field's flags.
export const WEAK = 128;
export const EMBEDDED = 256;
/** The name is the position itself, not an index into `strings`. */
export const POSITIONAL = 512;
/** The field is stored on the object's class or prototype, where the object reaches it by this name. */
export const INHERITED = 1024;

/** The index of the first field of the record that starts at `start`. */
export function startOfFields(records: ArrayLike<number>, start: number): number {
  return start + HEAD_LENGTH + (records[start + FLAGS_OFFSET]! & DETAILED ? DETAILS_LENGTH : 0);
}

export function endOfRecord(records: ArrayLike<number>, start: number): number {
  return startOfFields(records, start) + records[start + FIELD_COUNT_OFFSET]! * FIELD_LENGTH;
}

/** Whether a field with this code has an index into `strings` as its name. */
export const hasTextName = (code: number): boolean => (code & POSITIONAL) === 0;

/** Whether a field with this code has an index into `strings` as its payload. */
export const hasTextPayload = (code: number): boolean => (code & TAG_MASK) >= TEXT;

/** The head and the details of a record. */
export interface RecordHead {
  id: number;
  type: string;
  flags: number;
  fieldCount: number;
  summary?: string;
  digest?: string;
  unreadable?: string;
  omitted?: number;
}

/**
 * Writes a slice in the extension, for saved files and for the history. It always writes a record's details. The probes
 * have writers of their own, because they must work among built-ins that the program may have patched.
 */
export class SliceEncoder implements Slice {
  readonly strings: string[] = [];
  readonly records: number[] = [];
  private readonly indexes = new Map<string, number>();

  /** Returns the index of a text in the string table, and adds the text if it is new. */
  intern(text: string | undefined): number {
    if (text === undefined) return NO_TEXT;
    let index = this.indexes.get(text);
    if (index === undefined) this.indexes.set(text, (index = this.strings.push(text) - 1));
    return index;
  }

  /** Returns the payload of a DIGESTED field. Its two texts must be adjacent in the table, so they are not interned. */
  addDigested(value: string, digest: string): number {
    return this.strings.push(value, digest) - 2;
  }

  writeHead({ id, type, flags, fieldCount, summary, digest, unreadable, omitted = 0 }: RecordHead): void {
    this.records.push(id, this.intern(type), flags | DETAILED, fieldCount);
    this.records.push(this.intern(summary), this.intern(digest), this.intern(unreadable), omitted);
  }

  writeField(code: number, name: number, payload: number): void {
    this.records.push(code, name, payload);
  }
}
