/** The objects that may hold references which were not read. No answer knows what lies beyond them. */
import { countOf, fieldLabel } from '../snapshot/labels.ts';
import { perSnapshot, type Snapshot } from '../snapshot/snapshot.ts';
import { isPartial } from '../snapshot/truncation.ts';
import { filterNearestFirst } from './spanning-tree.ts';

/** By object: 1 if a reader could not read it, or one of its fields. */
const unreadableFlagsOf = perSnapshot((snapshot): Uint8Array => {
  const flags = new Uint8Array(snapshot.size);
  for (let object = 0; object < snapshot.size; object++) {
    let isUnreadable = snapshot.unreadable(object) !== undefined;
    const end = snapshot.endField(object);
    for (let field = snapshot.firstField(object); field < end && !isUnreadable; field++)
      isUnreadable = snapshot.fieldUnreadable(field) !== undefined;
    if (isUnreadable) flags[object] = 1;
  }
  return flags;
});

/** Whether the object, or one of its fields, is marked as unreadable. Loading more does not mend that. */
export function hasUnreadablePart(snapshot: Snapshot, object: number): boolean {
  return unreadableFlagsOf(snapshot)[object] === 1;
}

/** Whether the object is unopened, cut or unreadable, or has an unreadable field. */
export function isUnexplored(snapshot: Snapshot, object: number): boolean {
  return isPartial(snapshot, object) || hasUnreadablePart(snapshot, object);
}

/** Whether asking the program for more of the object can bring more. */
export function canOpen(snapshot: Snapshot, object: number): boolean {
  return snapshot.isUnopened(object) || snapshot.omitted(object) > 0;
}

/** The unexplored objects, nearest to a root first. This is shared: do not write to it. */
export const unexploredOf = perSnapshot((snapshot): Uint32Array =>
  filterNearestFirst(snapshot, (object) => isUnexplored(snapshot, object)),
);

/**
 * Why the object is unexplored, in a few words. A reader's own reason may quote a value, as an exception's message
 * does, so it is given only `withReasons`.
 */
export function describeUnexplored(snapshot: Snapshot, object: number, { withReasons = true } = {}): string {
  const unreadable = (subject: string, reason: string): string =>
    `${subject}unreadable${withReasons && reason ? `: ${reason}` : ''}`;
  const parts: string[] = [];
  if (snapshot.isUnopened(object)) parts.push('not opened');
  if (snapshot.omitted(object) > 0) parts.push(`${countOf(snapshot.omitted(object), 'field')} not loaded`);
  const own = snapshot.unreadable(object);
  if (own !== undefined) parts.push(unreadable('', own));
  const fields: number[] = [];
  for (let field = snapshot.firstField(object); field < snapshot.endField(object); field++)
    if (snapshot.fieldUnreadable(field) !== undefined) fields.push(field);
  const [first] = fields;
  if (first !== undefined) {
    const named = fields.length === 1 && withReasons;
    const subject = named
      ? `${fieldLabel(snapshot, first)} is `
      : countOf(fields.length, 'field is ', 'fields are ');
    parts.push(unreadable(subject, snapshot.fieldUnreadable(first)!));
  }
  return parts.join('; ');
}
