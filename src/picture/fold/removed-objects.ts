/** Chooses which removed rows, and which objects that are no longer reachable, the picture still draws. */
import type { Changes } from '../../graph/history/changes.ts';
import { nextRow, startOfRow } from '../../graph/snapshot/map-entries.ts';
import { NO_OBJECT } from '../../graph/snapshot/snapshot.ts';
import { firstAndLastRows, targetsOf } from './rows.ts';
import type { Box, View } from './view.ts';

const MAX_REMOVED_OBJECTS = 24;
const MAX_REMOVED_ROWS = 6;

/** The rows that were removed from an object, each given by its first field in the earlier snapshot. */
export function removedRowsOf(changes: Changes, object: number): { drawn: number[]; count: number } {
  const old = changes.before.indexOf(changes.after.id(object));
  const removedFields = changes.indexedChangesOf(object)?.removedFields ?? [];
  const rows = new Set(removedFields.map(({ beforeField }) => startOfRow(changes.before, old, beforeField)));
  return { drawn: [...rows].slice(0, MAX_REMOVED_ROWS), count: rows.size };
}

/** A reference that was removed or redirected since the earlier pause. `id` is its old target. */
interface FormerReference {
  /** The row's index in its box. Removed rows are drawn after the current rows. */
  row: number;
  id: number;
}

export function formerReferences(changes: Changes, { object, rows }: Box): FormerReference[] {
  const changed = changes.indexedChangesOf(object);
  if (!changed) return [];
  const { before, after } = changes;
  const references: FormerReference[] = [];
  rows.forEach((drawnRow, row) => {
    if (drawnRow.kind === 'gap') return;
    for (let field = drawnRow.field; field < nextRow(after, object, drawnRow.field); field++) {
      const id = changed.fields.get(field)?.before?.ref;
      if (id !== undefined) references.push({ row, id });
    }
  });
  removedRowsOf(changes, object).drawn.forEach((field, index) => {
    for (const target of targetsOf(before, before.indexOf(after.id(object)), [field]))
      if (target !== NO_OBJECT) references.push({ row: rows.length + index, id: before.id(target) });
  });
  return references;
}

/**
 * Returns the removed objects to draw, each with the rows to show, as indices into the earlier snapshot. A
 * breadth-first search from the roots and the drawn boxes puts the nearest ones first.
 */
export function drawnRemovedObjects({ changes, boxes }: View): Map<number, number[]> {
  const drawn = new Map<number, number[]>();
  if (!changes || changes.removed.length === 0) return drawn;
  const { before } = changes;
  const queue = [
    ...before.head.roots.map(({ ref }) => ref),
    ...boxes.flatMap((box) => formerReferences(changes, box).map(({ id }) => id)),
  ].map((id) => before.indexOf(id));
  for (let next = 0; next < queue.length && drawn.size < MAX_REMOVED_OBJECTS; next++) {
    const object = queue[next]!;
    if (object === NO_OBJECT || drawn.has(object) || changes.statusOf(before.id(object)) !== 'removed')
      continue;
    const rows = firstAndLastRows(before, object).sort((a, b) => a - b);
    drawn.set(object, rows);
    queue.push(...targetsOf(before, object, rows));
  }
  return drawn;
}
