import type { FieldJson, ObjectJson, PauseJson, RootJson } from '../../graph/snapshot/pause-json.ts';
import type { FieldRecord, FieldValue, ObjectRecords, RootRecord } from './reader.ts';
import { resolvePointers } from './resolve-pointers.ts';
import { linkSharedArrays } from './shared-memory.ts';

/**
 * Converts the result of a host walk to the JSON form of a pause, and modifies `roots` and `records` on the way.
 * A field whose target was beyond the budget is counted as omitted.
 */
export function toPauseJson(
  roots: readonly RootRecord[],
  records: ObjectRecords,
  idOf: (key: string) => number,
): PauseJson & { notes: string[] } {
  resolvePointers(roots, records);
  linkSharedArrays(records);
  // Assign the serial numbers in breadth-first order, before the fields ask for them in another.
  for (const key of records.keys()) idOf(key);
  const contentOf = ({ target, weak, embedded, value, digest, unreadable }: FieldValue) =>
    target ? { ref: idOf(target.key), weak, embedded } : { value, digest, unreadable };
  const objects: ObjectJson[] = [];
  const notes = new Set<string>();
  for (const [key, { type, summary, digest, callable, unopened, note, ...record }] of records) {
    const kept = record.fields.filter((_, index) => isWithinBudget(record.fields, index, records));
    const fields = kept.map((field): FieldJson => {
      return { kind: field.kind, name: field.name, inherited: field.inherited, ...contentOf(field) };
    });
    const omitted = Math.min((record.omitted ?? 0) + record.fields.length - kept.length, 2 ** 32 - 1);
    const unreadable = record.unreadable ?? describeIncompleteFields(kept);
    objects.push({ id: idOf(key), type, fields, summary, digest, callable, unreadable, unopened, omitted });
    if (note) notes.add(note);
  }
  // A root has no parent object to mark as unreadable, so its `incompleteReason` is reported in a note.
  for (const { name, target, incompleteReason } of roots)
    if (target && incompleteReason) notes.add(`${name}: ${incompleteReason}.`);
  const rootJsonOf = (root: RootRecord): RootJson =>
    root.incompleteReason && !root.target
      ? { name: root.name, unreadable: root.incompleteReason }
      : { name: root.name, ...contentOf(root) };
  const complete = objects.every(({ omitted }) => omitted === 0);
  return { roots: roots.map(rootJsonOf), objects, complete, notes: [...notes] };
}

function describeIncompleteFields(fields: readonly FieldRecord[]): string | undefined {
  const [first, ...others] = fields.filter(({ incompleteReason }) => incompleteReason);
  if (!first) return undefined;
  const label = /^\d+$/.test(first.name) ? `${first.kind} ${first.name}` : first.name;
  return `${label}${others.length > 0 ? ` (and ${others.length} more)` : ''}: ${first.incompleteReason}`;
}

/** Whether the field's target was read. The key and the value of a map entry are kept or omitted together. */
function isWithinBudget(fields: readonly FieldRecord[], index: number, records: ObjectRecords): boolean {
  const isRead = (field?: FieldRecord): boolean => !field?.target || records.has(field.target.key);
  const { kind } = fields[index]!;
  const otherHalf = kind === 'key' ? fields[index + 1] : kind === 'value' ? fields[index - 1] : undefined;
  return isRead(fields[index]) && isRead(otherHalf);
}
