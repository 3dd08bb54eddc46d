import { referencesOf } from '../../graph/analysis/references.ts';
import {
  NO_FIELD,
  type Change,
  type Changes,
  type FieldChange,
  type RootChange,
} from '../../graph/history/changes.ts';
import { fieldJsonLabel } from '../../graph/snapshot/labels.ts';
import type { Content } from '../../graph/snapshot/pause-json.ts';
import type { FieldMark, FieldRow, ObjectMark } from '../protocol/rows.ts';
import { rowValueOf } from './build-rows.ts';

/** Enough for all the rows in view, and for their holders. */
const OBJECTS_REMEMBERED = 2000;
/** Of a new object's referrers, this many are asked whether it replaced a look-alike. */
const REFERRERS_ASKED = 20;

export function markOf({ change, lookAlike }: Change<Content>): FieldMark {
  if (change === 'redirected') return lookAlike ? 'replaced' : 'redirected';
  return ({ appeared: 'added', gone: 'removed', value: 'changed' } as const)[change];
}

interface ChangedFields {
  /** By their index in the later pause. */
  present: Map<number, FieldChange>;
  removed: FieldChange[];
}

/** The marks of the later pause's objects and fields, each worked out when its row is first shown. */
export class ChangeMarks {
  readonly roots: RootChange[];
  private readonly remembered = new Map<number, ChangedFields>();

  constructor(private readonly changes: Changes) {
    // A followed object's root comes and goes by the user's doing, not the program's.
    this.roots = changes.ofRoots().filter(({ before, after }) => !(after ?? before)?.weak);
  }

  ofObject(object: number): ObjectMark | undefined {
    const status = this.changes.statusOf(this.changes.after.id(object));
    if (status === 'added') return this.replacesLookAlike(object) ? 'replacement' : 'new';
    return status === 'changed' ? status : undefined;
  }

  ofField(object: number, field: number): FieldRow['change'] {
    const change = this.fieldsOf(object).present.get(field);
    return (
      change && { mark: markOf(change), was: change.before && rowValueOf(this.changes.before, change.before) }
    );
  }

  countRemoved(object: number): number {
    return this.fieldsOf(object).removed.length;
  }

  removedField(object: number, index: number): FieldRow {
    const field = this.fieldsOf(object).removed[index]!.before!;
    const change = { mark: 'removed', was: rowValueOf(this.changes.before, field) } as const;
    return { kind: field.kind, label: fieldJsonLabel(field), weak: false, change };
  }

  private replacesLookAlike(object: number): boolean {
    const { after } = this.changes;
    const referrers = referencesOf(after).referrers(object).subarray(0, REFERRERS_ASKED);
    return (
      this.roots.some((root) => root.lookAlike && root.after?.ref === after.id(object)) ||
      referrers.some((field) => this.fieldsOf(after.owner(field)).present.get(field)?.lookAlike)
    );
  }

  private fieldsOf(object: number): ChangedFields {
    const { changes, remembered } = this;
    let found = remembered.get(object);
    if (found) return found;
    found = { present: new Map(), removed: [] };
    for (const change of changes.ofObject(changes.after.id(object)).fields) {
      if (change.afterField === NO_FIELD) found.removed.push(change);
      else found.present.set(change.afterField, change);
    }
    if (remembered.size >= OBJECTS_REMEMBERED) remembered.clear();
    remembered.set(object, found);
    return found;
  }
}
