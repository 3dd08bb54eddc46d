// Reads the headers of strings and slices.
import { Refusal } from './delve-frame.ts';
import { isInRegisters } from './go-memory.ts';
import type { GoVariable } from './go-variable.ts';

/** Where the elements of a slice, or the bytes of a string, are. */
export interface Extent {
  start: bigint;
  length: number;
  capacity: number;
}

export async function extentOfString(string: GoVariable): Promise<Extent> {
  const [start, length] = await Promise.all([string.word(0), string.word(1)]);
  return checkedExtent(start, length, length);
}

export async function extentOfSlice(slice: GoVariable): Promise<Extent> {
  const [start, length, capacity] = await Promise.all([slice.word(0), slice.word(1), slice.word(2)]);
  // Optimised code drops a capacity that it does not use, which then reads as zero.
  return checkedExtent(start, length, capacity === 0n && isInRegisters(slice.address) ? length : capacity);
}

/** Refuses a header that no running program could have made. */
export function checkedExtent(start: bigint, length: bigint, capacity: bigint): Extent {
  if (length > capacity || capacity > Number.MAX_SAFE_INTEGER || (start === 0n && length > 0n))
    throw new Refusal('its length is not valid: it may not have been set yet');
  return { start, length: Number(length), capacity: Number(capacity) };
}
