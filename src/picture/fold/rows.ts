import { nextRow, startOfRow } from '../../graph/snapshot/map-entries.ts';
import type { Snapshot } from '../../graph/snapshot/snapshot.ts';

/** A box with more than `whole` rows shows only its `first` and `last`. One slot is much like the next; names are not. */
const SLOT_ROWS = { whole: 12, first: 7, last: 3 };
const NAMED_ROWS = { whole: 24, first: 18, last: 4 };
const SLOT_KINDS = new Set(['element', 'key', 'value', 'member']);

/** The rows that a box shows unasked. A row is known by its first field. */
export function endRows(snapshot: Snapshot, object: number): number[] {
  const start = snapshot.firstField(object);
  const end = snapshot.endField(object);
  if (start === end) return [];
  const { whole, first, last } = SLOT_KINDS.has(snapshot.kind((start + end) >>> 1)) ? SLOT_ROWS : NAMED_ROWS;
  const rows = rowsFrom(snapshot, object, start, whole + 1);
  if (rows.length <= whole) return rows;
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

/** What the rows' fields refer to, from the top, with NO_OBJECT for a primitive. */
export function targetsOf(snapshot: Snapshot, object: number, rows: Iterable<number>): number[] {
  const targets: number[] = [];
  for (const row of [...rows].sort((a, b) => a - b)) {
    const end = nextRow(snapshot, object, row);
    for (let field = row; field < end; field++) targets.push(snapshot.target(field));
  }
  return targets;
}
