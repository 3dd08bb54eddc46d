/**
 * The probe runs among the program's own built-ins, any of which may be patched, shadowed or frozen. So it calls
 * only the functions here, and its lists and maps inherit nothing. The linter holds the folder to that.
 */
import type { FoundNatives, Native } from './find-natives.ts';
import { NATIVE_PATHS, type NativeName } from './native-paths.ts';

/** An array with no methods. */
export interface SafeList<T> {
  [index: number]: T;
  length: number;
}

export interface SafeMap<Key, Value> {
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): void;
}

/** A descriptor that inherits nothing. */
export interface Descriptor {
  value?: unknown;
  get?: (() => unknown) | undefined;
  set?: ((value: unknown) => void) | undefined;
  enumerable?: boolean;
  configurable?: boolean;
  writable?: boolean;
}

/** Thrown in place of a built-in that is not to be had. */
export class MissingNative {
  constructor(readonly message: string) {}
}

export let natives: Record<NativeName, Native>;
export let apply: (callee: unknown, receiver: unknown, parameters: ArrayLike<unknown>) => unknown;
export let ownKeys: (object: object) => SafeList<string | symbol>;
export let prototypeOf: (object: object) => object | null;
export let isArray: (value: unknown) => boolean;
export let stringify: (value: unknown) => string;
export let getDescriptor: (object: object, key: PropertyKey) => Descriptor | undefined;
let mapMethods: object;
let weakMapMethods: object;

export function setNatives(found: FoundNatives): void {
  natives = { __proto__: null } as unknown as typeof natives;
  const paths = { __proto__: null, ...NATIVE_PATHS } as typeof NATIVE_PATHS;
  for (const key in paths)
    natives[key as NativeName] = found[key as NativeName] ?? missingNativeStub(key as NativeName);
  apply = natives.apply;
  ownKeys = natives.ownKeys as typeof ownKeys;
  prototypeOf = natives.prototypeOf as typeof prototypeOf;
  isArray = natives.isArray as typeof isArray;
  stringify = natives.stringify as typeof stringify;
  chooseDescriptorReader();
  mapMethods = makeBare({ get: natives.mapGet, set: natives.mapSet });
  weakMapMethods = makeBare({ get: natives.weakMapGet, set: natives.weakMapSet });
}

/** Descriptors can be used as they come, which is faster, for as long as their prototype adds nothing to them. */
export function chooseDescriptorReader(): void {
  const inherited = prototypeOf(natives.getDescriptor(natives, 'getDescriptor') as object)!;
  const isPolluted =
    'value' in inherited || 'writable' in inherited || 'get' in inherited || 'set' in inherited;
  getDescriptor = isPolluted ? getBareDescriptor : (natives.getDescriptor as typeof getDescriptor);
}

export function pathOf(name: NativeName): string {
  const { steps } = NATIVE_PATHS[name];
  let path = steps[0]!;
  for (let index = 1; index < steps.length; index++) if (steps[index] !== '..') path += `.${steps[index]}`;
  return path;
}

function missingNativeStub(name: NativeName): Native {
  return function () {
    // eslint-disable-next-line @typescript-eslint/only-throw-error -- `Error` may be the very one that is missing.
    throw new MissingNative(`the program has replaced ${pathOf(name)}`);
  };
}

function getBareDescriptor(object: object, key: PropertyKey): Descriptor | undefined {
  const descriptor = natives.getDescriptor(object, key) as Descriptor | undefined;
  return descriptor && makeBare(descriptor);
}

/** Cuts one of our own objects off from its prototype. */
export function makeBare<T extends object>(object: T): T {
  natives.setPrototype(object, null);
  return object;
}

/** Calls a built-in method or getter on `receiver`. */
export function call<Result>(name: NativeName, receiver: unknown, ...parameters: unknown[]): Result {
  return apply(natives[name], receiver, parameters) as Result;
}

export function construct<Result>(name: NativeName, ...parameters: unknown[]): Result {
  const type = natives[name] as unknown as new (first?: unknown, second?: unknown, third?: unknown) => Result;
  const { length } = parameters;
  if (length === 0) return new type();
  return length === 1 ? new type(parameters[0]) : new type(parameters[0], parameters[1], parameters[2]);
}

export function newList<T>(): SafeList<T> {
  return makeBare<T[]>([]);
}

export function push<T>(items: SafeList<T>, item: T): void {
  items[items.length] = item;
}

export function newMap<Key, Value>(): SafeMap<Key, Value> {
  const map = construct<SafeMap<Key, Value>>('Map');
  natives.setPrototype(map, mapMethods);
  return map;
}

export function newWeakMap<Value>(): SafeMap<WeakKey, Value> {
  const map = construct<SafeMap<WeakKey, Value>>('WeakMap');
  natives.setPrototype(map, weakMapMethods);
  return map;
}
