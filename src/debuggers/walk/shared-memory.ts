// Slices and C strings can share memory without starting at the same address. After the walk, these passes find such
// sharing from overlapping address ranges, and make it visible as edges to one box.
import { boxValue, hex, replaceValue, type FieldValue, type ObjectRecords } from './reader.ts';

/** A half-open range of addresses. */
interface AddressRange {
  start: bigint;
  end: bigint;
}

type ArrayRange = AddressRange & { key: string; isView?: true };
type StringRange = AddressRange & { field: FieldValue; storage: string | undefined };

/** Gives slices that reach the same memory an `array` field, which leads to their common backing array. */
export function linkSharedArrays(records: ObjectRecords): void {
  const byElementType = new Map<string, ArrayRange[]>();
  for (const [key, { span }] of records) {
    if (!span || span.start === span.end) continue;
    if (!byElementType.has(span.elementType)) byElementType.set(span.elementType, []);
    const range = { key, start: BigInt(span.start), end: BigInt(span.end), isView: span.isView };
    byElementType.get(span.elementType)!.push(range);
  }
  for (const [elementType, ranges] of byElementType) {
    for (const group of groupOverlapping(ranges)) {
      const slices = group.filter(({ isView }) => isView);
      if (group.length < 2 || slices.length === 0) continue;
      const { start } = group[0]!;
      const end = group.reduce((max, range) => (range.end > max ? range.end : max), 0n);
      const array = group.find((range) => !range.isView && range.start === start && range.end === end);
      const key = array?.key ?? addBackingArray(records, elementType, { start, end });
      for (const slice of slices)
        records.get(slice.key)!.fields.push({ kind: 'internal', name: 'array', target: { key } });
    }
  }
}

/** Adds an array that no variable names. Its key is made from its end address, which reslicing does not change. */
function addBackingArray(records: ObjectRecords, elementType: string, { start, end }: AddressRange): string {
  const key = `${hex(end)} end of ${elementType}`;
  records.set(key, { type: `[…]${elementType}`, summary: `backing array at ${hex(start)}`, fields: [] });
  return key;
}

/**
 * A C string is drawn as a value, unless two fields reach the same characters. Then the string gets a box. A pointer
 * into its middle gets a box for that suffix, whose `array` field leads to the whole string.
 */
export function boxSharedStrings(fields: Iterable<FieldValue>, records: ObjectRecords): void {
  const buffers: StringRange[] = [];
  const pointers: StringRange[] = [];
  for (const field of fields) {
    if (!field.text) continue;
    const { size, storage } = field.text;
    const start = BigInt(field.text.start);
    (storage ? buffers : pointers).push({ field, storage, start, end: start + BigInt(size) });
  }
  // A pointer to a single `char`, or to an array with no NUL, must not extend into the memory that follows it.
  const bufferEnds = new Map(buffers.map(({ start, end }) => [start, end]));
  for (const pointer of pointers) pointer.end = bufferEnds.get(pointer.start) ?? pointer.end;
  for (const group of groupOverlapping(buffers.concat(pointers)))
    if (group.length > 1 && group.some(({ storage }) => !storage)) boxStringGroup(group, records);
}

function boxStringGroup(group: StringRange[], records: ObjectRecords): void {
  const keyOf = ({ start }: StringRange): string => `${hex(start)} text`;
  const pointerTargets = new Set(group.filter(({ storage }) => !storage).map(keyOf));
  const wholeKey = keyOf(group[0]!);
  // Buffers come before pointers, so that a box gets the buffer's type where there is one.
  for (const range of group.toSorted((a, b) => Number(!a.storage) - Number(!b.storage))) {
    const { field, storage } = range;
    const key = keyOf(range);
    if (key !== wholeKey && !pointerTargets.has(key)) continue;
    if (!records.has(key)) {
      const box = boxValue(storage ?? 'char[]', { value: field.value, digest: field.digest });
      if (key !== wholeKey && !storage)
        box.fields.push({ kind: 'internal', name: 'array', target: { key: wholeKey } });
      records.set(key, box);
    }
    replaceValue(field, { target: { key }, embedded: storage ? true : undefined });
  }
}

/** Groups the ranges that overlap, directly or through other ranges. Each group is sorted by start address. */
function groupOverlapping<Range extends AddressRange>(ranges: Range[]): Range[][] {
  const groups: Range[][] = [];
  let end = -1n;
  for (const range of ranges.sort((a, b) => Number(a.start - b.start))) {
    if (range.start >= end) groups.push([]);
    groups.at(-1)!.push(range);
    if (range.end > end) end = range.end;
  }
  return groups;
}
