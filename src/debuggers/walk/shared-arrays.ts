import { hex, overlapping, type AddressRange } from './address-ranges.ts';
import type { ObjectRecords } from './records.ts';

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
