/** Reads the entries of maps, sets, weak collections and arrays. */
import * as Code from '../../../graph/snapshot/slice.ts';
import type { IdentityTable } from '../../../tables/identity-table.ts';
import { call } from '../builtins/natives.ts';
import { isObject, ownValue } from '../builtins/reflect.ts';
import { newList, push, type SafeList } from '../builtins/safe-collections.ts';
import { slotValue, type HiddenProperties } from '../inspector/hidden-properties.ts';
import type { FieldSink } from './field-sink.ts';
import { readProperty } from './properties.ts';

const STOP_ITERATION = { __proto__: null };
/** How many indexes of a huge array may be tried for each element that the object may still list. */
const HOLES_PER_ELEMENT = 100;

export function readMap(sink: FieldSink, map: object): void {
  readEntries(sink, map, 'mapForEach', call('mapSize', map), 2, (position, value, key) =>
    sink.putEntry(position, key, value, 0),
  );
}

export function readSet(sink: FieldSink, set: object): void {
  readEntries(sink, set, 'setForEach', call('setSize', set), 1, (position, member) =>
    sink.put(Code.MEMBER, position, member),
  );
}

function readEntries(
  sink: FieldSink,
  collection: object,
  forEach: 'mapForEach' | 'setForEach',
  size: number,
  fieldsPerEntry: number,
  read: (position: number, value: unknown, key: unknown) => void,
): void {
  const end = sink.capacity / fieldsPerEntry;
  let position = 0;
  try {
    call(forEach, collection, (value: unknown, key: unknown) => {
      // eslint-disable-next-line @typescript-eslint/only-throw-error -- Only a throw ends `forEach` early.
      if (position >= end) throw STOP_ITERATION;
      read(position++, value, key);
    });
  } catch (error) {
    if (error !== STOP_ITERATION) throw error;
  }
  sink.head.omitted += (size - position) * fieldsPerEntry;
  if (sink.head.omitted > 0) sink.head.summary = `size ${size}`;
}

/** The inspector lists a WeakMap's entries as `{ key, value }`, and a WeakSet's as `{ value }`. */
export function readWeakEntries(
  sink: FieldSink,
  hidden: HiddenProperties,
  isMap: boolean,
  table: IdentityTable,
): void {
  const entries = (slotValue(hidden, '[[Entries]]') ?? []) as object[];
  const ordered = newList<{ key: unknown; value: unknown; rank: number }>();
  for (let index = 0; index < entries.length; index++) {
    const key = ownValue(entries[index]!, isMap ? 'key' : 'value');
    const rank = (isObject(key) ? table.get(key) : undefined) ?? 2 ** 53;
    push(ordered, { key, value: ownValue(entries[index]!, 'value'), rank });
  }
  // The engine's hash order changes from pause to pause, so sort the entries by their keys' serial numbers.
  call('sort', ordered, (a: { rank: number }, b: { rank: number }) => a.rank - b.rank);
  for (let position = 0; position < ordered.length; position++) {
    const { key, value } = ordered[position]!;
    if (isMap) sink.putEntry(position, key, value, Code.WEAK);
    else sink.put(Code.MEMBER | Code.WEAK, position, key);
  }
}

/** Lists an array's elements, and returns how many of `keys` are indexes. */
export function readElements(sink: FieldSink, array: unknown[], keys: SafeList<string | symbol>): number {
  const { length } = array;
  if (keys.length === 0) return readFirstElements(sink, array);
  // Indexes come first, and `length` is the first key after them.
  let count = keys.length - 1;
  while (keys[count] !== 'length') count--;
  for (let position = 0; position < count; position++) {
    const index = count === length ? position : +(keys[position] as string);
    readProperty(sink, array, index, Code.ELEMENT, index);
  }
  if (count < length || sink.head.omitted > 0) sink.head.summary = `length ${length}`;
  return count;
}

/** Lists the start of an array that is too large for its keys to be listed. */
function readFirstElements(sink: FieldSink, array: unknown[]): 0 {
  const { length } = array;
  const { capacity } = sink;
  const end = capacity * HOLES_PER_ELEMENT;
  let index = 0;
  for (; index < length && index < end && sink.capacity > 0 && sink.head.omitted < capacity; index++) {
    readProperty(sink, array, index, Code.ELEMENT, index);
  }
  sink.head.omitted += length - index;
  sink.head.summary = `length ${length}`;
  return 0;
}
