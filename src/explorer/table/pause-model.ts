import {
  changesBetween,
  kindOfChange,
  type ChangeKind,
  type Changes,
  type RootChange,
} from '../../graph/history/changes.ts';
import { fieldJsonLabel } from '../../graph/snapshot/labels.ts';
import type { Snapshot } from '../../graph/snapshot/snapshot.ts';
import type { Totals } from '../protocol/messages.ts';
import type { FieldRow, ObjectDetails, ObjectRow } from '../protocol/rows.ts';
import { fieldRow, objectRow, rowValueOf, totalsOf } from './build-rows.ts';
import { ObjectTable } from './object-table.ts';
import { Referrers } from './referrers.ts';

/** The shown pause and everything derived from it, including its changes since the baseline pause. */
export class PauseModel {
  readonly table: ObjectTable;
  readonly referrers: Referrers;
  readonly totals: Totals;
  readonly changes?: Changes;
  readonly rootChanges: RootChange[];

  constructor(
    readonly snapshot: Snapshot,
    baseline?: Snapshot,
  ) {
    this.table = new ObjectTable(snapshot);
    this.referrers = new Referrers(snapshot);
    this.totals = totalsOf(snapshot);
    this.changes = baseline && changesBetween(baseline, snapshot);
    // The user, not the program, adds and removes the weak root of a followed object.
    this.rootChanges = this.changes?.ofRoots().filter(({ before, after }) => !(after ?? before)?.weak) ?? [];
  }

  row(object: number): ObjectRow {
    return { ...objectRow(this.snapshot, object), mark: this.changeKindOf(object) };
  }

  details(object: number): Omit<ObjectDetails, 'versionCount'> {
    const { snapshot } = this;
    return {
      ...this.row(object),
      typeName: snapshot.type(object),
      fieldCount: snapshot.endField(object) - snapshot.firstField(object),
      removedCount: this.changes?.indexedChangesOf(object)?.removedFields.length ?? 0,
      omitted: snapshot.omitted(object),
      incomparable: snapshot.isIncomparable(object),
      unopened: snapshot.isUnopened(object),
      unreadable: snapshot.unreadable(object),
    };
  }

  /** Returns a range of the object's fields. The fields removed since the baseline follow the current ones. */
  fields(object: number, start: number, end: number): FieldRow[] {
    const { snapshot, changes } = this;
    const { fieldCount, removedCount } = this.details(object);
    const { fields, removedFields = [] } = changes?.indexedChangesOf(object) ?? {};
    return Array.from({ length: Math.min(end, fieldCount + removedCount) - start }, (_, offset) => {
      const index = start + offset;
      const field = snapshot.firstField(object) + index;
      const change = index < fieldCount ? fields?.get(field) : removedFields[index - fieldCount];
      const old = change?.before;
      const row =
        index < fieldCount
          ? fieldRow(snapshot, field)
          : { kind: old!.kind, label: fieldJsonLabel(old!), weak: false };
      return {
        ...row,
        change: change && { mark: kindOfChange(change), before: old && rowValueOf(changes!.before, old) },
      };
    });
  }

  private changeKindOf(object: number): ChangeKind | undefined {
    const status = this.changes?.statusOf(this.snapshot.id(object));
    if (status === 'added' && this.changes?.replacedLookAlike(object) !== undefined) return 'lookAlike';
    return status === 'unchanged' ? undefined : status;
  }
}
