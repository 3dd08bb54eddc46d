import { hex, overlapping, type AddressRange } from './address-ranges.ts';
import type { Address, FieldValue } from './reader.ts';
import { replaceValue, valueBox, type AllFieldValues, type ObjectRecords } from './records.ts';

interface Text extends AddressRange {
  held: FieldValue<Address>;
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
