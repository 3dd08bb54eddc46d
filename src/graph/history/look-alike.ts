import { hasUnreadablePart } from '../analysis/unexplored.ts';
import { NO_OBJECT, type Snapshot } from '../snapshot/snapshot.ts';
import { contentsDiffer, digestsDiffer } from './compare.ts';

/** The comparison stops after this many fields, so that checking a million redirected references stays cheap. */
const LOOK_ALIKE_FIELDS = 500;

/**
 * Whether `object` has the contents that `oldObject` had at the earlier pause. The two are walked breadth-first in
 * step, so the objects that they refer to are compared too, nearest first.
 */
export function looksAlike(before: Snapshot, oldObject: number, after: Snapshot, object: number): boolean {
  const queue = [[oldObject, object] as const];
  const seen = new Set([oldObject * after.size + object]);
  let budget = LOOK_ALIKE_FIELDS;
  for (const [old, now] of queue) {
    if (!headersMatch(before, old, after, now)) return false;
    const fieldOffset = before.firstField(old) - after.firstField(now);
    for (let field = after.firstField(now); field < after.endField(now) && budget > 0; field++, budget--) {
      const oldField = field + fieldOffset;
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

function headersMatch(before: Snapshot, old: number, after: Snapshot, now: number): boolean {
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
