// In a compiled language, a pointer may lead into another object: to a base class, a field or an element. That is known
// only once both have been read, so these passes run after the walk. They give each piece of memory exactly one box.
import { boxValue, replaceValue, type FieldValue, type ObjectRecords } from './reader.ts';
import { boxSharedStrings } from './shared-memory.ts';

/** Iterates over every root and field. It is a function because the passes add and remove records. */
type AllFields = () => Iterable<FieldValue>;

/** Modifies the roots and the records in place. */
export function resolvePointers(roots: readonly FieldValue[], records: ObjectRecords): void {
  function* allFields(): Generator<FieldValue> {
    yield* roots;
    for (const { fields } of records.values()) yield* fields;
  }
  dropWildObjects(allFields, records);
  const derivedKeys = dropBaseSubobjects(records);
  boxIteratorTargets(allFields, records);
  resolveUnsafePointers(allFields, records, derivedKeys);
  resolveEndIterators(allFields, records);
  for (const field of allFields()) {
    const derivedKey = field.target && derivedKeys.get(field.target.key);
    if (derivedKey !== undefined) field.target = { key: derivedKey };
  }
  linkBoxedFields(roots, records);
  boxSharedStrings(allFields(), records);
}

function dropWildObjects(allFields: AllFields, records: ObjectRecords): void {
  for (const field of allFields()) {
    const record = field.target && records.get(field.target.key);
    if (record?.isWild) replaceValue(field, { unreadable: record.unreadable });
  }
  for (const [key, { isWild }] of records) if (isWild) records.delete(key);
}

/** Returns a map from the key of each base class subobject to the key of the most derived object. */
function dropBaseSubobjects(records: ObjectRecords): Map<string, string> {
  const baseKeys = new Set([...records.values()].flatMap(({ bases = [] }) => bases));
  const derivedKeys = new Map<string, string>();
  for (const [key, { bases = [] }] of records) {
    if (baseKeys.has(key)) records.delete(key);
    else for (const base of bases) derivedKeys.set(base, key);
  }
  return derivedKeys;
}

/** An iterator may be an end iterator, so its target gets a box only if a container has listed that element. */
function boxIteratorTargets(allFields: AllFields, records: ObjectRecords): void {
  const typesByKey = new Map<string | undefined, string>();
  for (const { unresolvedTarget, boxType } of allFields())
    if (unresolvedTarget && boxType && !records.has(unresolvedTarget))
      typesByKey.set(unresolvedTarget, boxType);
  if (typesByKey.size === 0) return;
  for (const field of allFields()) {
    const type = typesByKey.get(field.at);
    if (type !== undefined && typesByKey.delete(field.at)) records.set(field.at!, boxValue(type, field));
  }
}

/** A `void *`, or a pointer in a union, becomes an edge only if exactly one captured object matches it. */
function resolveUnsafePointers(
  allFields: AllFields,
  records: ObjectRecords,
  derivedKeys: Map<string, string>,
): void {
  const keysByAddress = new Map<string, string[]>();
  for (const { unresolvedTarget } of allFields())
    if (unresolvedTarget) keysByAddress.set(unresolvedTarget, []);
  if (keysByAddress.size === 0) return;
  for (const key of records.keys()) keysByAddress.get(key.slice(0, key.indexOf(' ')))?.push(key);
  for (const field of allFields()) {
    const { unresolvedTarget } = field;
    if (!unresolvedTarget) continue;
    const isExactKey = records.has(unresolvedTarget) || derivedKeys.has(unresolvedTarget);
    const keys = isExactKey ? [unresolvedTarget] : keysByAddress.get(unresolvedTarget)!;
    if (keys.length === 1) replaceValue(field, { target: { key: keys[0]! }, weak: field.weak });
  }
}

/** An iterator that is still unresolved is shown as `end` if it points just outside a captured container. */
function resolveEndIterators(allFields: AllFields, records: ObjectRecords): void {
  const iterators = [];
  for (const field of allFields()) if (field.unresolvedTarget && field.boxType) iterators.push(field);
  if (iterators.length === 0) return;
  const endKeys = new Set([...records.values()].flatMap(({ ends = [] }) => ends));
  for (const field of iterators)
    if (endKeys.has(field.unresolvedTarget!)) replaceValue(field, { value: 'end' });
}

/** A scalar field has a box if something points at it. The field then becomes an edge to that box. */
function linkBoxedFields(roots: readonly FieldValue[], records: ObjectRecords): void {
  const link = (field: FieldValue & { inherited?: true }, parentKey?: string): void => {
    const { at, inherited } = field;
    if (at && at !== parentKey && records.has(at))
      replaceValue(field, { target: { key: at }, embedded: inherited ? undefined : true });
  };
  for (const root of roots) link(root);
  for (const [key, { fields }] of records) for (const field of fields) link(field, key);
}
