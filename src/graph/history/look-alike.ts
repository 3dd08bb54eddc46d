import { hasUnreadablePart } from '../analysis/unexplored.ts';
import { NO_OBJECT, type Snapshot } from '../snapshot/snapshot.ts';
import { contentsDiffer, digestsDiffer } from './compare.ts';

/** How many fields are compared, nearest first, so that a million replaced references stay cheap. */
const LOOK_ALIKE_FIELDS = 500;

/** Whether an object of the later pause reads as another did in the earlier one, and so do the objects behind it. */
export function looksAlike(before: Snapshot, oldObject: number, after: Snapshot, object: number): boolean {
  const queue = [[oldObject, object] as const];
  const seen = new Set([oldObject * after.size + object]);
  let budget = LOOK_ALIKE_FIELDS;
  for (const [old, now] of queue) {
    if (!headsAreAlike(before, old, after, now)) return false;
    const shift = before.firstField(old) - after.firstField(now);
    for (let field = after.firstField(now); field < after.endField(now) && budget > 0; field++, budget--) {
      const oldField = field + shift;
      if (before.kind(oldField) !== after.kind(field) || before.name(oldField) !== after.name(field))
        return false;
      if (before.isInherited(oldField) !== after.isInherited(field)) return false;
      if (!contentsDiffer(before, oldField, after, field)) continue;
      const pair = [before.target(oldField), after.target(field)] as const;
      if (pair.includes(NO_OBJECT) || before.isWeak(oldField) !== after.isWeak(field)) return false;
      const key = pair[0] * after.size + pair[1];
      if (!seen.has(key)) queue.push(pair);
      seen.add(key);
    }
  }
  return true;
}

function headsAreAlike(before: Snapshot, old: number, after: Snapshot, now: number): boolean {
  return (
    !before.isUnopened(old) &&
    !after.isUnopened(now) &&
    !hasUnreadablePart(before, old) &&
    !hasUnreadablePart(after, now) &&
    before.type(old) === after.type(now) &&
    before.summary(old) === after.summary(now) &&
    !digestsDiffer(before.summaryDigest(old), after.summaryDigest(now)) &&
    before.endField(old) - before.firstField(old) === after.endField(now) - after.firstField(now)
  );
}
