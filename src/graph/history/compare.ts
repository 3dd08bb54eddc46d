/** Comparisons between two pauses. Each reports a difference only where the captures prove one. */
import { PLACEHOLDER_TYPE } from '../snapshot/snapshot-builder.ts';
import { NO_OBJECT, type Snapshot } from '../snapshot/snapshot.ts';
import { isPartial } from '../snapshot/truncation.ts';
import { parseToken } from '../snapshot/value-tokens.ts';

/** The field index that means "no such field". */
export const NO_FIELD = -1;

/** An object as it was at one pause. */
export interface ObjectAtPause {
  snapshot: Snapshot;
  object: number;
}

/** Compares the digests of two values. A digest is missing if its budget ran out, which is not a change. */
export function digestsDiffer(a: string | undefined, b: string | undefined): boolean {
  if (a === undefined || b === undefined || a === b) return false;
  const [old, now] = [parseToken(a), parseToken(b)];
  if (!old || !now) return true;
  return (
    old.text !== now.text ||
    (old.digest !== undefined && now.digest !== undefined && old.digest !== now.digest)
  );
}

/**
 * Whether two fields are known to hold different values. An unreadable field never counts as different. An own
 * field differs from the inherited field that it shadows, even if both point to the same object.
 */
export function contentsDiffer(before: Snapshot, old: number, after: Snapshot, now: number): boolean {
  if (before.isInherited(old) !== after.isInherited(now)) return true;
  if (before.fieldUnreadable(old) !== undefined || after.fieldUnreadable(now) !== undefined) return false;
  const oldTarget = before.target(old);
  const target = after.target(now);
  if (oldTarget === NO_OBJECT || target === NO_OBJECT) {
    return (
      oldTarget !== target ||
      before.value(old) !== after.value(now) ||
      digestsDiffer(before.valueDigest(old), after.valueDigest(now))
    );
  }
  if (before.isIncomparable(oldTarget) && after.isIncomparable(target)) return false;
  return before.id(oldTarget) !== after.id(target) || before.isWeak(old) !== after.isWeak(now);
}

/** A placeholder means that the real type has not been read yet, which is not a difference. */
export function typesDiffer(old: ObjectAtPause, now: ObjectAtPause): boolean {
  const types = [old.snapshot.type(old.object), now.snapshot.type(now.object)];
  return types[0] !== types[1] && !types.includes(PLACEHOLDER_TYPE);
}

export function summariesDiffer(old: ObjectAtPause, now: ObjectAtPause): boolean {
  // An unopened object has a provisional summary or none, which cannot be compared with an opened object's.
  if (old.snapshot.isUnopened(old.object) !== now.snapshot.isUnopened(now.object)) return false;
  const before = old.snapshot.summary(old.object);
  const after = now.snapshot.summary(now.object);
  if (before === after) {
    return digestsDiffer(old.snapshot.summaryDigest(old.object), now.snapshot.summaryDigest(now.object));
  }
  if (before !== undefined && after !== undefined) return true;
  // A collection's summary is its size only while it is partly loaded, so a summary may come and go without a change.
  return !isPartial(old.snapshot, old.object) && !isPartial(now.snapshot, now.object);
}
