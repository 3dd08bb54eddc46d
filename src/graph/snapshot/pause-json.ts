/** One pause as plain data: what the library returns, and what the command and saved files hold. */

/** The order is part of the slice encoding: add at the end. */
export const FIELD_KINDS = [
  'property',
  'element',
  'key',
  'value',
  'member',
  'private',
  'symbol',
  'captured',
  'internal',
  'accessor',
] as const;
export type FieldKind = (typeof FIELD_KINDS)[number];

export interface SourceLocation {
  file: string;
  /** From 1. */
  line: number;
}

/** What a root or a field holds. A getter holds nothing. */
export interface Content {
  /** The id of an object listed in the same pause. */
  ref?: number;
  /** A primitive, spelt as the language spells it. A shortened one ends in `…`. */
  value?: string;
  /** Tells apart values that are spelt alike: shortened strings, and symbols. */
  digest?: string;
  /** Why there is neither a `ref` nor a `value`. */
  unreadable?: string;
}

export interface RootJson extends Content {
  name: string;
  /** An object that the user follows: the root is no reference of the program's. */
  weak?: true;
  /** In a compiled language, the root is the object itself and not a pointer to it. */
  embedded?: true;
}

export interface FieldJson extends Content {
  kind: FieldKind;
  name: string;
  /** The field does not keep its target alive. */
  weak?: true;
  /** The target lies inside the field's owner. */
  embedded?: true;
  /** The field is stored on the object's class or prototype, where the object reaches it by this name. */
  inherited?: true;
}

export interface ObjectJson {
  /** The serial number. */
  id: number;
  type: string;
  fields: FieldJson[];
  /** What no field shows: a date's time, a function's name. A shortened one ends in `…`. */
  summary?: string;
  /** Tells apart objects whose summaries are shortened alike. */
  digest?: string;
  /** How many of its fields are not listed. */
  omitted?: number;
  /** Reached, not entered: a class, a module, the global object, or the budget's edge. */
  unopened?: true;
  /** A function. */
  callable?: true;
  /** It cannot be known again: at another pause, the same object has another id. */
  incomparable?: true;
  /** Why some or all of it could not be read. */
  unreadable?: string;
}

export interface PauseJson {
  location?: SourceLocation;
  roots: RootJson[];
  objects: ObjectJson[];
  /** False when a budget cut anything. */
  complete: boolean;
  /** What could not be seen in this capture as a whole, as sentences for the user. */
  notes?: string[];
}
