/**
 * Distinguishes classes that have the same name, as happens when a module is loaded twice. A probe prefixes the digest
 * of an instance of the Nth such class with `class-N`, for N from 2. The type's label then gets the suffix ` (N)`.
 */
import { perSnapshot, type Snapshot } from './snapshot.ts';
import { isShortened } from './truncation.ts';

const CLASS_PREFIX = /^class-(\d+)(?= |$)/;
const SUFFIX = / \(\d+\)$/;

/** The `class-N` that an object's digest starts with, if any. */
export function classPrefixOf(digest: string | undefined): string | undefined {
  return digest?.startsWith('class-') ? CLASS_PREFIX.exec(digest)?.[0] : undefined;
}

/** The N of the object's class, from 1. It is undefined where a missing digest may only mean that none was written. */
function classNumberOf(snapshot: Snapshot, object: number): number | undefined {
  const digest = snapshot.summaryDigest(object);
  if (digest !== undefined) return Number(classPrefixOf(digest)?.slice('class-'.length) ?? 1);
  return snapshot.isUnopened(object) || isShortened(snapshot.summary(object) ?? '') ? undefined : 1;
}

/** Maps each type name to the numbers of the classes with that name that have an instance in the snapshot. */
const classNumbersOf = perSnapshot((snapshot) => {
  const numbers = new Map<string, Set<number>>();
  for (let object = 0; object < snapshot.size; object++) {
    const number = classNumberOf(snapshot, object);
    if (number === undefined) continue;
    const type = snapshot.type(object);
    const ofType = numbers.get(type);
    if (ofType) ofType.add(number);
    else numbers.set(type, new Set([number]));
  }
  return numbers;
});

/**
 * The object's type as it is shown: `Money`, or `Money (2)` if another class of that name has an instance too. Pass
 * `otherPause` when the objects of two pauses are shown together.
 */
export function typeLabelOf(snapshot: Snapshot, object: number, otherPause?: Snapshot): string {
  const type = snapshot.type(object);
  const number = classNumberOf(snapshot, object);
  if (number === undefined) return type;
  const isAmbiguousIn = (pause: Snapshot): boolean => {
    const numbers = classNumbersOf(pause).get(type);
    return numbers !== undefined && (numbers.size > 1 || !numbers.has(number));
  };
  return isAmbiguousIn(snapshot) || (otherPause && isAmbiguousIn(otherPause)) ? `${type} (${number})` : type;
}

/** Splits a label, so that a long name can be shortened without losing the suffix. */
export function splitTypeLabel(label: string): [name: string, suffix: string] {
  const suffix = SUFFIX.exec(label)?.[0] ?? '';
  return [label.slice(0, label.length - suffix.length), suffix];
}
