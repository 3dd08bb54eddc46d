/** Reads ordinary properties from their descriptors. A getter is listed, but never run. */
import * as Code from '../../../graph/snapshot/slice.ts';
import { call, getDescriptor, natives, type Descriptor } from '../builtins/natives.ts';
import { errorMessageOf, isAccessor, isNativeSource, sourceOf } from '../builtins/reflect.ts';
import type { FieldName, FieldSink } from './field-sink.ts';
import { formatKey } from './format.ts';
import type { ObjectInfo } from './object-info.ts';
import type { Subtype } from './subtypes.ts';

const GETTER_VARIABLES = "the getter's variables are not read";

/**
 * An error's `stack` is formatted on first read, which calls `Error.prepareStackTrace` and the error's
 * getters. Before Node 22 it looks like data, and even reading its descriptor formats it. So it is always
 * treated as a getter.
 */
export function hasLazyStack(object: object): boolean {
  return natives.hasOwn(object, 'stack') === true && !call('isEnumerable', object, 'stack');
}

export function readProperty(
  sink: FieldSink,
  object: object,
  key: PropertyKey,
  code: number,
  name: FieldName,
): void {
  let descriptor: Descriptor | undefined;
  try {
    descriptor = getDescriptor(object, key);
  } catch (error) {
    // This happens for an uninitialised module binding, and for a cross-origin window.
    return sink.putUnreadable(code, name, errorMessageOf(error));
  }
  if (!isAccessor(descriptor)) return descriptor && sink.put(code, name, descriptor.value);
  if (mayKeepStateInClosure(descriptor!.get)) sink.putUnreadable(Code.ACCESSOR, name, GETTER_VARIABLES);
  else sink.putAccessor(name);
}

/** An own getter that never mentions `this` gets its value from elsewhere, most often from a closure. */
function mayKeepStateInClosure(getter: object | undefined): boolean {
  if (!getter) return false;
  const source = sourceOf(getter);
  return !isNativeSource(source) && !call<boolean>('includes', source, 'this');
}

/** Lists the object's own keys from index `first` on, and then the getters of its classes. */
export function readProperties(sink: FieldSink, info: ObjectInfo, first: number): void {
  const { object, keys, subtype, prototypeInfo } = info;
  for (let index = first; index < keys.length; index++) {
    if (sink.capacity <= 0) {
      sink.head.omitted += keys.length - index;
      break;
    }
    const key = keys[index]!;
    if (key === 'stack' && hasLazyStack(object)) sink.putAccessor(key);
    else if (subtype === 'ordinary' || !isImpliedBySubtype(object, key, subtype)) {
      readProperty(sink, object, key, typeof key === 'symbol' ? Code.SYMBOL : Code.PROPERTY, formatKey(key));
    }
  }
  const { getters } = prototypeInfo;
  for (let index = 0; index < getters.length; index++) {
    if (!natives.hasOwn(object, getters[index])) sink.putAccessor(formatKey(getters[index]!));
  }
}

/** Whether every object of the subtype has this property, so that the type or summary already conveys it. */
function isImpliedBySubtype(object: object, key: string | symbol, subtype: Subtype): boolean {
  if (subtype === 'array' || subtype === 'boxed')
    return key === 'length' && !call('isEnumerable', object, key);
  if (subtype !== 'function') return false;
  if (key === 'prototype' || key === 'arguments' || key === 'caller')
    return !call('isEnumerable', object, key);
  if (key !== 'name' && key !== 'length') return false;
  const { value, enumerable } = getDescriptor(object, key)!;
  return !enumerable && typeof value === (key === 'name' ? 'string' : 'number');
}
