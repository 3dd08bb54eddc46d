import * as Code from '../../../graph/snapshot/slice.ts';
import { call, getDescriptor, natives, type Descriptor } from '../builtins/natives.ts';
import { errorMessageOf, isAccessor, isNativeSource, sourceOf } from '../builtins/reflect.ts';
import type { FieldName, FieldSink } from './field-sink.ts';
import { formatKey } from './format.ts';
import type { ObjectInfo } from './object-info.ts';

const GETTER_VARIABLES = "the getter's variables are not read";

/**
 * An error's `stack` is formatted on first read, by `Error.prepareStackTrace` and the error's own getters. Before
 * Node 22 it looks like data, and even asking for its descriptor formats it. So it always counts as a getter.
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
    // A module's binding before its first assignment, or a window of another origin.
    return sink.putUnreadable(code, name, errorMessageOf(error));
  }
  if (!isAccessor(descriptor)) return descriptor && sink.put(code, name, descriptor.value);
  if (mayKeepStateInClosure(descriptor!.get)) sink.putUnreadable(Code.ACCESSOR, name, GETTER_VARIABLES);
  else sink.putAccessor(name);
}

/** An object's own getter that never looks at `this` finds its value elsewhere, most often in a closure. */
function mayKeepStateInClosure(getter: object | undefined): boolean {
  if (!getter) return false;
  const source = sourceOf(getter);
  return !isNativeSource(source) && !call<boolean>('includes', source, 'this');
}

/** Lists the subject's own keys from `first` on, then its classes' getters. */
export function readProperties(
  sink: FieldSink,
  { object, keys, subtype, prototypeInfo }: ObjectInfo,
  first: number,
): void {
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

/** Whether every object of the sort has this property, so that its type or summary already tells it. */
function isImpliedBySubtype(object: object, key: string | symbol, subtype: ObjectInfo['subtype']): boolean {
  if (subtype === 'array' || subtype === 'boxed')
    return key === 'length' && !call('isEnumerable', object, key);
  if (subtype !== 'function') return false;
  if (key === 'prototype' || key === 'arguments' || key === 'caller')
    return !call('isEnumerable', object, key);
  if (key !== 'name' && key !== 'length') return false;
  const { value, enumerable } = getDescriptor(object, key)!;
  return !enumerable && typeof value === (key === 'name' ? 'string' : 'number');
}
