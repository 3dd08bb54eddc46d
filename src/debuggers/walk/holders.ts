import type { Held, Place, Reading } from './reader.ts';

/** By key. */
export type Readings = Map<string, Reading<Place>>;

/** Every root and field of a walk. */
export type Holders = () => Iterable<Held<Place>>;

/** Replaces what is held, but not where it is stored. */
export function hold(held: Held<Place>, content: Held<Place>): void {
  held.target = held.weak = held.embedded = held.value = held.digest = undefined;
  held.unreadable = held.hides = held.mayLeadTo = held.boxType = held.text = undefined;
  Object.assign(held, content);
}

/** A box for a value that would otherwise be a row of its owner. */
export function valueBox(type: string, held: Held<Place>): Reading<Place> {
  return { type, fields: [{ ...held, kind: 'internal', name: 'value' }] };
}
