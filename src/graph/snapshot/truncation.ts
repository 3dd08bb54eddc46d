import type { Snapshot } from './snapshot.ts';

/** Probes never shorten a field name to less than this, so a shorter name that ends in `…` is the real name. */
const MIN_SHORTENED_NAME_LENGTH = 200;

/** Whether the object may have fields that the capture does not list. */
export function isPartial(snapshot: Snapshot, object: number): boolean {
  return (
    snapshot.isUnopened(object) || snapshot.omitted(object) > 0 || snapshot.unreadable(object) !== undefined
  );
}

/** Whether a value or a summary was shortened. Shortened text can be compared only by its digest. */
export function isShortened(text: string): boolean {
  return text.endsWith('…');
}

export function isShortenedName(name: string): boolean {
  return name.length >= MIN_SHORTENED_NAME_LENGTH && isShortened(name);
}
