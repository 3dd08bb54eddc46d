import { referencesOf } from '../analysis/references.ts';
import { startOfRow } from '../snapshot/map-entries.ts';
import type { Content, FieldJson, RootJson } from '../snapshot/pause-json.ts';
import { fieldToJson } from '../snapshot/snapshot-json.ts';
import { NO_OBJECT, type Snapshot } from '../snapshot/snapshot.ts';
import { digestsDiffer, NO_FIELD, summariesDiffer, typesDiffer, type ObjectAtPause } from './compare.ts';
import { looksAlike } from './look-alike.ts';
import { differingFields } from './match-fields.ts';

/**
 * The ways in which an object, a field or a root can differ from the earlier pause. A reference is `redirected` when
 * it points to another object, and is a `lookAlike` when that object has the same contents as the old target.
 */
export type ChangeKind = 'added' | 'removed' | 'changed' | 'redirected' | 'lookAlike';

/** A change to a field or a root. */
export interface Change<Value extends Content> {
  change: Exclude<ChangeKind, 'lookAlike'>;
  before?: Value;
  after?: Value;
  /** The reference was redirected to a look-alike of its old target. */
  lookAlike: boolean;
}

export const kindOfChange = ({ change, lookAlike }: Change<Content>): ChangeKind =>
  lookAlike ? 'lookAlike' : change;

export interface FieldChange extends Change<FieldJson> {
  /** The field's indices in the earlier and the later snapshot. Either may be NO_FIELD. */
  beforeField: number;
  afterField: number;
  /** The key, if the field is a map's value. An added or removed entry is two changes: its key and its value. */
  key?: Content;
}

export interface RootChange extends Change<RootJson> {
  name: string;
}

export interface ObjectChanges {
  /** The changes in the later pause's field order, followed by the removed fields. */
  fields: FieldChange[];
  type?: { before: string; after: string };
  /** The two summaries are equal if the change is in the part that was cut off. */
  summary?: { before: string | undefined; after: string | undefined };
  /** The entries or members that both pauses have are in a different order. */
  reordered: boolean;
}

/** An object's changes, indexed for the code that draws or lists its fields one by one. */
export interface IndexedChanges extends Omit<ObjectChanges, 'fields'> {
  /** The changes to the current fields, keyed by the field's index in the later snapshot. */
  fields: Map<number, FieldChange>;
  removedFields: FieldChange[];
}

/** Enough for every box and row on the screen, and for their referrers. */
const MAX_CACHED_OBJECTS = 2000;
/** How many of an object's changed referrers are checked for a look-alike. */
const MAX_REFERRERS_CHECKED = 20;

/** The differences between two pauses of one run. Objects are matched by serial number. */
export class Changes {
  /** Each list holds serial numbers in ascending order. */
  readonly added: number[] = [];
  readonly removed: number[] = [];
  readonly changed: number[] = [];
  /** A warning for the user, set when a budget cut either capture short. */
  readonly caveat: string | undefined;
  /** Indexed by object of the later snapshot. */
  private readonly isChanged: Uint8Array;
  /** The same flag for each field of a changed object, which saves a binary search for the field's owner. */
  private readonly hasChangedOwner: Uint8Array;
  private readonly cache = new Map<number, IndexedChanges>();
  private rootChanges?: RootChange[];

  constructor(
    readonly before: Snapshot,
    readonly after: Snapshot,
  ) {
    this.isChanged = new Uint8Array(after.size);
    this.hasChangedOwner = new Uint8Array(after.fieldCount);
    this.caveat =
      before.head.complete && after.head.complete
        ? undefined
        : 'A capture is partial: an added or removed object may only have been left out of it, and changes to what was left out are not seen.';
    // Both snapshots are sorted by serial number, so one merge pass pairs their objects.
    for (let old = 0, now = 0; old < before.size || now < after.size;) {
      const oldId = old < before.size ? before.id(old) : Infinity;
      const id = now < after.size ? after.id(now) : Infinity;
      if (oldId < id) {
        if (!before.isIncomparable(old)) this.removed.push(oldId);
      } else if (id < oldId) {
        if (!after.isIncomparable(now)) this.added.push(id);
      } else if (objectsDiffer({ snapshot: before, object: old }, { snapshot: after, object: now })) {
        this.changed.push(id);
        this.isChanged[now] = 1;
        this.hasChangedOwner.fill(1, after.firstField(now), after.endField(now));
      }
      if (oldId <= id) old++;
      if (id <= oldId) now++;
    }
  }

