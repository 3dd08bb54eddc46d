/**
 * The probe's private copies of the built-in functions, like Node's "primordials". The program may have
 * patched, shadowed or frozen any built-in, so the probe calls only these copies, as eslint.config.mjs enforces.
 */
import { bareCopy } from './dictionary.ts';
import type { FoundNatives, Native } from './find-natives.ts';
import { NATIVE_PATHS, type NativeName } from './native-paths.ts';

/** A property descriptor on which a missing key is safe to read. */
export interface Descriptor {
  value?: unknown;
  get?: (() => unknown) | undefined;
  set?: ((value: unknown) => void) | undefined;
  enumerable?: boolean;
  configurable?: boolean;
  writable?: boolean;
}

/** Thrown on a call to a built-in whose original could not be found. */
export class MissingNative {
  constructor(readonly message: string) {}
}

export let natives: Record<NativeName, Native>;
export let apply: (callee: unknown, receiver: unknown, parameters: ArrayLike<unknown>) => unknown;
export let ownKeys: (object: object) => ArrayLike<string | symbol>;
export let prototypeOf: (object: object) => object | null;
export let isArray: (value: unknown) => boolean;
export let stringify: (value: unknown) => string;
export let getDescriptor: (object: object, key: PropertyKey) => Descriptor | undefined;

export function setNatives(found: FoundNatives): void {
  natives = bareCopy(found) as typeof natives;
  for (const name in natives) natives[name as NativeName] ??= missingNativeStub(name as NativeName);
  apply = natives.apply;
  ownKeys = natives.ownKeys as typeof ownKeys;
  prototypeOf = natives.prototypeOf as typeof prototypeOf;
  isArray = natives.isArray as typeof isArray;
  stringify = natives.stringify as typeof stringify;
  chooseDescriptorReader();
}

/** Uses descriptors as they come, which is faster, unless Object.prototype has gained a descriptor's key. */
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
    // eslint-disable-next-line @typescript-eslint/only-throw-error -- `Error` itself may be missing.
    throw new MissingNative(`the program has replaced ${pathOf(name)}`);
  };
}

function getBareDescriptor(object: object, key: PropertyKey): Descriptor | undefined {
  const descriptor = natives.getDescriptor(object, key) as Descriptor | undefined;
  return descriptor && makeBare(descriptor);
}

/** Removes the prototype of an object that the probe created. */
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
