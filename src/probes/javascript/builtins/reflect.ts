import { isProxy } from './is-proxy.ts';
import { call, getDescriptor, MissingNative, prototypeOf, type Descriptor } from './natives.ts';

export function isObject(value: unknown): value is object {
  if (typeof value === 'object') return value !== null;
  // The second test is for `document.all`.
  return typeof value === 'function' || (typeof value === 'undefined' && value !== undefined);
}

export function isAccessor(descriptor: Descriptor | undefined): boolean {
  return descriptor !== undefined && descriptor.writable === undefined;
}

/** The value of an own data property. `object` must be no proxy. */
export function ownValue(object: object, key: PropertyKey): unknown {
  return getDescriptor(object, key)?.value;
}

/** The property that reading `key` would find, looking no further than the first proxy. */
export function findDescriptor(object: object, key: PropertyKey): Descriptor | undefined {
  for (let holder: object | null = object; holder && !isProxy(holder); holder = prototypeOf(holder)) {
    const descriptor = getDescriptor(holder, key);
    if (descriptor) return descriptor;
  }
  return undefined;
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

/** What went wrong in one of our own reads, or in a getter that the user ran. */
export function errorMessageOf(error: unknown): string {
  if (typeof error === 'string') return error;
  const message = isObject(error) && !isProxy(error) ? ownValue(error, 'message') : undefined;
  return typeof message === 'string' ? message : 'reading it threw an exception';
}

export function isMissingNative(error: unknown): boolean {
  return isObject(error) && prototypeOf(error) === MissingNative.prototype;
}
