import * as Code from '../../../graph/snapshot/slice.ts';
import type { List } from '../builtins/natives.ts';
import type { FieldSink } from './field-sink.ts';
import { readProperty } from './properties.ts';

/** How many holes may be passed for each element that there is room for. */
const HOLES_PER_ELEMENT = 100;

/** Lists the elements, and gives how many of `keys` were theirs. */
export function readElements(sink: FieldSink, array: unknown[], keys: List<string | symbol>): number {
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

function readFirstElements(sink: FieldSink, array: unknown[]): 0 {
  const { length } = array;
  const end = sink.room * HOLES_PER_ELEMENT;
  let index = 0;
  for (
    ;
    index < length && index < end && sink.room > 0 && sink.head.omitted < end / HOLES_PER_ELEMENT;
    index++
  ) {
    readProperty(sink, array, index, Code.ELEMENT, index);
  }
  sink.head.omitted += length - index;
  sink.head.summary = `length ${length}`;
  return 0;
}
