// The contract between the host walk and a debugger. The script in ../native/script writes these records as JSON, so
// their property names must match it.
import type { LanguageId } from '../../graph/languages/registry.ts';
import type { FieldKind } from '../../graph/snapshot/pause-json.ts';
import type { DapFrame, VariableRow } from '../debuggee.ts';
import type { FieldBudget } from './field-budget.ts';

/** A reference to an object of the program. Each reader extends it with whatever it needs to read the object. */
export interface ObjectRef {
  /** Keys are equal exactly when the objects are the same. In a compiled language, a key is `<address> <type>`. */
  key: string;
}

/** The content of a root or a field: a `target` object, a `value` as text, or the reason why it is `unreadable`. */
export interface FieldValue<Ref extends ObjectRef = ObjectRef> {
  target?: Ref;
  weak?: true;
  /** The target is stored inside the field, and not behind a pointer. */
  embedded?: true;
  value?: string;
  /** Distinguishes values whose text is the same, such as two long strings that were truncated. */
  digest?: string;
  unreadable?: string;
  /** The key of the field's own storage, which is the key that a pointer to the field has as its target. */
  at?: string;
  /**
   * The reason why there may be more behind the `value` or `target` than is shown. The field keeps its content, so
   * that changes to it are detected, and its parent object is marked as unreadable.
   */
  incompleteReason?: string;
  /** For a pointer that is unsafe to follow, such as a `void *`: the key or the bare address of its possible target. */
  unresolvedTarget?: string;
  /** For an iterator: the type of the box to create if `unresolvedTarget` turns out to be a value inside a container. */
  boxType?: string;
  /** For a mutable C string, or a pointer to one: the memory that its characters occupy. */
  text?: TextExtent;
}

export interface TextExtent {
  /** The address of the first character, in hexadecimal. */
  start: string;
  size: number;
  /** The field's type, such as `char[16]`, if the field contains the characters. A pointer has none. */
  storage?: string;
}

export interface FieldRecord<Ref extends ObjectRef = ObjectRef> extends FieldValue<Ref> {
  kind: FieldKind;
  name: string;
  /** The field is a static member, which is stored with the class and not in the object. */
  inherited?: true;
}

export interface RootRecord<Ref extends ObjectRef = ObjectRef> extends FieldValue<Ref> {
  name: string;
}

/** The memory that an array's elements fill, or that a slice can reach. Addresses are in hexadecimal. */
interface ElementRange {
  start: string;
  end: string;
  elementType: string;
  /** The object is a slice, whose elements belong to a backing array. */
  isView?: true;
}

/** One object, as its debugger describes it. */
export interface ObjectRecord<Ref extends ObjectRef = ObjectRef> {
  type: string;
  fields: FieldRecord<Ref>[];
  summary?: string;
  /** Distinguishes objects that look equal. If types share a name, it starts with `class-N` for the Nth (N > 1). */
  digest?: string;
  /** The object is a closure. */
  callable?: true;
  /** How many fields were left out to stay within the budget. */
  omitted?: number;
  unreadable?: string;
  /** The address is not readable. The record is dropped, and each pointer to it gets its `unreadable` reason. */
  isWild?: true;
  /** The object's fields are read only when the user opens it. */
  unopened?: true;
  /** For a container: the keys that its end iterators point at, which lie just outside its elements. */
  ends?: string[];
  /** The keys of its base class subobjects. A pointer to one of those is a pointer to this object. */
  bases?: string[];
  span?: ElementRange;
  /** A note that this object adds to the whole capture. */
  note?: string;
}

/** The objects that a walk has read, by key. */
export type ObjectRecords = Map<string, ObjectRecord>;

/** Reads one stack frame for one capture. The methods that resolve a root reject with a UserError if that fails. */
export interface FrameReader<Ref extends ObjectRef> {
  readonly language: LanguageId;
  readonly notes: readonly string[];
  /** Identifies the process. It changes when the program is restarted within one debug session. */
  readonly run?: number;
  /** For a debugger that is too slow for the usual budget: how many objects to read until the user asks for more. */
  readonly initialBudget?: number;
  /** Expressions can have side effects in this debugger, so a root is resolved only once for each pause and frame. */
  readonly hasSideEffects?: boolean;
  /** `isRepeat` means that the user did not ask for this evaluation, so it must have no side effects. */
  evaluate(expression: string, isRepeat: boolean): Promise<FieldValue<Ref>>;
  /**
   * Resolves a row of the Variables or Watch view. With `isRepeat`, the row is stale and must be looked up again.
   * With `mayRunWatch`, the user has asked for the watch expression above the row to be evaluated again.
   */
  resolveRow(row: VariableRow, isRepeat: boolean, mayRunWatch: boolean): Promise<RootRecord<Ref>>;
  locals(): Promise<RootRecord<Ref>[]>;
  /** For objects that can move: converts a key to a form that stays the same between pauses. */
  stableKey?(key: string): string;
  /** Makes a root for an object of an earlier capture, which the user is following. */
  referenceTo(ref: Ref): FieldValue<Ref>;
  /** Reads one object. Calls overlap. `isRequested` means that the user named the object as a root, or opened it. */
  read(ref: Ref, budget: FieldBudget, isRequested: boolean): Promise<ObjectRecord<Ref>>;
  /** Rejects if the program has resumed or exited, in which case the records may be inconsistent. */
  assertStillPaused(): Promise<void>;
}

/** What a debugger implements to have its variables walked by a HostWalkDebuggee. */
export interface ReaderFactory<Ref extends ObjectRef> {
  readerAt(frame: DapFrame, signal?: AbortSignal): Promise<FrameReader<Ref>>;
  dispose?(): Promise<void>;
}

export const ADDRESS_IDENTITY_NOTE =
  'Objects are told apart by address and type. Between pauses that is only evidence: ' +
  'a new object may take a freed address, and one that moved counts as new.';

export function hex(address: bigint): string {
  return `0x${address.toString(16)}`;
}

/** Replaces a field's content in place. The field keeps its name, its kind and its storage key (`at`). */
export function replaceValue(field: FieldValue, content: FieldValue): void {
  field.target = field.weak = field.embedded = field.value = field.digest = undefined;
  field.unreadable = field.incompleteReason = field.unresolvedTarget = field.boxType = field.text = undefined;
  Object.assign(field, content);
}

/** Makes an object for a value that is normally drawn inside its parent, so that an edge can point at it. */
export function boxValue(type: string, content: FieldValue): ObjectRecord {
  return { type, fields: [{ ...content, kind: 'internal', name: 'value' }] };
}
