import type { Snapshot } from './snapshot.ts';

/** A shorter name that ends in `…` was written that way. */
const SHORTEST_SHORTENED_NAME = 200;

/** Whether the object may have fields that the capture does not list. */
export function isPartial(snapshot: Snapshot, object: number): boolean {
  return (
    snapshot.isUnopened(object) || snapshot.omitted(object) > 0 || snapshot.unreadable(object) !== undefined
  );
}

/** Whether a value or a summary was shortened. With no digest, it cannot be compared. */
export function isShortened(text: string): boolean {
  return text.endsWith('…');
}

export function isShortenedName(name: string): boolean {
  return name.length >= SHORTEST_SHORTENED_NAME && isShortened(name);
}
