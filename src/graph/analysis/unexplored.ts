/**
 * An unexplored object may have references that were not read, so no analysis can know what lies beyond it. It is
 * `unopened` (none of its fields were read yet), partly loaded (a budget `omitted` some fields), or `unreadable` (the
 * debugger cannot read all of it). The first two can still be loaded from the program.
 */
import { countOf, fieldLabel } from '../snapshot/labels.ts';
import { perSnapshot, type Snapshot } from '../snapshot/snapshot.ts';
import { isPartial } from '../snapshot/truncation.ts';
import { filterNearestFirst } from './spanning-tree.ts';

/** For each object, 1 if the object or one of its fields could not be read. */
const unreadableFlagsOf = perSnapshot((snapshot): Uint8Array => {
  const flags = new Uint8Array(snapshot.size);
  for (let object = 0; object < snapshot.size; object++) {
    if (snapshot.unreadable(object) !== undefined) flags[object] = 1;
    for (let field = snapshot.firstField(object), end = snapshot.endField(object); field < end; field++)
      if (snapshot.fieldUnreadable(field) !== undefined) flags[object] = 1;
  }
  return flags;
});

/** Whether the object, or one of its fields, is marked as unreadable. Loading more of it would not help. */
export function hasUnreadablePart(snapshot: Snapshot, object: number): boolean {
  return unreadableFlagsOf(snapshot)[object] === 1;
}

/** Whether the object is unopened, cut or unreadable, or has an unreadable field. */
export function isUnexplored(snapshot: Snapshot, object: number): boolean {
  return isPartial(snapshot, object) || hasUnreadablePart(snapshot, object);
}

/** Whether more of the object's fields can be loaded from the paused program. */
export function canOpen(snapshot: Snapshot, object: number): boolean {
  return snapshot.isUnopened(object) || snapshot.omitted(object) > 0;
}

/** The unexplored objects, nearest to a root first. The result is cached: do not write to it. */
export const unexploredOf = perSnapshot((snapshot): Uint32Array =>
  filterNearestFirst(snapshot, (object) => isUnexplored(snapshot, object)),
);

/**
 * Says in a few words why the object is unexplored. The reason for a read error may quote a value, as an exception's
 * message does, so `withReasons: false` leaves it out.
 */
export function describeUnexplored(snapshot: Snapshot, object: number, { withReasons = true } = {}): string {
  const describe = (prefix: string, reason: string): string =>
    `${prefix}unreadable${withReasons && reason ? `: ${reason}` : ''}`;
  const parts: string[] = [];
  if (snapshot.isUnopened(object)) parts.push('not opened');
  if (snapshot.omitted(object) > 0) parts.push(`${countOf(snapshot.omitted(object), 'field')} not loaded`);
  const objectReason = snapshot.unreadable(object);
  if (objectReason !== undefined) parts.push(describe('', objectReason));
  const fields: number[] = [];
  for (let field = snapshot.firstField(object); field < snapshot.endField(object); field++)
    if (snapshot.fieldUnreadable(field) !== undefined) fields.push(field);
  const [first] = fields;
  if (first !== undefined) {
    const showsName = fields.length === 1 && withReasons;
    const prefix = showsName
      ? `${fieldLabel(snapshot, first)} is `
      : countOf(fields.length, 'field is ', 'fields are ');
    parts.push(describe(prefix, snapshot.fieldUnreadable(first)!));
  }
  return parts.join('; ');
}
