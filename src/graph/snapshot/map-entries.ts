/** A map entry is stored as two fields, a key and a value, but is shown as one row. Any other field is a row itself. */
import type { Snapshot } from './snapshot.ts';

/** The first field of the row after the one that starts at `field`. */
export function nextRow(snapshot: Snapshot, object: number, field: number): number {
  return field + (startsEntry(snapshot, object, field) ? 2 : 1);
}

/** The first field of the row that holds `field`. */
export function startOfRow(snapshot: Snapshot, object: number, field: number): number {
  return field > snapshot.firstField(object) && startsEntry(snapshot, object, field - 1) ? field - 1 : field;
}

/** Whether the field is a map's key, and its value follows it. */
export function startsEntry(snapshot: Snapshot, object: number, field: number): boolean {
  return (
    snapshot.kind(field) === 'key' &&
    field + 1 < snapshot.endField(object) &&
    snapshot.kind(field + 1) === 'value' &&
    snapshot.name(field) === snapshot.name(field + 1)
  );
}
