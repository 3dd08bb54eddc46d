/** Reads typed arrays, data views and buffers. Their bytes get a summary and a digest, but no fields. */
import * as Code from '../../../graph/snapshot/slice.ts';
import { call, construct } from '../builtins/natives.ts';
import type { FieldSink } from './field-sink.ts';
import { formatPrimitive } from './format.ts';
import { firstPassingBrandCheck } from './subtypes.ts';

const SHOWN_ELEMENTS = 8;
const HEX_DIGITS = '0123456789abcdef';

export function readTypedArray(sink: FieldSink, array: object): void {
  const length = call<number>('typedLength', array);
  const offset = call<number>('typedOffset', array);
  const buffer = call<object>('typedBuffer', array);
  const size = `length ${length}${offset > 0 ? ` from byte ${offset}` : ''}`;
  sink.head.summary =
    size + formatPreview(length, ', ', (index) => formatPrimitive((array as unknown[])[index]));
  if (length > SHOWN_ELEMENTS) digestBytes(sink, buffer, offset, call('typedByteLength', array));
  sink.put(Code.INTERNAL, 'buffer', buffer);
}

export function readDataView(sink: FieldSink, view: object): void {
  sink.put(Code.INTERNAL, 'buffer', call('viewBuffer', view));
  const size = formatByteCount(call('viewByteLength', view));
  sink.head.summary = `${size} from byte ${call<number>('viewOffset', view)}`;
}

export function readArrayBuffer(sink: FieldSink, buffer: object): void {
  const lengthGetter = firstPassingBrandCheck(['bufferByteLength', 'sharedByteLength'], buffer)!;
  const length = call<number>(lengthGetter, buffer);
  sink.head.summary = formatByteCount(length);
  // A detached buffer has no length, and cannot be viewed.
  if (length === 0) return;
  const bytes = construct<Uint8Array>('Uint8Array', buffer, 0, length);
  const hexAt = (index: number): string => HEX_DIGITS[bytes[index]! >> 4]! + HEX_DIGITS[bytes[index]! & 15]!;
  sink.head.summary += formatPreview(length, ' ', hexAt);
  if (length > SHOWN_ELEMENTS) digestBytes(sink, buffer, 0, length);
}

function digestBytes(sink: FieldSink, buffer: object, offset: number, length: number): void {
  sink.head.digest = sink.digester.digestBytes(construct('Uint8Array', buffer, offset, length), length);
}

function formatByteCount(count: number): string {
  return count === 1 ? '1 byte' : `${count} bytes`;
}

function formatPreview(length: number, separator: string, formatAt: (index: number) => string): string {
  let text = '';
  for (let index = 0; index < length && index < SHOWN_ELEMENTS; index++) {
    text += (index === 0 ? ': ' : separator) + formatAt(index);
  }
  return length > SHOWN_ELEMENTS ? `${text}${separator}…` : text;
}
