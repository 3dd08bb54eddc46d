/** Small reflection helpers that never run a getter or a proxy trap. */
import { isProxy } from './is-proxy.ts';
import { call, getDescriptor, MissingNative, prototypeOf, type Descriptor } from './natives.ts';
import { some } from './safe-collections.ts';

export function isObject(value: unknown): value is object {
  if (typeof value === 'object') return value !== null;
  // The second test is for `document.all`.
  return typeof value === 'function' || (typeof value === 'undefined' && value !== undefined);
}

export function isNonProxyObject(value: unknown): value is object {
  return isObject(value) && !isProxy(value);
}

/** Whether the object's prototype is null or a root such as Object.prototype, as an object literal's is. */
export function hasPlainPrototype(object: object): boolean {
  const prototype = prototypeOf(object);
  return !prototype || (!isProxy(prototype) && !prototypeOf(prototype));
}

export function isAccessor(descriptor: Descriptor | undefined): boolean {
  return descriptor !== undefined && descriptor.writable === undefined;
}

/** Returns the value of an own data property. `object` must not be a proxy. */
export function ownValue(object: object, key: PropertyKey): unknown {
  return getDescriptor(object, key)?.value;
}

/** Finds an own or inherited property's descriptor. The search stops at the first proxy in the chain. */
export function findDescriptor(object: object, key: PropertyKey): Descriptor | undefined {
  for (let owner: object | null = object; owner && !isProxy(owner); owner = prototypeOf(owner)) {
    const descriptor = getDescriptor(owner, key);
    if (descriptor) return descriptor;
  }
  return undefined;
}

export function includesAny(text: string, parts: ArrayLike<string>): boolean {
  return some(parts, (part) => call('includes', text, part));
}

export function sourceOf(callable: object): string {
  return call('sourceOf', callable);
}

/** Whether this is the source of a built-in, a bound function or a proxy. Only V8 writes it on one line. */
export function isNativeSource(source: string): boolean {
  const end = call<string>('substring', source, source.length - 17);
  return end === '{ [native code] }' || end === '  [native code]\n}';
}

export function isBuiltInFunction(value: unknown): value is object {
  return typeof value === 'function' && !isProxy(value) && isNativeSource(sourceOf(value));
}

export function isClassSource(source: string): boolean {
  if (!call('startsWith', source, 'class') || source.length < 7) return false;
  // A method can be named `class` or `classify`.
  const next = source[5]!;
  return next === '{' || next === '/' || (next <= ' ' && source[6] !== '(');
}

/** Returns the message of a value that a read threw. */
export function errorMessageOf(error: unknown): string {
  if (typeof error === 'string') return error;
  const message = isNonProxyObject(error) ? ownValue(error, 'message') : undefined;
  return typeof message === 'string' ? message : 'reading it threw an exception';
}

export function isMissingNative(error: unknown): boolean {
  return isObject(error) && prototypeOf(error) === MissingNative.prototype;
}
