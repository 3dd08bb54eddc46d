import type { FieldValue, ObjectRef } from '../walk/reader.ts';
import { hex } from '../walk/reader.ts';
import type { Extent } from './extents.ts';
import { isInRegisters } from './go-memory.ts';

export interface GoPlace extends ObjectRef {
  /** The full name, with each package's path. */
  type: string;
  address: bigint;
  /** Set where the object is the map, channel or closure that the variable at `address` refers to. */
  isReferent?: true;
  /** Set for a slice that has no header in memory, and for a string that is too long to be a value. */
  extent?: Extent;
  /** Why what is read here may be wrong. */
  doubt?: string;
  /** Set once it has been read, if it lay on the paused goroutine's stack. */
  onStack?: { goroutine: bigint; depth: bigint };
}

export type GoHeld = FieldValue<GoPlace>;

export const NIL: GoHeld = { value: 'nil' };

/** How the key of a value starts if it has no address in the program's memory. */
export const UNADDRESSED = 'unaddressed';

export function placeOf(type: string, address: bigint): GoPlace {
  const key = `${hex(address)} ${type}`;
  return { key: isInRegisters(address) ? `${UNADDRESSED} ${key}` : key, type, address };
}

/** What a pointer holds. */
export function pointerTo(type: string, address: bigint): GoHeld {
  // Generic code is compiled once for all pointer types, and its debug information names only that "shape".
  if (type.includes('go.shape.')) return untypedPointerTo(address);
  return address === 0n ? NIL : { target: placeOf(type, address) };
}

/** It becomes an edge if the capture finds exactly one object at the address. */
export function untypedPointerTo(address: bigint): GoHeld {
  if (address === 0n) return NIL;
  return { unreadable: `the type of the value at ${hex(address)} is not known`, mayLeadTo: hex(address) };
}
