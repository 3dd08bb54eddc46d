import type { Changes } from '../../graph/history/changes.ts';
import { nextRow } from '../../graph/snapshot/map-entries.ts';
import { NO_OBJECT } from '../../graph/snapshot/snapshot.ts';
import { boxChangesOf } from './emphasis.ts';
import { endRows, targetsOf } from './rows.ts';
import type { Box, View } from './view.ts';

const MAX_GHOSTS = 24;

/** A reference that is no more: where it was drawn, and the id that it led to. */
export interface FormerReference {
  /** The row's index. The rows that a box lost follow those that it has. */
  row: number;
  id: number;
}

export function formerReferences(changes: Changes, { object, rows }: Box): FormerReference[] {
  const changed = boxChangesOf(changes, object);
  if (!changed) return [];
  const { before, after } = changes;
  const found: FormerReference[] = [];
  rows.forEach((shown, row) => {
    if (shown.kind === 'gap') return;
    for (let field = shown.field; field < nextRow(after, object, shown.field); field++) {
      const id = changed.fields.get(field)?.before?.ref;
      if (id !== undefined) found.push({ row, id });
    }
  });
  changed.lostRows.forEach((field, index) => {
    for (const target of targetsOf(before, before.indexOf(after.id(object)), [field]))
      if (target !== NO_OBJECT) found.push({ row: rows.length + index, id: before.id(target) });
  });
  return found;
}

/** The objects that left and are drawn, nearest to the picture first, with their rows: all of the earlier pause. */
export function drawnRemovedObjects({ changes, boxes }: View): Map<number, number[]> {
  const ghosts = new Map<number, number[]>();
  if (!changes || changes.removed.length === 0) return ghosts;
  const { before } = changes;
  const queue = [
    ...before.head.roots.map(({ ref }) => ref),
    ...boxes.flatMap((box) => formerReferences(changes, box).map(({ id }) => id)),
  ].map((id) => before.indexOf(id));
  for (let next = 0; next < queue.length && ghosts.size < MAX_GHOSTS; next++) {
    const object = queue[next]!;
    if (object === NO_OBJECT || ghosts.has(object) || changes.statusOf(before.id(object)) !== 'removed')
      continue;
    const rows = endRows(before, object).sort((a, b) => a - b);
    ghosts.set(object, rows);
    queue.push(...targetsOf(before, object, rows));
  }
  return ghosts;
}
