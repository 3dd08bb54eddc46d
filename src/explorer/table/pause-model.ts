import { changesBetween, type Changes } from '../../graph/history/changes.ts';
import type { Snapshot } from '../../graph/snapshot/snapshot.ts';
import type { Totals } from '../protocol/messages.ts';
import type { FieldRow, ObjectDetails, ObjectRow } from '../protocol/rows.ts';
import { fieldRow, objectRow, totalsOf } from './build-rows.ts';
import { ChangeMarks } from './change-rows.ts';
import { ObjectTable } from './object-table.ts';
import { Referrers } from './referrers.ts';

/** The pause on show, with all that is worked out from it and from the pause that it is compared with. */
export class PauseModel {
  readonly table: ObjectTable;
  readonly referrers: Referrers;
  readonly totals: Totals;
  readonly changes?: Changes;
  readonly marks?: ChangeMarks;

  constructor(
    readonly snapshot: Snapshot,
    baseline?: Snapshot,
  ) {
    this.table = new ObjectTable(snapshot);
    this.referrers = new Referrers(snapshot);
    this.totals = totalsOf(snapshot);
    this.changes = baseline && changesBetween(baseline, snapshot);
    this.marks = this.changes && new ChangeMarks(this.changes);
  }

  row(object: number): ObjectRow {
    return { ...objectRow(this.snapshot, object), mark: this.marks?.ofObject(object) };
  }

  details(object: number): Omit<ObjectDetails, 'versionCount'> {
    const { snapshot } = this;
    return {
      ...this.row(object),
      typeName: snapshot.type(object),
      fieldCount: snapshot.endField(object) - snapshot.firstField(object),
      removedCount: this.marks?.countRemoved(object) ?? 0,
      omitted: snapshot.omitted(object),
      incomparable: snapshot.isIncomparable(object),
      unopened: snapshot.isUnopened(object),
      unreadable: snapshot.unreadable(object),
    };
  }

  /** The object's fields, and after them those that it has lost. */
  fields(object: number, start: number, end: number): FieldRow[] {
    const { snapshot, marks } = this;
    const { fieldCount, removedCount } = this.details(object);
    return Array.from({ length: Math.min(end, fieldCount + removedCount) - start }, (_, offset) => {
      const at = start + offset;
      if (at >= fieldCount) return marks!.removedField(object, at - fieldCount);
      const field = snapshot.firstField(object) + at;
      return { ...fieldRow(snapshot, field), change: marks?.ofField(object, field) };
    });
  }
}
