/**
 * A slice is a batch of objects in bulk form: all that a probe and a snapshot have to agree on.
 *
 * `records` is a run of numbers. Each object is a head, then its fields:
 *
 *     id, type, flags, fieldCount, [summary, digest, unreadable, omitted  if flags has DETAILED]
 *     code, name, payload                                                  for each field
 *
 * Text is an index into `strings`, or NO_TEXT. A later record of an id replaces an earlier one.
 */
export interface Slice {
  strings: ArrayLike<string>;
  records: ArrayLike<number>;
}

/** The record with this id is no object: its fields are the roots. */
export const ROOTS_ID = 0;
export const NO_TEXT = -1;

// An object's flags.
export const UNOPENED = 1;
export const CALLABLE = 2;
export const DETAILED = 4;
/** Unopened because the budget ran out, not because objects of its sort stay closed. */
export const CUT = 8;
/** Its id holds for this pause alone. */
export const INCOMPARABLE = 16;

// A field's code is a kind, plus a payload tag, plus flags.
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

/** No payload. */
export const EMPTY = 0;
/** The payload is an object's id. */
export const REFERENCE = 16;
/** The payload is a finite number, spelt as JavaScript spells it. */
export const NUMBER = 32;
/** The payload is a spelt value. */
export const TEXT = 48;
/** The payload is a spelt value, and the next string is its digest. */
export const DIGESTED = 64;
/** The payload says why the field could not be read. */
export const UNREADABLE = 80;
export const TAG_MASK = 112;

export const WEAK = 128;
export const EMBEDDED = 256;
/** The name is the position itself, not an index into `strings`. */
export const POSITIONAL = 512;
/** The field is stored on the object's class or prototype, where the object reaches it by this name. */
export const INHERITED = 1024;
