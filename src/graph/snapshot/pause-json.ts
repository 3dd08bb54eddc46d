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
  /** Lines count from 1. */
  line: number;
}

/** The content of a root or a field: a reference, a primitive or a read error. A getter has none of them. */
export interface Content {
  /** The id of an object listed in the same pause. */
  ref?: number;
  /** A primitive, formatted as the program's language writes it. A shortened value ends in `…`. */
  value?: string;
  /** Distinguishes different values that have the same text, such as shortened strings and symbols. */
  digest?: string;
  /** The reason why the content could not be read. */
  unreadable?: string;
}

export interface RootJson extends Content {
  name: string;
  /** The root is an object that the user follows across pauses. It is not a reference in the program. */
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
  /** State that no field shows, such as a date's time or a function's name. A shortened summary ends in `…`. */
  summary?: string;
  /** Distinguishes objects whose type and summary have the same text. */
  digest?: string;
  /** How many of the object's fields are not listed. */
  omitted?: number;
  /** The object's fields were not read: it is a class, a module or the global object, or the budget ran out. */
  unopened?: true;
  /** The object is a function. */
  callable?: true;
  /** The object cannot be identified at another pause, where it will have a different id. */
  incomparable?: true;
  /** The reason why some or all of the object could not be read. */
  unreadable?: string;
}

export interface PauseJson {
  location?: SourceLocation;
  roots: RootJson[];
  objects: ObjectJson[];
  /** False when a budget cut anything. */
  complete: boolean;
  /** Sentences for the user about limits of the capture as a whole. */
  notes?: string[];
}
