/** Decides whether a capture says enough about an object to compare it with another. */
import { languageOf } from '../languages/registry.ts';
import * as Code from '../snapshot/slice.ts';
import type { Snapshot } from '../snapshot/snapshot.ts';
import { isShortened, isShortenedName } from '../snapshot/truncation.ts';
import { coversWholeValue } from '../snapshot/value-tokens.ts';
import { isUnexplored } from './unexplored.ts';

/** Whether the object's summary, or a field's name or value, was shortened and has no digest of the whole text. */
export function hasPartialText(snapshot: Snapshot, object: number): boolean {
  if (isShortened(snapshot.summary(object) ?? '') && !coversWholeValue(snapshot.summaryDigest(object)))
    return true;
  const { codes, names, payloads, strings } = snapshot.columns;
  for (let field = snapshot.firstField(object); field < snapshot.endField(object); field++) {
    const tag = codes[field]! & Code.TAG_MASK;
    if (tag === Code.TEXT && isShortened(strings[payloads[field]!]!)) return true;
    if (tag === Code.DIGESTED && !coversWholeValue(snapshot.valueDigest(field))) return true;
    if (Code.hasTextName(codes[field]!) && isShortenedName(strings[names[field]!]!)) return true;
  }
  return false;
}

/** Whether the object looks complete, but has state that no field shows. */
export function hasHiddenState(snapshot: Snapshot, object: number): boolean {
  return languageOf(snapshot).hasHiddenState?.(snapshot, object) ?? false;
}

/** Whether the object can have no duplicate, because it is a function or because part of its state is unknown. */
export function equalsOnlyItself(snapshot: Snapshot, object: number): boolean {
  if (snapshot.isCallable(object) || isUnexplored(snapshot, object)) return true;
  if (hasPartialText(snapshot, object) || hasHiddenState(snapshot, object)) return true;
  for (let field = snapshot.firstField(object); field < snapshot.endField(object); field++) {
    // Instances of a class share its getters. A plain object's getter is its own, and could return anything.
    if (snapshot.kind(field) === 'accessor' && snapshot.type(object) === 'Object') return true;
  }
  return false;
}
