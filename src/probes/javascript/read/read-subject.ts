import * as Code from '../../../graph/snapshot/slice.ts';
import type { IdentityTable } from '../../../tables/identity-table.ts';
import { call } from '../builtins/natives.ts';
import { slot } from '../engine/answer.ts';
import { readElements } from './arrays.ts';
import { readArrayBuffer, readDataView, readTypedArray } from './binary.ts';
import { readMap, readSet, readWeakEntries } from './collections.ts';
import type { FieldSink } from './field-sink.ts';
import { readFunction, readGenerator, readPrivateFields, readPromise, readProxy } from './hidden.ts';
import { readInherited } from './inherited.ts';
import { readOpaque } from './opaque.ts';
import { readProperties } from './properties.ts';
import { firstAccepting, UNBOXERS } from './sorts.ts';
import { spell } from './spell.ts';
import type { Subject } from './subject.ts';
import {
  spellRegExp,
  summarizeDate,
  summarizeError,
  summarizeFunction,
  summarizeNode,
  summarizeWhole,
} from './summaries.ts';

export interface Surroundings {
  global: object;
  table: IdentityTable;
}

/** Says what the subject is, without entering it. */
export function readHead({ head }: FieldSink, { object, sort, lineage, prototype, closed }: Subject): void {
  head.type = sort === 'proxy' ? 'Proxy' : lineage.type;
  if (typeof object === 'function') head.flags |= Code.CALLABLE;
  if (closed) head.summary = closed;
  else if (sort === 'ordinary') head.summary = prototype === null ? 'null prototype' : undefined;
  else if (sort === 'function') head.summary = summarizeFunction(object);
  else if (sort === 'date') head.summary = summarizeDate(object);
  else if (sort === 'error') head.summary = summarizeError(object);
  else if (sort === 'node') head.summary = summarizeNode(object);
}

export function readFields(sink: FieldSink, subject: Subject, surroundings: Surroundings): void {
  const { sort, answer, prototype, lineage } = subject;
  if (answer) readPrivateFields(sink, answer);
  const keysRead = sort === 'ordinary' ? 0 : readContents(sink, subject, surroundings);
  readProperties(sink, subject, keysRead);
  if (lineage.opaque) readOpaque(sink, subject);
  // Each generator function has a prototype of its own, which stands for a class's.
  if (lineage.isClass || sort === 'generator') readInherited(sink, subject.object, lineage.data);
  else sink.put(Code.INTERNAL, 'prototype', prototype);
}

/** Starts the digest of an instance of the second or a later class of one name with that class's number. */
export function markNamesake({ head }: FieldSink, { lineage: { namesake } }: Subject): void {
  if (namesake !== undefined)
    head.digest = head.digest === undefined ? namesake : `${namesake} ${head.digest}`;
}

/** Reads what objects of the subject's sort hold. Gives how many of its first keys that accounts for. */
function readContents(sink: FieldSink, subject: Subject, { global, table }: Surroundings): number {
  const { object, sort, keys, answer } = subject;
  switch (sort) {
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
      summarizeWhole(sink, spellRegExp(object));
      break;
    case 'weakref':
      sink.put(Code.INTERNAL | Code.WEAK, 'target', call('deref', object));
      break;
    case 'weakmap':
    case 'weakset':
      if (answer)
        readWeakEntries(sink, (slot(answer, '[[Entries]]') ?? []) as object[], sort === 'weakmap', table);
      break;
    case 'function':
      if (answer) readFunction(sink, object, answer);
      break;
    case 'proxy':
      if (answer) readProxy(sink, answer);
      break;
    case 'promise':
      if (answer) readPromise(sink, answer);
      break;
    case 'generator':
      if (answer) readGenerator(sink, answer, global);
      break;
  }
  return 0;
}

function readBoxed(sink: FieldSink, box: object): number {
  const primitive = call<unknown>(firstAccepting(UNBOXERS, box)!, box);
  sink.head.summary = spell(primitive);
  sink.head.digest = sink.digestOf(primitive);
  return typeof primitive === 'string' ? primitive.length : 0;
}
