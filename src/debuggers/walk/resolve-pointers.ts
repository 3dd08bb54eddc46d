// A pointer may lead to a part of another object. That shows only once both have been read.
import type { FieldRecord, FieldValue, ObjectRef } from './reader.ts';
import { replaceValue, valueBox, type AllFieldValues, type ObjectRecords } from './reader.ts';
import { boxSharedText } from './shared-memory.ts';

/** Changes the roots and readings so that whatever is one piece of memory is one box. */
export function joinParts(roots: readonly FieldValue<ObjectRef>[], readings: ObjectRecords): void {
  function* holders(): Generator<FieldValue<ObjectRef>> {
    yield* roots;
    for (const { fields } of readings.values()) yield* fields;
  }
  dropWildObjects(holders, readings);
  const wholes = dropBaseParts(readings);
  boxValuesIteratedTo(holders, readings);
  settleDoubtfulPointers(holders, readings, wholes);
  settleEndIterators(holders, readings);
  for (const held of holders()) {
    const whole = held.target && wholes.get(held.target.key);
    if (whole !== undefined) held.target = { key: whole };
  }
  boxFieldsPointedAt(roots, readings);
  boxSharedText(holders, readings);
}

function dropWildObjects(holders: AllFieldValues, readings: ObjectRecords): void {
  for (const held of holders()) {
    const reading = held.target && readings.get(held.target.key);
    if (reading?.isWild) replaceValue(held, { unreadable: reading.unreadable });
  }
  for (const [key, { isWild }] of readings) if (isWild) readings.delete(key);
}

/** Gives the key of the whole object for the key of each base class's part. */
function dropBaseParts(readings: ObjectRecords): Map<string, string> {
  const parts = new Set([...readings.values()].flatMap(({ bases = [] }) => bases));
  const wholes = new Map<string, string>();
  for (const [key, { bases = [] }] of readings) {
    if (parts.has(key)) readings.delete(key);
    else for (const base of bases) wholes.set(base, key);
  }
  return wholes;
}

/** An iterator is known not to be an end once its container has listed the element. */
function boxValuesIteratedTo(holders: AllFieldValues, readings: ObjectRecords): void {
  const types = new Map<string | undefined, string>();
  for (const { mayLeadTo, boxType } of holders())
    if (mayLeadTo && boxType && !readings.has(mayLeadTo)) types.set(mayLeadTo, boxType);
  if (types.size === 0) return;
  for (const held of holders()) {
    const type = types.get(held.at);
    if (type !== undefined && types.delete(held.at)) readings.set(held.at!, valueBox(type, held));
  }
}

/** A `void *` or a union's pointer becomes an edge only where exactly one known object can be meant. */
function settleDoubtfulPointers(
  holders: AllFieldValues,
  readings: ObjectRecords,
  wholes: Map<string, string>,
): void {
  const candidates = new Map<string, string[]>();
  for (const { mayLeadTo } of holders()) if (mayLeadTo) candidates.set(mayLeadTo, []);
  if (candidates.size === 0) return;
  for (const key of readings.keys()) candidates.get(key.slice(0, key.indexOf(' ')))?.push(key);
  for (const held of holders()) {
    const { mayLeadTo } = held;
    if (!mayLeadTo) continue;
    const keys = readings.has(mayLeadTo) || wholes.has(mayLeadTo) ? [mayLeadTo] : candidates.get(mayLeadTo)!;
    if (keys.length === 1) replaceValue(held, { target: { key: keys[0]! }, weak: held.weak });
  }
}

/** An iterator that is still in doubt is an end if it points just outside a container that has been read. */
function settleEndIterators(holders: AllFieldValues, readings: ObjectRecords): void {
  const iterators = [];
  for (const held of holders()) if (held.mayLeadTo && held.boxType) iterators.push(held);
  if (iterators.length === 0) return;
  const ends = new Set([...readings.values()].flatMap(({ ends = [] }) => ends));
  for (const held of iterators) if (ends.has(held.mayLeadTo!)) replaceValue(held, { value: 'end' });
}

/** A number or a pointer that something points at has a box, and its owner holds that box. */
function boxFieldsPointedAt(roots: readonly FieldValue<ObjectRef>[], readings: ObjectRecords): void {
  const box = (
    held: FieldValue<ObjectRef> & Pick<FieldRecord<ObjectRef>, 'inherited'>,
    owner?: string,
  ): void => {
    const { at, inherited } = held;
    if (at && at !== owner && readings.has(at))
      replaceValue(held, { target: { key: at }, embedded: inherited ? undefined : true });
  };
  for (const root of roots) box(root);
  for (const [key, { fields }] of readings) for (const field of fields) box(field, key);
}
