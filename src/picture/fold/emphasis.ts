import { NO_FIELD, type Changes, type FieldChange, type ObjectChanges } from '../../graph/history/changes.ts';
import { startOfRow } from '../../graph/snapshot/map-entries.ts';
import type { Snapshot } from '../../graph/snapshot/snapshot.ts';
import type { Highlight, HighlightGroup } from './view.ts';

/** How many of the rows that an object lost are drawn. */
const LOST_ROWS = 6;

/** An answer, to be asked about one object or field at a time. */
export class HighlightIndex {
  /** Each holds a group's index plus one, or zero. */
  private readonly objects: Uint32Array;
  private readonly fields: Uint32Array;
  /** An answer that names no object dims nothing. */
  readonly isEmpty: boolean;

  constructor(
    snapshot: Snapshot,
    private readonly answer: Highlight,
  ) {
    this.objects = new Uint32Array(snapshot.size);
    this.fields = new Uint32Array(snapshot.fieldCount);
    this.isEmpty = answer.groups.every(({ objects }) => objects.length === 0);
    answer.groups.forEach(({ objects, fields = [] }, index) => {
      for (let at = 0; at < objects.length; at++) this.objects[objects[at]!] ||= index + 1;
      for (let at = 0; at < fields.length; at++) this.fields[fields[at]!] ||= index + 1;
    });
  }

  ofObject(object: number): HighlightGroup | undefined {
    const group = this.objects[object];
    return group ? this.answer.groups[group - 1] : undefined;
  }

  ofField(field: number): HighlightGroup | undefined {
    const group = this.fields[field];
    return group ? this.answer.groups[group - 1] : undefined;
  }
}

const lights = new WeakMap<Highlight, HighlightIndex>();

/** Undefined when nothing is lit. */
export function highlightIndexOf(
  snapshot: Snapshot,
  answer: Highlight | undefined,
): HighlightIndex | undefined {
  if (!answer) return undefined;
  if (!lights.has(answer)) lights.set(answer, new HighlightIndex(snapshot, answer));
  return lights.get(answer)!.isEmpty ? undefined : lights.get(answer);
}

/** An object's changes, as its box needs them. */
export interface BoxChanges extends Omit<ObjectChanges, 'fields'> {
  /** By the field of the later pause. */
  fields: Map<number, FieldChange>;
  /** The first of the rows that it lost, as fields of the earlier pause. */
  lostRows: number[];
  lostCount: number;
}

const boxChanges = new WeakMap<Changes, Map<number, BoxChanges>>();

/** Undefined unless the object is in both pauses, and changed. */
export function boxChangesOf(changes: Changes | undefined, object: number): BoxChanges | undefined {
  if (changes?.statusOf(changes.after.id(object)) !== 'changed') return undefined;
  if (!boxChanges.has(changes)) boxChanges.set(changes, new Map());
  const known = boxChanges.get(changes)!;
  if (!known.has(object)) known.set(object, sortOut(changes, changes.after.id(object)));
  return known.get(object);
}

function sortOut(changes: Changes, id: number): BoxChanges {
  const { fields: all, ...rest } = changes.ofObject(id);
  const old = changes.before.indexOf(id);
  const fields = new Map<number, FieldChange>();
  const lost = new Set<number>();
  for (const change of all) {
    if (change.afterField !== NO_FIELD) fields.set(change.afterField, change);
    else lost.add(startOfRow(changes.before, old, change.beforeField));
  }
  return { ...rest, fields, lostRows: [...lost].slice(0, LOST_ROWS), lostCount: lost.size };
}
