/** Finds the class or the built-in that a prototype belongs to, and its name, without running a getter. */
import { isProxy } from '../builtins/is-proxy.ts';
import { call, getDescriptor, ownKeys, prototypeOf } from '../builtins/natives.ts';
import { isBuiltInFunction, isClassSource, ownValue, sourceOf } from '../builtins/reflect.ts';
import { some } from '../builtins/safe-collections.ts';
import { formatSymbol, shorten } from './format.ts';

/** Returns the class or constructor function that owns this prototype. */
export function classOf(prototype: object): object | undefined {
  const owner = ownValue(prototype, 'constructor');
  if (typeof owner !== 'function' || isProxy(owner)) return undefined;
  return ownValue(owner, 'prototype') === prototype ? owner : undefined;
}

/** Returns a function's name. If a static member hides a class's `name`, the name is read from its source. */
export function nameOf(callable: object): string {
  const name = ownValue(callable, 'name');
  if (typeof name === 'string') return shorten(name);
  const source = sourceOf(callable);
  if (!isClassSource(source)) return '';
  let end = 6;
  while (end < source.length && source[end]! > ' ' && source[end] !== '{' && source[end] !== '/') end++;
  const declared = call<string>('substring', source, 6, end);
  return declared === 'extends' || source[5] !== ' ' ? '' : declared;
}

/** Names a built-in prototype that has no constructor, either by design (an iterator's) or by deletion. */
export function builtInName(prototype: object): string | undefined {
  const keys = ownKeys(prototype);
  for (let index = keys.length - 1; index >= 0 && typeof keys[index] === 'symbol'; index--) {
    if (formatSymbol(keys[index] as symbol) !== 'Symbol(Symbol.toStringTag)') continue;
    const { value, enumerable } = getDescriptor(prototype, keys[index]!)!;
    if (typeof value === 'string' && !enumerable) return shorten(value);
  }
  const isRoot =
    prototypeOf(prototype) === null && getDescriptor(prototype, 'isPrototypeOf')?.enumerable === false;
  return isRoot ? 'Object' : undefined;
}

/** Whether a prototype with no class and no name is built in, like that of `Intl.Segmenter`'s segments. */
export function isNamelessBuiltIn(prototype: object): boolean {
  const descriptor = getDescriptor(prototype, 'next') ?? getDescriptor(prototype, 'containing');
  return descriptor?.enumerable === false && isBuiltInFunction(descriptor.value);
}

/** A library's prototype may have a `Symbol.toStringTag` too, but only a built-in has native methods. */
export function hasBuiltInMember(prototype: object): boolean {
  return some(ownKeys(prototype), (key) => {
    const { value, get } = getDescriptor(prototype, key)!;
    return isBuiltInFunction(value ?? get);
  });
}
