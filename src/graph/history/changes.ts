import { startOfRow } from '../snapshot/map-entries.ts';
import type { Content, FieldJson, RootJson } from '../snapshot/pause-json.ts';
import { fieldToJson } from '../snapshot/snapshot-json.ts';
import { NO_OBJECT, type Snapshot } from '../snapshot/snapshot.ts';
import { digestsDiffer, NO_FIELD, summariesDiffer, typesDiffer, type ObjectVersion } from './compare.ts';
import { looksAlike } from './look-alike.ts';
import { differingFields } from './match-fields.ts';

export { NO_FIELD };

export type ChangeStatus = 'added' | 'removed' | 'changed' | 'unchanged';

export interface Change<Held extends Content> {
  /** `redirected`: from one object to another. `value`: any other change of what is held. */
  change: 'appeared' | 'gone' | 'value' | 'redirected';
  before?: Held;
  after?: Held;
  /** It was redirected to a different object that reads as the old one did. */
  lookAlike: boolean;
}

export interface FieldChange extends Change<FieldJson> {
  /** The field's index in the earlier snapshot, or NO_FIELD. */
  beforeField: number;
  /** The field's index in the later snapshot, or NO_FIELD. */
  afterField: number;
  /** For a map's value, its key. An entry that appears or goes is two changes, one for each half. */
  key?: Content;
}

export interface RootChange extends Change<RootJson> {
  name: string;
}

export interface ObjectChanges {
  /** In the later pause's order, and then what is gone. */
  fields: FieldChange[];
  type?: { before: string; after: string };
  /** The two read alike when the change lies past the point where they are shortened. */
  summary?: { before: string | undefined; after: string | undefined };
  /** Entries or members that stayed are in another order. */
  reordered: boolean;
}

/** What differs between two pauses of one run. */
export class Changes {
  /** Ids, ascending. */
  readonly added: number[] = [];
  readonly removed: number[] = [];
  readonly changed: number[] = [];
  /** Set when a budget cut either capture: a sentence for the user. */
  readonly caveat: string | undefined;
  /** By object of the later pause. */
  private readonly isChanged: Uint8Array;

  constructor(
    readonly before: Snapshot,
    readonly after: Snapshot,
  ) {
    this.isChanged = new Uint8Array(after.size);
    this.caveat =
      before.head.complete && after.head.complete
        ? undefined
        : 'A capture is partial: an object may only have crossed its edge, and changes beyond it are not seen.';
    for (let old = 0, now = 0; old < before.size || now < after.size;) {
      const oldId = old < before.size ? before.id(old) : Infinity;
      const id = now < after.size ? after.id(now) : Infinity;
      if (oldId < id) {
        if (!before.isIncomparable(old)) this.removed.push(oldId);
      } else if (id < oldId) {
        if (!after.isIncomparable(now)) this.added.push(id);
      } else if (differ({ snapshot: before, object: old }, { snapshot: after, object: now })) {
        this.changed.push(id);
        this.isChanged[now] = 1;
      }
      if (oldId <= id) old++;
      if (id <= oldId) now++;
    }
  }

  /** Undefined for an id that is in neither pause, or whose object cannot be compared. */
  statusOf(id: number): ChangeStatus | undefined {
    const object = this.after.indexOf(id);
    const old = this.before.indexOf(id);
    if (old === NO_OBJECT)
      return object === NO_OBJECT || this.after.isIncomparable(object) ? undefined : 'added';
    if (object === NO_OBJECT) return this.before.isIncomparable(old) ? undefined : 'removed';
    return this.isChanged[object] ? 'changed' : 'unchanged';
  }

  /** How a changed object changed; for any other, nothing. Takes time in proportion to its fields. */
  ofObject(id: number): ObjectChanges {
    if (this.statusOf(id) !== 'changed') return { fields: [], reordered: false };
    const { before, after } = this;
    const old = { snapshot: before, object: before.indexOf(id) };
    const now = { snapshot: after, object: after.indexOf(id) };
    const { pairs, reordered } = differingFields(old, now);
    const fields = pairs.map(([beforeField, afterField]): FieldChange => {
      const key = afterField === NO_FIELD ? keyOf(old, beforeField) : keyOf(now, afterField);
      const change = this.describe(fieldAt(before, beforeField), fieldAt(after, afterField));
      return Object.assign(change, { beforeField, afterField }, key && { key });
    });
    const changes: ObjectChanges = { fields, reordered };
    if (typesDiffer(old, now))
      changes.type = { before: before.type(old.object), after: after.type(now.object) };
    if (summariesDiffer(old, now))
      changes.summary = { before: before.summary(old.object), after: after.summary(now.object) };
    return changes;
  }

  /** The roots that changed, matched by name. */
  ofRoots(): RootChange[] {
    const oldRoots = new Map<string, RootJson[]>();
    for (const root of this.before.head.roots)
      oldRoots.set(root.name, [...(oldRoots.get(root.name) ?? []), root]);
    const changes: RootChange[] = [];
    for (const root of this.after.head.roots) {
      const old = oldRoots.get(root.name)?.shift();
      if (old && this.areIncomparable(old, root)) continue;
      if (!old || rootsDiffer(old, root)) changes.push({ name: root.name, ...this.describe(old, root) });
    }
    for (const old of [...oldRoots.values()].flat())
      changes.push({ name: old.name, ...this.describe(old, undefined) });
    return changes;
  }

  private areIncomparable(old: RootJson, root: RootJson): boolean {
    const { before, after } = this;
    return (
      old.ref !== undefined &&
      before.isIncomparable(before.indexOf(old.ref)) &&
      root.ref !== undefined &&
      after.isIncomparable(after.indexOf(root.ref))
    );
  }

  private describe<Held extends Content>(before: Held | undefined, after: Held | undefined): Change<Held> {
    if (!before) return { change: 'appeared', after, lookAlike: false };
    if (!after) return { change: 'gone', before, lookAlike: false };
    if (before.ref === undefined || after.ref === undefined || before.ref === after.ref)
      return { change: 'value', before, after, lookAlike: false };
    const old = this.before.indexOf(before.ref);
    const lookAlike = looksAlike(this.before, old, this.after, this.after.indexOf(after.ref));
    return { change: 'redirected', before, after, lookAlike };
  }
}

export function changesBetween(before: Snapshot, after: Snapshot): Changes {
  return new Changes(before, after);
}

function differ(old: ObjectVersion, now: ObjectVersion): boolean {
  if (typesDiffer(old, now) || summariesDiffer(old, now)) return true;
  const { pairs, reordered } = differingFields(old, now);
  return reordered || pairs.length > 0;
}

function rootsDiffer(old: RootJson, root: RootJson): boolean {
  if (old.unreadable !== undefined || root.unreadable !== undefined) return false;
  return old.ref !== root.ref || old.value !== root.value || digestsDiffer(old.digest, root.digest);
}

function fieldAt(snapshot: Snapshot, field: number): FieldJson | undefined {
  return field === NO_FIELD ? undefined : fieldToJson(snapshot, field);
}

function keyOf({ snapshot, object }: ObjectVersion, field: number): Content | undefined {
  return startOfRow(snapshot, object, field) < field ? fieldToJson(snapshot, field - 1) : undefined;
}
