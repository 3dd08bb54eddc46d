/**
 * Tells apart classes that have one name, as after a module was loaded twice. A probe starts the digest of an
 * instance of the second or later such class with `class-N`, and the label of each gets the suffix ` (N)`.
 */
import { perSnapshot, type Snapshot } from './snapshot.ts';
import { isShortened } from './truncation.ts';

const CLASS_PREFIX = /^class-(\d+)(?= |$)/;
const SUFFIX = / \(\d+\)$/;

/** The `class-N` that an object's digest starts with, if any. */
export function classPrefixOf(digest: string | undefined): string | undefined {
  return digest?.startsWith('class-') ? CLASS_PREFIX.exec(digest)?.[0] : undefined;
}

/** Which class of its name the object belongs to, from 1. Undefined where a probe may have written no digest at all. */
function classNumberOf(snapshot: Snapshot, object: number): number | undefined {
  const digest = snapshot.summaryDigest(object);
  if (digest !== undefined) return Number(classPrefixOf(digest)?.slice('class-'.length) ?? 1);
  return snapshot.isUnopened(object) || isShortened(snapshot.summary(object) ?? '') ? undefined : 1;
}

/** For each type's name, the numbers of the classes that have an instance. */
const classNumbersOf = perSnapshot((snapshot) => {
  const numbers = new Map<string, Set<number>>();
  for (let object = 0; object < snapshot.size; object++) {
    const number = classNumberOf(snapshot, object);
    if (number === undefined) continue;
    const type = snapshot.type(object);
    const known = numbers.get(type);
    if (known) known.add(number);
    else numbers.set(type, new Set([number]));
  }
  return numbers;
});

/**
 * The object's type as it is shown: `Money`, or `Money (2)` if another class of that name has an instance too.
 * `beside` is another pause whose objects are shown with this one's.
 */
export function typeLabelOf(snapshot: Snapshot, object: number, beside?: Snapshot): string {
  const type = snapshot.type(object);
  const number = classNumberOf(snapshot, object);
  if (number === undefined) return type;
  const hasNamesake = (pause: Snapshot): boolean => {
    const numbers = classNumbersOf(pause).get(type);
    return numbers !== undefined && (numbers.size > 1 || !numbers.has(number));
  };
  return hasNamesake(snapshot) || (beside && hasNamesake(beside)) ? `${type} (${number})` : type;
}

/** A label's two parts, so that a long name can be shortened without losing the suffix. */
export function splitTypeLabel(label: string): [name: string, suffix: string] {
  const suffix = SUFFIX.exec(label)?.[0] ?? '';
  return [label.slice(0, label.length - suffix.length), suffix];
}
