import * as Code from '../../../graph/snapshot/slice.ts';
import { call, construct } from '../builtins/natives.ts';
import type { FieldSink } from './field-sink.ts';
import { firstAccepting } from './sorts.ts';
import { spell } from './spell.ts';

const SHOWN_ELEMENTS = 8;
const HEX_DIGITS = '0123456789abcdef';

export function readTypedArray(sink: FieldSink, array: object): void {
  const length = call<number>('typedLength', array);
  const offset = call<number>('typedOffset', array);
  const buffer = call<object>('typedBuffer', array);
  const size = `length ${length}${offset > 0 ? ` from byte ${offset}` : ''}`;
  sink.head.summary = size + preview(length, ', ', (index) => spell((array as unknown[])[index]));
  if (length > SHOWN_ELEMENTS) digestBytes(sink, buffer, offset, call('typedByteLength', array));
  sink.put(Code.INTERNAL, 'buffer', buffer);
}

export function readDataView(sink: FieldSink, view: object): void {
  sink.put(Code.INTERNAL, 'buffer', call('viewBuffer', view));
  sink.head.summary = `${countBytes(call('viewByteLength', view))} from byte ${call<number>('viewOffset', view)}`;
}

export function readArrayBuffer(sink: FieldSink, buffer: object): void {
  const length = call<number>(firstAccepting(['bufferByteLength', 'sharedByteLength'], buffer)!, buffer);
  sink.head.summary = countBytes(length);
  // A detached buffer has no length, and cannot be viewed.
  if (length === 0) return;
  const bytes = construct<Uint8Array>('Uint8Array', buffer, 0, length);
  sink.head.summary += preview(
    length,
    ' ',
    (index) => HEX_DIGITS[bytes[index]! >> 4]! + HEX_DIGITS[bytes[index]! & 15]!,
  );
  if (length > SHOWN_ELEMENTS) digestBytes(sink, buffer, 0, length);
}

function digestBytes(sink: FieldSink, buffer: object, offset: number, length: number): void {
  sink.head.digest = sink.digester.ofBytes(construct('Uint8Array', buffer, offset, length), length);
}

function countBytes(count: number): string {
  return count === 1 ? '1 byte' : `${count} bytes`;
}

function preview(length: number, separator: string, spellAt: (index: number) => string): string {
  let text = '';
  for (let index = 0; index < length && index < SHOWN_ELEMENTS; index++) {
    text += (index === 0 ? ': ' : separator) + spellAt(index);
  }
  return length > SHOWN_ELEMENTS ? `${text}${separator}…` : text;
}
