/** Lists the rows of a box. A row is one field, or a map's key and value, and is identified by its first field. */
import { nextRow, startOfRow } from '../../graph/snapshot/map-entries.ts';
import type { Snapshot } from '../../graph/snapshot/snapshot.ts';
import { isCollectionItem } from './hidden.ts';

/** A box with over `max` rows shows only its `first` and `last` rows. Collections show fewer, as items are alike. */
const ITEM_ROWS = { max: 12, first: 7, last: 3 };
const NAMED_ROWS = { max: 24, first: 18, last: 4 };

/** The rows that a box shows by default in the picture of a small value. */
export function firstAndLastRows(snapshot: Snapshot, object: number): number[] {
  const start = snapshot.firstField(object);
  const end = snapshot.endField(object);
  if (start === end) return [];
  const { max, first, last } = isCollectionItem(snapshot, (start + end) >>> 1) ? ITEM_ROWS : NAMED_ROWS;
  const rows = rowsFrom(snapshot, object, start, max + 1);
  if (rows.length <= max) return rows;
  rows.length = first;
  for (let row = end; rows.length < first + last; rows.push(row)) row = startOfRow(snapshot, object, row - 1);
  return rows;
}

export function rowsFrom(snapshot: Snapshot, object: number, field: number, limit: number): number[] {
  const end = snapshot.endField(object);
  const rows: number[] = [];
  let row = field < end ? startOfRow(snapshot, object, field) : end;
  for (; row < end && rows.length < limit; row = nextRow(snapshot, object, row)) rows.push(row);
  return rows;
}

/** Returns the targets of the rows' fields from top to bottom, with NO_OBJECT for each primitive. */
export function targetsOf(snapshot: Snapshot, object: number, rows: Iterable<number>): number[] {
  const targets: number[] = [];
  for (const row of [...rows].sort((a, b) => a - b)) {
    const end = nextRow(snapshot, object, row);
    for (let field = row; field < end; field++) targets.push(snapshot.target(field));
  }
  return targets;
}