  /** Returns undefined if the object is in neither pause, or cannot be compared between pauses. */
  statusOf(id: number): 'added' | 'removed' | 'changed' | 'unchanged' | undefined {
    const object = this.after.indexOf(id);
    const old = this.before.indexOf(id);
    if (old === NO_OBJECT)
      return object === NO_OBJECT || this.after.isIncomparable(object) ? undefined : 'added';
    if (object === NO_OBJECT) return this.before.isIncomparable(old) ? undefined : 'removed';
    return this.isChanged[object] ? 'changed' : 'unchanged';
  }

  /** Lists an object's changes, in time proportional to its fields. The list is empty unless it is `changed`. */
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

  /** The cached, indexed form of `ofObject`, by index in the later snapshot. Undefined unless the object changed. */
  indexedChangesOf(object: number): IndexedChanges | undefined {
    if (!this.isChanged[object]) return undefined;
    let indexed = this.cache.get(object);
    if (indexed) return indexed;
    const { fields, ...rest } = this.ofObject(this.after.id(object));
    indexed = { ...rest, fields: new Map(), removedFields: [] };
    for (const change of fields) {
      if (change.afterField === NO_FIELD) indexed.removedFields.push(change);
      else indexed.fields.set(change.afterField, change);
    }
    if (this.cache.size >= MAX_CACHED_OBJECTS) this.cache.clear();
    this.cache.set(object, indexed);
    return indexed;
  }

  /** If an object of the later snapshot replaced a look-alike in a root or a field, returns the look-alike's id. */
  replacedLookAlike(object: number): number | undefined {
    const { after } = this;
    const root = this.ofRoots().find((change) => change.lookAlike && change.after?.ref === after.id(object));
    if (root) return root.before?.ref;
    let checked = 0;
    for (const field of referencesOf(after).referrers(object)) {
      if (!this.hasChangedOwner[field]) continue;
      const change = this.indexedChangesOf(after.owner(field))?.fields.get(field);
      if (change?.lookAlike) return change.before?.ref;
      if (++checked === MAX_REFERRERS_CHECKED) break;
    }
    return undefined;
  }

  /** The roots that changed, matched by name. */
  ofRoots(): RootChange[] {
    if (this.rootChanges) return this.rootChanges;
    const oldRoots = new Map<string, RootJson[]>();
    for (const root of this.before.head.roots)
      oldRoots.set(root.name, [...(oldRoots.get(root.name) ?? []), root]);
    const changes: RootChange[] = [];
    for (const root of this.after.head.roots) {
      const old = oldRoots.get(root.name)?.shift();
      if (old && isIncomparableRoot(this.before, old) && isIncomparableRoot(this.after, root)) continue;
      if (!old || rootsDiffer(old, root)) changes.push({ name: root.name, ...this.describe(old, root) });
    }
    for (const old of [...oldRoots.values()].flat())
      changes.push({ name: old.name, ...this.describe(old, undefined) });
    return (this.rootChanges = changes);
  }

  private describe<Value extends Content>(before?: Value, after?: Value): Change<Value> {
    if (!before) return { change: 'added', after, lookAlike: false };
    if (!after) return { change: 'removed', before, lookAlike: false };
    if (before.ref === undefined || after.ref === undefined || before.ref === after.ref)
      return { change: 'changed', before, after, lookAlike: false };
    const old = this.before.indexOf(before.ref);
    const lookAlike = looksAlike(this.before, old, this.after, this.after.indexOf(after.ref));
    return { change: 'redirected', before, after, lookAlike };
  }
}

export function changesBetween(before: Snapshot, after: Snapshot): Changes {
  return new Changes(before, after);
}

function objectsDiffer(old: ObjectAtPause, now: ObjectAtPause): boolean {
  if (typesDiffer(old, now) || summariesDiffer(old, now)) return true;
  const { pairs, reordered } = differingFields(old, now);
  return reordered || pairs.length > 0;
}

function isIncomparableRoot(snapshot: Snapshot, { ref }: RootJson): boolean {
  return ref !== undefined && snapshot.isIncomparable(snapshot.indexOf(ref));
}

function rootsDiffer(old: RootJson, root: RootJson): boolean {
  if (old.unreadable !== undefined || root.unreadable !== undefined) return false;
  return old.ref !== root.ref || old.value !== root.value || digestsDiffer(old.digest, root.digest);
}

function fieldAt(snapshot: Snapshot, field: number): FieldJson | undefined {
  return field === NO_FIELD ? undefined : fieldToJson(snapshot, field);
}

function keyOf({ snapshot, object }: ObjectAtPause, field: number): Content | undefined {
  return startOfRow(snapshot, object, field) < field ? fieldToJson(snapshot, field - 1) : undefined;
}
