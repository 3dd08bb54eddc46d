import * as Code from '../../../graph/snapshot/slice.ts';
import type { IdentityTable } from '../../../tables/identity-table.ts';
import { call } from '../builtins/natives.ts';
import { slotValue } from '../inspector/hidden-properties.ts';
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
import {
  formatRegExp,
  setStateSummary,
  summarizeDate,
  summarizeDomNode,
  summarizeError,
  summarizeFunction,
} from './summaries.ts';

export interface ReadContext {
  global: object;
  table: IdentityTable;
}

/** Says what the subject is, without entering it. */
export function readHead(
  { head }: FieldSink,
  { object, subtype, prototypeInfo, prototype, unopenedLabel: unopened }: ObjectInfo,
): void {
  head.type = subtype === 'proxy' ? 'Proxy' : prototypeInfo.type;
  if (typeof object === 'function') head.flags |= Code.CALLABLE;
  if (unopened) head.summary = unopened;
  else if (subtype === 'ordinary') head.summary = prototype === null ? 'null prototype' : undefined;
  else if (subtype === 'function') head.summary = summarizeFunction(object);
  else if (subtype === 'date') head.summary = summarizeDate(object);
  else if (subtype === 'error') head.summary = summarizeError(object);
  else if (subtype === 'node') head.summary = summarizeDomNode(object);
}

export function readFields(sink: FieldSink, info: ObjectInfo, context: ReadContext): void {
  const { subtype, hidden, prototype, prototypeInfo } = info;
  if (hidden) readPrivateFields(sink, hidden);
  const keysRead = subtype === 'ordinary' ? 0 : readContents(sink, info, context);
  readProperties(sink, info, keysRead);
  if (prototypeInfo.opaque) readOpaque(sink, info);
  // Each generator function has a prototype of its own, which stands for a class's.
  if (prototypeInfo.isClass || subtype === 'generator')
    readInherited(sink, info.object, prototypeInfo.inheritedData);
  else sink.put(Code.INTERNAL, 'prototype', prototype);
}

/** Starts the digest of an instance of the second or a later class of one name with that class's number. */
export function addClassTag({ head }: FieldSink, { prototypeInfo: { classTag } }: ObjectInfo): void {
  if (classTag !== undefined)
    head.digest = head.digest === undefined ? classTag : `${classTag} ${head.digest}`;
}

/** Reads what objects of the subject's sort hold. Gives how many of its first keys that accounts for. */
function readContents(sink: FieldSink, info: ObjectInfo, { global, table }: ReadContext): number {
  const { object, subtype, keys, hidden } = info;
  switch (subtype) {
    case 'array':
      return readElements(sink, object as unknown[], keys);
    case 'typedarray':
      readTypedArray(sink, object);
      return call('typedLength', object);
    case 'boxed':
      return readBoxed(sink, object);
    case 'map':
      readMap(sink, object);
      break;
    case 'set':
      readSet(sink, object);
      break;
    case 'dataview':
      readDataView(sink, object);
      break;
    case 'arraybuffer':
      readArrayBuffer(sink, object);
      break;
    case 'regexp':
      setStateSummary(sink, formatRegExp(object));
      break;
    case 'weakref':
      sink.put(Code.INTERNAL | Code.WEAK, 'target', call('deref', object));
      break;
    case 'weakmap':
    case 'weakset':
      if (hidden)
        readWeakEntries(
          sink,
          (slotValue(hidden, '[[Entries]]') ?? []) as object[],
          subtype === 'weakmap',
          table,
        );
      break;
    case 'function':
      if (hidden) readFunction(sink, object, hidden);
      break;
    case 'proxy':
      if (hidden) readProxy(sink, hidden);
      break;
    case 'promise':
      if (hidden) readPromise(sink, hidden);
      break;
    case 'generator':
      if (hidden) readGenerator(sink, hidden, global);
      break;
  }
  return 0;
}

function readBoxed(sink: FieldSink, box: object): number {
  const primitive = call<unknown>(firstPassingBrandCheck(UNBOXERS, box)!, box);
  sink.head.summary = formatPrimitive(primitive);
  sink.head.digest = sink.digestOf(primitive);
  return typeof primitive === 'string' ? primitive.length : 0;
}
