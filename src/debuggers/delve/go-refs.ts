// How the records of the host walk refer to Go objects.
import { hex, type FieldValue, type ObjectRecord, type ObjectRef } from '../walk/reader.ts';
import { isInRegisters } from './go-memory.ts';
import type { SliceHeader } from './go-variable.ts';

export interface GoRef extends ObjectRef {
  /** The full name of the type, including the import path of each package. */
  type: string;
  address: bigint;
  /** The object is a map, a channel or a closure, and `address` is that of a variable that refers to it. */
  isIndirect?: true;
  /** Set for a slice that has no header in the program's memory, and for a string that is too long to read whole. */
  header?: SliceHeader;
  /** The reason why the data at this address may be wrong. The object is read, and also marked as unreadable. */
  unreliableReason?: string;
  /** Set when the object is read, if it is on the paused goroutine's stack. See GoStack. */
  stackPosition?: { goroutine: bigint; bytesBelowHigh: bigint };
}

export type GoFieldValue = FieldValue<GoRef>;
export type GoObjectBody = Omit<ObjectRecord<GoRef>, 'type'>;

export const NIL: GoFieldValue = { value: 'nil' };

/** The key of a value starts with this if the value has no address in the program's memory. */
export const NO_ADDRESS_PREFIX = 'unaddressed';

export function refTo(type: string, address: bigint): GoRef {
  const key = `${hex(address)} ${type}`;
  return { key: isInRegisters(address) ? `${NO_ADDRESS_PREFIX} ${key}` : key, type, address };
}

export function pointerTo(type: string, address: bigint): GoFieldValue {
  // Go compiles generic code once for all pointer types, and the debug information names only that common "shape".
  if (type.includes('go.shape.')) return untypedPointerTo(address);
  return address === 0n ? NIL : { target: refTo(type, address) };
}

/** A pointer of unknown type becomes an edge later if the capture finds exactly one object at its address. */
export function untypedPointerTo(address: bigint): GoFieldValue {
  if (address === 0n) return NIL;
  return {
    unreadable: `the type of the value at ${hex(address)} is not known`,
    unresolvedTarget: hex(address),
  };
}
