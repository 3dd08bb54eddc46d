import type { FieldValue, ObjectRecords, ObjectRef } from './reader.ts';
import { hex, replaceValue, valueBox, type AllFieldValues } from './reader.ts';
/** A run of addresses, without its `end`. */
export interface AddressRange {
  start: bigint;
  end: bigint;
}

/** The groups that chains of overlaps make, each ordered by address. */
export function overlapping<Item extends AddressRange>(stretches: Item[]): Item[][] {
  const groups: Item[][] = [];
  let end = -1n;
  for (const stretch of stretches.sort((a, b) => Number(a.start - b.start))) {
    if (stretch.start >= end) groups.push([]);
    groups.at(-1)!.push(stretch);
    if (stretch.end > end) end = stretch.end;
  }
  return groups;
}

interface Elements extends AddressRange {
  key: string;
  isView: boolean;
}

/** Gives slices that reach the same memory an `array` field that leads to one box. */
export function linkSharedArrays(readings: ObjectRecords): void {
  const byElementType = new Map<string, Elements[]>();
  for (const [key, { span }] of readings) {
    if (!span || span.start === span.end) continue;
    if (!byElementType.has(span.elementType)) byElementType.set(span.elementType, []);
    const stretch = { key, start: BigInt(span.start), end: BigInt(span.end), isView: span.isView === true };
    byElementType.get(span.elementType)!.push(stretch);
  }
  for (const [elementType, stretches] of byElementType) {
    for (const group of overlapping(stretches)) {
      const views = group.filter(({ isView }) => isView);
      if (group.length < 2 || views.length === 0) continue;
      const last = group.reduce((last, { end }) => (end > last ? end : last), 0n);
      const owner = group.find(
        ({ isView, start, end }) => !isView && start === group[0]!.start && end === last,
      );
      const key = owner?.key ?? addArray(readings, elementType, { start: group[0]!.start, end: last });
      for (const view of views)
        readings.get(view.key)!.fields.push({ kind: 'internal', name: 'array', target: { key } });
    }
  }
}

/** An array that no variable names. It is known by its end, which reslicing leaves in place. */
function addArray(readings: ObjectRecords, elementType: string, { start, end }: AddressRange): string {
  const key = `${hex(end)} end of ${elementType}`;
  readings.set(key, { type: `[…]${elementType}`, summary: `backing array at ${hex(start)}`, fields: [] });
  return key;
}

interface Text extends AddressRange {
  held: FieldValue<ObjectRef>;
  storage: string | undefined;
}

/**
 * A C string is a value, unless two ways lead to the same characters. Then it has a box, and a pointer into its middle
 * leads to a box for that part, whose `array` is the whole.
 */
export function boxSharedText(holders: AllFieldValues, readings: ObjectRecords): void {
  const stored = new Map<string, Text>();
  const pointers: Text[] = [];
  const texts: Text[] = [];
  for (const held of holders()) {
    if (!held.text) continue;
    const { size, storage } = held.text;
    const start = BigInt(held.text.start);
    const text = { held, storage, start, end: start + BigInt(size) };
    if (storage) stored.set(held.text.start, text);
    (storage ? texts : pointers).push(text);
  }
  // What follows a lone `char`, or an array with no NUL, belongs to something else.
  for (const pointer of pointers) pointer.end = stored.get(hex(pointer.start))?.end ?? pointer.end;
  for (const group of overlapping(texts.concat(pointers)))
    if (group.length > 1 && group.some(({ storage }) => !storage)) boxGroup(group, readings);
}

function boxGroup(group: Text[], readings: ObjectRecords): void {
  const keyOf = ({ start }: Text): string => `${hex(start)} text`;
  const pointedAt = new Set(group.filter(({ storage }) => !storage).map(keyOf));
  const whole = keyOf(group[0]!);
  // Of the ways to one address, the storage comes first, since it knows the type.
  for (const text of group.toSorted((a, b) => Number(!a.storage) - Number(!b.storage))) {
    const { held, storage } = text;
    const key = keyOf(text);
    if (key !== whole && !pointedAt.has(key)) continue;
    if (!readings.has(key)) {
      const box = valueBox(storage ?? 'char[]', { value: held.value, digest: held.digest });
      if (key !== whole && !storage)
        box.fields.push({ kind: 'internal', name: 'array', target: { key: whole } });
      readings.set(key, box);
    }
    replaceValue(held, { target: { key }, embedded: storage ? true : undefined });
  }
}
