/** The rows of the inspector's lists. The explorer builds them on demand, as the view scrolls. */
import type { ChangeKind } from '../../graph/history/changes.ts';
import type { FieldKind } from '../../graph/snapshot/pause-json.ts';
import type { ProgramActions } from './host.ts';

export type SortColumn = 'id' | 'type' | 'preview' | 'incoming' | 'outgoing' | 'path';

export interface TableFilter {
  sort: SortColumn;
  descending: boolean;
  filter: string;
  sharedOnly: boolean;
  /** With `sharedOnly`, also omits the objects that are shared only through back pointers. */
  skipBackPointers?: boolean;
  /** Lists only the objects of this type. */
  type?: string | null;
}

/** Enough of an object to name it and link to it. */
export interface ObjectLabel {
  id: number;
  /** The type's name, with a suffix if two classes share that name. */
  type: string;
  preview: string;
  shared: boolean;
}

export interface ObjectRow extends ObjectLabel {
  incoming: number;
  outgoing: number;
  /** The shortest path from a root. Undefined if only weak references lead to the object. */
  path?: string;
  mark?: ChangeKind;
}

export interface ObjectDetails extends ObjectRow {
  /** The type's name without a suffix. This is the name to pass to `setHidden`. */
  typeName: string;
  fieldCount: number;
  /** How many fields were removed since the baseline. They are listed after the current fields. */
  removedCount: number;
  omitted: number;
  unopened: boolean;
  /** The object cannot be identified again at another pause. */
  incomparable: boolean;
  unreadable?: string;
  /** At how many pauses in the history the object was new or changed. */
  versionCount: number;
}

/** The value of a field or a root. For a getter that has not been run, every property is undefined. */
export interface RowValue {
  target?: ObjectLabel;
  value?: string;
  unreadable?: string;
  /** The field is defined on its owner's class or prototype. */
  inherited?: true;
}

export interface FieldRow extends RowValue {
  kind: FieldKind;
  /** The field's name, decorated to show its kind, such as `#secret` or `[0]`. */
  label: string;
  weak: boolean;
  /** The name to pass to `setHidden`. An element or entry of a collection has none. */
  name?: string;
  change?: { mark: ChangeKind; before?: RowValue };
  /** The arguments of `runGetter`. The row carries them, so that a stale row cannot run another object's getter. */
  getter?: Parameters<ProgramActions['runGetter']>;
}

export interface ReferrerRow {
  /** The object that has the referring field. Undefined if the referrer is a root. */
  owner?: ObjectLabel;
  /** The field's or the root's name. */
  label: string;
  weak: boolean;
  inherited?: true;
  /** The field's index among its owner's fields. */
  offset?: number;
  /** The expression that leads through this reference. */
  path?: string;
}

export interface RootRow extends RowValue {
  name: string;
  /** The user follows this object. Such a root does not keep the object alive. */
  followed: boolean;
}

/** A box of the overview by type. */
export interface TypeRow {
  type: string;
  count: number;
  /** Where the type's fields point, such as `next → Node ×9`. */
  references: string;
}

/** One state of an object, and the first pause at which the object was in that state. */
export interface VersionRow {
  pause: number;
  locationLabel?: string;
  mark?: ChangeKind;
  text: string;
}

/** A row of a query's result. */
export type ResultRow =
  /** Clicking a heading that has a `group` highlights that group alone. */
  | { kind: 'heading'; text: string; count?: number; group?: number }
  | { kind: 'object'; object: ObjectRow }
  /** An object that the query could not look into. */
  | { kind: 'unexplored'; object: ObjectRow; reason: string; canOpen: boolean }
  | { kind: 'change'; label: string; after?: RowValue; mark: ChangeKind; before?: RowValue; ownerId?: number }
  | { kind: 'referrer'; referrer: ReferrerRow }
  /** `text` may omit steps. `retainingPath(index)` returns the full path. */
  | { kind: 'path'; text: string; index: number; evaluable: boolean }
  | { kind: 'figure'; label: string; value: number };
