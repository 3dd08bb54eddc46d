/** Writes an examined object to the sink, by choosing the reader for its subtype. The walk calls this. */
import * as Code from '../../../graph/snapshot/slice.ts';
import type { IdentityTable } from '../../../tables/identity-table.ts';
import { call } from '../builtins/natives.ts';
import { readArrayBuffer, readDataView, readTypedArray } from './binary.ts';
import { readElements, readMap, readSet, readWeakEntries } from './collections.ts';
import type { FieldSink } from './field-sink.ts';
import { formatPrimitive } from './format.ts';
import { readInherited } from './inherited.ts';
import { readFunction, readGenerator, readPrivateFields, readPromise, readProxy } from './internal-slots.ts';
import type { ObjectInfo } from './object-info.ts';
import { readOpaque } from './opaque.ts';
import { readProperties } from './properties.ts';
import { firstPassingBrandCheck, UNBOXERS } from './subtypes.ts';
import { formatRegExp, setStateSummary, summaryOf } from './summaries.ts';

export interface ReadContext {
  global: object;
  table: IdentityTable;
}

/** Sets the object's type, flags and summary, which even an unopened object has. */
export function readHead({ head }: FieldSink, info: ObjectInfo): void {
  const { object, subtype, prototypeInfo, unopenedLabel } = info;
  head.type = subtype === 'proxy' ? 'Proxy' : prototypeInfo.type;
  if (typeof object === 'function') head.flags |= Code.CALLABLE;
  head.summary = unopenedLabel || summaryOf(info);
}

export function readFields(sink: FieldSink, info: ObjectInfo, context: ReadContext): void {
  const { subtype, hidden, prototype, prototypeInfo } = info;
  if (hidden) readPrivateFields(sink, hidden);
  const keysRead = subtype === 'ordinary' ? 0 : readContents(sink, info, context);
  readProperties(sink, info, keysRead);
  if (prototypeInfo.opaque) readOpaque(sink, info);
  // Each generator function has its own prototype, which is treated like a class's.
  if (prototypeInfo.isClass || subtype === 'generator')
    readInherited(sink, info.object, prototypeInfo.inheritedData);
  else sink.put(Code.INTERNAL, 'prototype', prototype);
}

/** Prefixes the digest with the class's tag, so that instances of same-named classes never look alike. */
export function addClassTag({ head }: FieldSink, { prototypeInfo: { classTag } }: ObjectInfo): void {
  if (classTag !== undefined)
    head.digest = head.digest === undefined ? classTag : `${classTag} ${head.digest}`;
}

/** Reads the contents specific to the object's subtype. Returns how many leading keys that covers. */
function readContents(sink: FieldSink, info: ObjectInfo, { global, table }: ReadContext): number {
  const { object, subtype, keys, hidden } = info;
  if (subtype === 'array') return readElements(sink, object as unknown[], keys);
  if (subtype === 'boxed') return readBoxed(sink, object);
  if (subtype === 'typedarray') {
    readTypedArray(sink, object);
    return call('typedLength', object);
  }
  if (subtype === 'map') readMap(sink, object);
  else if (subtype === 'set') readSet(sink, object);
  else if (subtype === 'dataview') readDataView(sink, object);
  else if (subtype === 'arraybuffer') readArrayBuffer(sink, object);
  else if (subtype === 'regexp') setStateSummary(sink, formatRegExp(object));
  else if (subtype === 'weakref') sink.put(Code.INTERNAL | Code.WEAK, 'target', call('deref', object));
  // The contents of the remaining subtypes come from the inspector.
  if (!hidden) return 0;
  if (subtype === 'function') readFunction(sink, object, hidden);
  else if (subtype === 'proxy') readProxy(sink, hidden);
  else if (subtype === 'promise') readPromise(sink, hidden);
  else if (subtype === 'generator') readGenerator(sink, hidden, global);
  else if (subtype === 'weakmap') readWeakEntries(sink, hidden, true, table);
  else if (subtype === 'weakset') readWeakEntries(sink, hidden, false, table);
  return 0;
}

function readBoxed(sink: FieldSink, box: object): number {
  const primitive = call<unknown>(firstPassingBrandCheck(UNBOXERS, box)!, box);
  sink.head.summary = formatPrimitive(primitive);
  sink.head.digest = sink.digestOf(primitive);
  return typeof primitive === 'string' ? primitive.length : 0;
}
