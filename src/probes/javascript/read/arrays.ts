import * as Code from '../../../graph/snapshot/slice.ts';
import { natives, ownKeys, type List } from '../builtins/natives.ts';
import type { FieldSink } from './field-sink.ts';
import { readProperty } from './properties.ts';

const DENSITY_SAMPLES = 1024;
/** How many holes may be passed for each element that there is room for. */
const HOLES_PER_ELEMENT = 100;

/** An array's own keys, unless it seems to hold more than `room` elements: each key costs a string. */
export function arrayKeys(array: unknown[], room: number): List<string | symbol> | undefined {
  const { length } = array;
  if (length <= room) return ownKeys(array);
  let present = 0;
  for (let sample = 0; sample < DENSITY_SAMPLES; sample++) {
    const index = ((sample + 0.5) * length) / DENSITY_SAMPLES;
    if (natives.hasOwn(array, index - (index % 1))) present++;
  }
  return present > 1 && (present / DENSITY_SAMPLES) * length > room ? undefined : ownKeys(array);
}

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
