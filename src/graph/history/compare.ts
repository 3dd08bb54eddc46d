import { NO_OBJECT, type Snapshot } from '../snapshot/snapshot.ts';
import { isPartial } from '../snapshot/truncation.ts';
import { parseToken } from '../snapshot/value-tokens.ts';

/** In place of a field's index, where there is no field. */
export const NO_FIELD = -1;

/** One object as one pause has it. */
export interface ObjectVersion {
  snapshot: Snapshot;
  object: number;
}

/** A digest is missing when its budget ran out, which is no change. */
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
 * Whether two fields are known to hold different things. What could not be read differs from nothing. A field that
 * the object has come to own differs from the inherited one, even if both lead to one object.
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

/** An unopened object has a head of another sort, or none yet. */
function headsCompare(old: ObjectVersion, now: ObjectVersion): boolean {
  return old.snapshot.isUnopened(old.object) === now.snapshot.isUnopened(now.object);
}

export function typesDiffer(old: ObjectVersion, now: ObjectVersion): boolean {
  const types = [old.snapshot.type(old.object), now.snapshot.type(now.object)];
  return types[0] !== types[1] && !types.includes('…');
}

export function summariesDiffer(old: ObjectVersion, now: ObjectVersion): boolean {
  if (!headsCompare(old, now)) return false;
  const before = old.snapshot.summary(old.object);
  const after = now.snapshot.summary(now.object);
  if (before === after) {
    return digestsDiffer(old.snapshot.summaryDigest(old.object), now.snapshot.summaryDigest(now.object));
  }
  if (before !== undefined && after !== undefined) return true;
  // A collection has its size for a summary only when it is cut.
  return !isPartial(old.snapshot, old.object) && !isPartial(now.snapshot, now.object);
}
