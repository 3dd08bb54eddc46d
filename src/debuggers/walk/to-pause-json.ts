import type { FieldJson, ObjectJson, PauseJson, RootJson } from '../../graph/snapshot/pause-json.ts';
import type { FieldRecord, FieldValue, ObjectRecords, ObjectRef, RootRecord } from './reader.ts';
import { joinParts } from './resolve-pointers.ts';
import { linkSharedArrays } from './shared-memory.ts';

/** What a walk has read, as a pause. A field whose target lay beyond the budget is counted as omitted. */
export function toPauseJson(
  roots: readonly RootRecord<ObjectRef>[],
  readings: ObjectRecords,
  idOf: (key: string) => number,
): PauseJson & { notes: string[] } {
  joinParts(roots, readings);
  linkSharedArrays(readings);
  // Numbers go out nearest first.
  for (const key of readings.keys()) idOf(key);
  const contentOf = ({ target, weak, embedded, value, digest, unreadable }: FieldValue<ObjectRef>) =>
    target ? { ref: idOf(target.key), weak, embedded } : { value, digest, unreadable };
  const objects: ObjectJson[] = [];
  const notes = new Set<string>();
  for (const [key, { type, summary, digest, callable, unopened, note, ...reading }] of readings) {
    const kept = reading.fields.filter((_, index) => isListed(reading.fields, index, readings));
    const fields = kept.map((slot): FieldJson => ({
      kind: slot.kind,
      name: slot.name,
      inherited: slot.inherited,
      ...contentOf(slot),
    }));
    const omitted = Math.min((reading.omitted ?? 0) + reading.fields.length - kept.length, 2 ** 32 - 1);
    const unreadable = reading.unreadable ?? whatFieldsHide(kept);
    objects.push({ id: idOf(key), type, fields, summary, digest, callable, unreadable, unopened, omitted });
    if (note) notes.add(note);
  }
  // A root has no object that could be marked for it.
  for (const { name, target, hides } of roots) if (target && hides) notes.add(`${name}: ${hides}.`);
  const rootOf = (root: RootRecord<ObjectRef>): RootJson =>
    root.hides && !root.target
      ? { name: root.name, unreadable: root.hides }
      : { name: root.name, ...contentOf(root) };
  return {
    roots: roots.map(rootOf),
    objects,
    complete: objects.every(({ omitted }) => omitted === 0),
    notes: [...notes],
  };
}

function whatFieldsHide(fields: readonly FieldRecord<ObjectRef>[]): string | undefined {
  const first = fields.find(({ hides }) => hides);
  if (!first) return undefined;
  const label = /^\d+$/.test(first.name) ? `${first.kind} ${first.name}` : first.name;
  const others = fields.filter(({ hides }) => hides).length - 1;
  return `${label}${others > 0 ? ` (and ${others} more)` : ''}: ${first.hides}`;
}

/** The two halves of a map's entry stay or go together. */
function isListed(
  fields: readonly FieldRecord<ObjectRef>[],
  index: number,
  readings: ObjectRecords,
): boolean {
  const isRead = (slot?: FieldRecord<ObjectRef>): boolean => !slot?.target || readings.has(slot.target.key);
  const { kind } = fields[index]!;
  const otherHalf = kind === 'key' ? fields[index + 1] : kind === 'value' ? fields[index - 1] : undefined;
  return isRead(fields[index]) && isRead(otherHalf);
}
