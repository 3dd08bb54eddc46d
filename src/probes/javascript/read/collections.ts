import * as Code from '../../../graph/snapshot/slice.ts';
import type { IdentityTable } from '../../../tables/identity-table.ts';
import { call, list, push } from '../builtins/natives.ts';
import { isObject, ownValue } from '../builtins/reflect.ts';
import type { FieldSink } from './field-sink.ts';

const ENOUGH = { __proto__: null };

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
  const end = sink.room / fieldsPerEntry;
  let position = 0;
  try {
    call(forEach, collection, (value: unknown, key: unknown) => {
      // eslint-disable-next-line @typescript-eslint/only-throw-error -- Only a throw ends `forEach` early.
      if (position >= end) throw ENOUGH;
      read(position++, value, key);
    });
  } catch (error) {
    if (error !== ENOUGH) throw error;
  }
  sink.head.omitted += (size - position) * fieldsPerEntry;
  if (sink.head.omitted > 0) sink.head.summary = `size ${size}`;
}

/** `entries` is the engine's list of `{ key, value }` for a WeakMap, or of `{ value }` for a WeakSet. */
export function readWeakEntries(
  sink: FieldSink,
  entries: object[],
  isMap: boolean,
  table: IdentityTable,
): void {
  const ordered = list<{ key: unknown; value: unknown; rank: number }>();
  for (let index = 0; index < entries.length; index++) {
    const key = ownValue(entries[index]!, isMap ? 'key' : 'value');
    const rank = (isObject(key) ? table.get(key) : undefined) ?? 2 ** 53;
    push(ordered, { key, value: ownValue(entries[index]!, 'value'), rank });
  }
  // The engine lists them by hash, which would move them about from pause to pause.
  call('sort', ordered, (a: { rank: number }, b: { rank: number }) => a.rank - b.rank);
  for (let position = 0; position < ordered.length; position++) {
    const { key, value } = ordered[position]!;
    if (isMap) sink.putEntry(position, key, value, Code.WEAK);
    else sink.put(Code.MEMBER | Code.WEAK, position, key);
  }
}
