import type { FieldKind } from '../../graph/snapshot/pause-json.ts';
import type { ProgramActions } from './host.ts';

export type SortColumn = 'id' | 'type' | 'preview' | 'incoming' | 'outgoing' | 'path';

export interface TableFilter {
  sort: SortColumn;
  descending: boolean;
  filter: string;
  sharedOnly: boolean;
  /** With `sharedOnly`, leaves out the objects that only back pointers make shared. */
  skipBackPointers?: boolean;
  /** Keeps the objects of just this type. */
  type?: string | null;
}

/** How an object stands to the pause that it is compared with. A replacement is new, and looks like one it ousted. */
export type ObjectMark = 'new' | 'left' | 'changed' | 'replacement';

/** A reference is `redirected` to another object, or `replaced` if that looks just like the one before. */
export type FieldMark = 'added' | 'removed' | 'changed' | 'redirected' | 'replaced';

/** Enough of an object to name it and link to it. */
export interface ObjectLabel {
  id: number;
  /** It has a suffix where two classes have one name. */
  type: string;
  preview: string;
  shared: boolean;
}

export interface ObjectRow extends ObjectLabel {
  incoming: number;
  outgoing: number;
  /** The shortest path from a root. An object that only weak references lead to has none. */
  path?: string;
  mark?: ObjectMark;
}

export interface ObjectDetails extends ObjectRow {
  /** The type with no suffix, by which it is hidden. */
  typeName: string;
  fieldCount: number;
  /** The fields that it has lost since the baseline, which are listed after the others. */
  removedCount: number;
  omitted: number;
  unopened: boolean;
  /** It cannot be known again at another pause. */
  incomparable: boolean;
  unreadable?: string;
  /** How many of the kept pauses saw it new or changed. */
  versionCount: number;
}

/** What a field or a root holds. A getter holds nothing. */
export interface RowValue {
  target?: ObjectLabel;
  value?: string;
  unreadable?: string;
  /** The field lies on its owner's class or prototype. */
  inherited?: true;
}

export interface FieldRow extends RowValue {
  kind: FieldKind;
  /** The name, written so that its kind shows. */
  label: string;
  weak: boolean;
  /** The name by which it can be hidden. A slot has none. */
  name?: string;
  change?: { mark: FieldMark; was?: RowValue };
  /** All that it takes to run a getter, so that a row which is out of date cannot run another object's. */
  getter?: Parameters<ProgramActions['runGetter']>;
}

export interface ReferrerRow {
  /** The object that holds the reference. A root has none. */
  owner?: ObjectLabel;
  /** The field's or the root's name. */
  label: string;
  weak: boolean;
  inherited?: true;
  /** The field's place among its owner's. */
  offset?: number;
  /** The expression that leads through this reference. */
  path?: string;
}

export interface RootRow extends RowValue {
  name: string;
  /** The user follows the object, which the program need not hold. */
  followed: boolean;
}

/** A box of the overview by type. */
export interface TypeRow {
  type: string;
  count: number;
  /** Where its fields lead, such as `next → Node ×9`. */
  references: string;
}

/** One state of an object, and the pause that first saw it so. */
export interface VersionRow {
  pause: number;
  place?: string;
  mark?: ObjectMark;
  text: string;
}

/** A line of a question's answer. */
export type ResultRow =
  /** Choosing a heading with a `group` lights that group alone. */
  | { kind: 'heading'; text: string; count?: number; group?: number }
  | { kind: 'object'; object: ObjectRow }
  /** An object that the answer could not look into. */
  | { kind: 'unexplored'; object: ObjectRow; reason: string; canOpen: boolean }
  | { kind: 'change'; label: string; held?: RowValue; mark: FieldMark; was?: RowValue; ownerId?: number }
  | { kind: 'referrer'; referrer: ReferrerRow }
  /** `text` may leave steps out. `retainingPath(index)` has them all. */
  | { kind: 'path'; text: string; index: number; evaluable: boolean }
  | { kind: 'figure'; label: string; value: number };
