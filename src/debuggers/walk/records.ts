import type { Address, FieldValue, ObjectRecord } from './reader.ts';

/** By key. */
export type ObjectRecords = Map<string, ObjectRecord<Address>>;

/** Every root and field of a walk. */
export type AllFieldValues = () => Iterable<FieldValue<Address>>;

/** Replaces what is held, but not where it is stored. */
export function replaceValue(held: FieldValue<Address>, content: FieldValue<Address>): void {
  held.target = held.weak = held.embedded = held.value = held.digest = undefined;
  held.unreadable = held.hides = held.mayLeadTo = held.boxType = held.text = undefined;
  Object.assign(held, content);
}

/** A box for a value that would otherwise be a row of its owner. */
export function valueBox(type: string, held: FieldValue<Address>): ObjectRecord<Address> {
  return { type, fields: [{ ...held, kind: 'internal', name: 'value' }] };
}
