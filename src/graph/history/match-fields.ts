import { nextRow } from '../snapshot/map-entries.ts';
import { NO_OBJECT, type Snapshot } from '../snapshot/snapshot.ts';
import { isPartial } from '../snapshot/truncation.ts';
import { contentsDiffer, NO_FIELD, type ObjectAtPause } from './compare.ts';

interface FieldDifferences {
  /** Each field's index before and after, either of which may be NO_FIELD. Removed fields come last. */
  pairs: [old: number, now: number][];
  /** The entries or members that both versions have are in a different order. */
  reordered: boolean;
}

/**
 * Pairs the fields of two versions of an object, and returns the pairs that differ. A map entry (one row, two
 * fields) is matched by its key, a set member by its value, and any other field by its name. A field that is missing
 * from a partly captured version is not a difference.
 */
export function differingFields(old: ObjectAtPause, now: ObjectAtPause): FieldDifferences {
  const { snapshot: before } = old;
  const { snapshot: after } = now;
  const pairs: FieldDifferences['pairs'] = [];
  const oldEnd = before.endField(old.object);
  const end = after.endField(now.object);
  let oldRow = before.firstField(old.object);
  let row = after.firstField(now.object);
  // Most rows keep their position, so the common prefix is compared without building a lookup table.
  while (oldRow < oldEnd && row < end && isSameRow(old, oldRow, now, row)) {
    const next = nextRow(after, now.object, row);
    oldRow += next - row;
    row = next;
    if (contentsDiffer(before, oldRow - 1, after, row - 1)) pairs.push([oldRow - 1, row - 1]);
  }
  if (oldRow === oldEnd && row === end) return { pairs, reordered: false };

  const oldRows = rowsByIdentity(old, oldRow);
  let reordered = false;
  let previousMatch = NO_FIELD;
  for (const [identity, field] of rowsByIdentity(now, row)) {
    const width = nextRow(after, now.object, field) - field;
    const match = oldRows.get(identity);
    oldRows.delete(identity);
    if (match === undefined) {
      if (isPartial(before, old.object)) continue;
      for (let added = field; added < field + width; added++) pairs.push([NO_FIELD, added]);
      continue;
    }
    const last = width - 1;
    if (contentsDiffer(before, match + last, after, field + last)) pairs.push([match + last, field + last]);
    // A weak collection has no order.
    if (!isKeyed(after, field) || after.isWeak(field)) continue;
    reordered ||= match < previousMatch;
    previousMatch = match;
  }
  for (const start of isPartial(after, now.object) ? [] : oldRows.values()) {
    for (let field = start; field < nextRow(before, old.object, start); field++)
      pairs.push([field, NO_FIELD]);
  }
  return { pairs, reordered };
}

function isKeyed(snapshot: Snapshot, field: number): boolean {
  const kind = snapshot.kind(field);
  return kind === 'key' || kind === 'member';
}

function isSameRow(old: ObjectAtPause, oldRow: number, now: ObjectAtPause, row: number): boolean {
  const { snapshot: before } = old;
  const { snapshot: after } = now;
  if (before.kind(oldRow) !== after.kind(row)) return false;
  if (!isKeyed(after, row)) return before.name(oldRow) === after.name(row);
  return (
    nextRow(before, old.object, oldRow) - oldRow === nextRow(after, now.object, row) - row &&
    (before.fieldUnreadable(oldRow) === undefined) === (after.fieldUnreadable(row) === undefined) &&
    !contentsDiffer(before, oldRow, after, row)
  );
}

/** Indistinguishable rows, such as two symbols with the same description, are matched in order. */
function rowsByIdentity({ snapshot, object }: ObjectAtPause, start: number): Map<string, number> {
  const rows = new Map<string, number>();
  const repeats = new Map<string, number>();
  for (let row = start; row < snapshot.endField(object); row = nextRow(snapshot, object, row)) {
    const width = nextRow(snapshot, object, row) - row;
    const identity = `${snapshot.kind(row)} ${width} ${isKeyed(snapshot, row) ? keyOf(snapshot, row) : snapshot.name(row)}`;
    if (rows.has(identity)) repeats.set(identity, (repeats.get(identity) ?? 0) + 1);
    rows.set(`${repeats.get(identity) ?? ''}${identity}`, row);
  }
  return rows;
}

function keyOf(snapshot: Snapshot, field: number): string {
  const target = snapshot.target(field);
  if (target !== NO_OBJECT) return snapshot.isIncomparable(target) ? '#' : `#${snapshot.id(target)}`;
  return JSON.stringify([snapshot.value(field), snapshot.valueDigest(field)]);
}
