import type { LanguageId } from '../../graph/languages/registry.ts';
import type { FieldKind } from '../../graph/snapshot/pause-json.ts';
import type { DapFrame, VariableRow } from '../debuggee.ts';
import type { FieldBudget } from './field-budget.ts';

/** Where an object is. A reader adds whatever it needs to read one. */
export interface ObjectRef {
  /** Equal exactly for one object. In a compiled language it is an address, a space and a type. */
  key: string;
}

/** What a root or a field holds: a `target`, a `value`, a reason for neither, or, for a getter, nothing. */
export interface FieldValue<P extends ObjectRef> {
  target?: P;
  weak?: true;
  embedded?: true;
  value?: string;
  digest?: string;
  unreadable?: string;
  /** The key of the field's own storage, by which a pointer to the field finds it. */
  at?: string;
  /**
   * Why there may be more behind the `value` or `target` than is shown. The field keeps its content, so that a change
   * to it is seen, and its object is marked as unreadable.
   */
  hides?: string;
  /** For a pointer that is unsafe to follow: the key, or just the address, of what it may lead to. */
  mayLeadTo?: string;
  /** The type of the box that `mayLeadTo` gets, if it turns out to be a value inside another object. */
  boxType?: string;
  /** For characters that can be written to, or a pointer to them. */
  text?: TextExtent;
}

export interface TextExtent {
  /** In hexadecimal. */
  start: string;
  size: number;
  /** The type of the holder, if the characters lie in it and it is no pointer to them. */
  storage?: string;
}

export interface FieldRecord<P extends ObjectRef> extends FieldValue<P> {
  kind: FieldKind;
  name: string;
  /** A static member, which is stored with the class and not in the object. */
  inherited?: true;
}

export interface RootRecord<P extends ObjectRef> extends FieldValue<P> {
  name: string;
}

/** The memory that an array's elements fill, or that a slice can reach. Addresses are in hexadecimal. */
export interface ElementRange {
  start: string;
  end: string;
  elementType: string;
  /** A slice, whose elements belong to something else. */
  isView?: true;
}

/** One object, as its debugger describes it. */
export interface ObjectRecord<P extends ObjectRef> {
  type: string;
  fields: FieldRecord<P>[];
  summary?: string;
  /** Tells apart objects that read alike. It starts with `class-N` for the Nth type of one name, from the second on. */
  digest?: string;
  /** A closure. */
  callable?: true;
  omitted?: number;
  unreadable?: string;
  /** Nothing can be read here, so it is no object, and `unreadable` is said of each pointer to it. */
  isWild?: true;
  /** It is entered only when the user asks. */
  unopened?: true;
  /** For a container: the keys of the elements that would lie just outside it, where its end iterators point. */
  ends?: string[];
  /** The keys of its base classes' parts. A pointer to one is a pointer to this object. */
  bases?: string[];
  span?: ElementRange;
  /** What the whole capture must say because of this object. */
  note?: string;
}

/** Reads one frame for one capture. A root that cannot be found rejects with a UserError. */
export interface FrameReader<P extends ObjectRef> {
  readonly language: LanguageId;
  readonly notes: readonly string[];
  /** Differs once the program has been started again within one debug session. */
  readonly run?: number;
  /** For a debugger that cannot afford the usual budget: how many objects it reads until the user asks for more. */
  readonly initialBudget?: number;
  /** Its expressions can have side effects, so a root is resolved only once for each pause and frame. */
  readonly hasSideEffects?: boolean;
  /** `isRepeat`: the user did not ask for this evaluation. */
  evaluate(expression: string, isRepeat: boolean): Promise<FieldValue<P>>;
  /** `isRepeat`: the row must be found again. `mayRunWatch`: the user has asked for its watch to be evaluated again. */
  resolveRow(row: VariableRow, isRepeat: boolean, mayRunWatch: boolean): Promise<RootRecord<P>>;
  locals(): Promise<RootRecord<P>[]>;
  /** What a key is known by between pauses, where that is not the key itself. */
  stableKey?(key: string): string;
  /** An object of an earlier capture. */
  referenceTo(place: P): FieldValue<P>;
  /** Called for many places at once. `isAskedFor`: a root that the user has named, or an object that the user has opened. */
  read(place: P, budget: FieldBudget, isAskedFor: boolean): Promise<ObjectRecord<P>>;
  /** Rejects if the program has left the pause, so that what was read may be torn. */
  assertStillPaused(): Promise<void>;
}

/** What a debugger's folder gives to have its variables walked. */
export interface ReaderFactory<P extends ObjectRef> {
  readerAt(frame: DapFrame, signal?: AbortSignal): Promise<FrameReader<P>>;
  dispose?(): Promise<void>;
}

export const ADDRESS_IDENTITY_NOTE =
  'Objects are told apart by address and type. Between pauses that is only evidence: ' +
  'a new object may take a freed address, and one that moved counts as new.';

export function hex(address: bigint): string {
  return `0x${address.toString(16)}`;
}

/** By key. */
export type ObjectRecords = Map<string, ObjectRecord<ObjectRef>>;

/** Every root and field of a walk. */
export type AllFieldValues = () => Iterable<FieldValue<ObjectRef>>;

/** Replaces what is held, but not where it is stored. */
export function replaceValue(held: FieldValue<ObjectRef>, content: FieldValue<ObjectRef>): void {
  held.target = held.weak = held.embedded = held.value = held.digest = undefined;
  held.unreadable = held.hides = held.mayLeadTo = held.boxType = held.text = undefined;
  Object.assign(held, content);
}

/** A box for a value that would otherwise be a row of its owner. */
export function valueBox(type: string, held: FieldValue<ObjectRef>): ObjectRecord<ObjectRef> {
  return { type, fields: [{ ...held, kind: 'internal', name: 'value' }] };
}
