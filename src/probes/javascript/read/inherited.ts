/** Finds mutable data on a class's prototype, which all instances share although none of them owns it. */
import * as Code from '../../../graph/snapshot/slice.ts';
import { isProxy } from '../builtins/is-proxy.ts';
import { call, getDescriptor, isArray, natives, ownKeys } from '../builtins/natives.ts';
import { hasPlainPrototype, isObject, ownValue } from '../builtins/reflect.ts';
import { newList, push, some, type SafeList } from '../builtins/safe-collections.ts';
import type { FieldSink } from './field-sink.ts';
import { formatKey } from './format.ts';

/** A frozen object with more keys than this is assumed to have a mutable part, without being searched. */
const MAX_CONSTANT_KEYS = 1000;

export type InheritedData = SafeList<{ key: string; value: object }>;

/** Lists the mutable data on `prototype`, followed by the `inherited` data that it does not shadow. */
export function inheritedDataOf(prototype: object, inherited: InheritedData): InheritedData {
  const data: InheritedData = newList();
  const keys = ownKeys(prototype);
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index]!;
    if (typeof key === 'symbol' || isMetadataKey(key)) continue;
    const value = ownValue(prototype, key);
    if (typeof value === 'object' && value !== null && !isConstant(value)) push(data, { key, value });
  }
  for (let index = 0; index < inherited.length; index++) {
    if (!natives.hasOwn(prototype, inherited[index]!.key)) push(data, inherited[index]!);
  }
  return data;
}

export function readInherited(sink: FieldSink, object: object, data: InheritedData): void {
  for (let index = 0; index < data.length; index++) {
    const { key, value } = data[index]!;
    if (!natives.hasOwn(object, key)) sink.put(Code.PROPERTY | Code.INHERITED, formatKey(key), value);
  }
}

/** Libraries keep class metadata under names such as `__meta__`. Reading `stack` would format an error's. */
function isMetadataKey(key: string): boolean {
  const isDunder = call<boolean>('startsWith', key, '__') && call('substring', key, key.length - 2) === '__';
  return isDunder || key === 'stack';
}

/** Whether the value is a frozen array or plain object that holds only primitives. */
function isConstant(value: object): boolean {
  if (isProxy(value) || natives.isExtensible(value)) return false;
  if (!isArray(value) && !hasPlainPrototype(value)) return false;
  const keys = ownKeys(value);
  if (keys.length > MAX_CONSTANT_KEYS) return false;
  return !some(keys, (key) => {
    const descriptor = getDescriptor(value, key)!;
    return descriptor.writable !== false || descriptor.configurable || isObject(descriptor.value);
  });
}
