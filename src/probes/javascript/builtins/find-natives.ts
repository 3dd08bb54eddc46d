import { NATIVE_PATHS, type NativeName, type NativePath } from './native-paths.ts';

export type Native = (this: unknown, ...parameters: unknown[]) => unknown;
export type FoundNatives = Record<NativeName, Native | undefined>;

/** A realm to take built-ins from. */
export interface Realm {
  global: object;
  /** The realm's `getOwnPropertyDescriptor`, as it stands: nothing can be read harmlessly without it. */
  getDescriptor: unknown;
  /** No program has run in it, so nothing needs checking. */
  isFresh: boolean;
  /** Every function on the heap. A program that wraps a built-in keeps the original, which is found there. */
  functions: ArrayLike<unknown> | undefined;
}

/** The realm's built-ins, less those that the program has replaced and that are not to be found again. */
export function findNatives(realm: Realm): FoundNatives {
  const found = { __proto__: null } as unknown as FoundNatives;
  const candidates = realm.functions && groupBySignature(realm.functions);
  // `for…in` would also list what the program has put on Object.prototype.
  const paths = { __proto__: null, ...NATIVE_PATHS } as typeof NATIVE_PATHS;
  for (const key in paths) {
    const name = key as NativeName;
    const path = paths[name];
    const expected = nativeSignature(`${path.isGetter ? 'get ' : ''}${path.steps[path.steps.length - 1]}`);
    const current = name === 'getDescriptor' ? realm.getDescriptor : resolvePath(path, realm.global, found);
    if (typeof current === 'function' && (realm.isFresh || signatureOf(current) === expected)) {
      found[name] = current as Native;
      continue;
    }
    found[name] = undefined;
    for (let candidate = candidates?.[expected]; candidate && !found[name]; candidate = candidate.next) {
      if (behavesAs(name, candidate.native, found)) found[name] = candidate.native;
    }
  }
  return found;
}

function resolvePath({ steps, isGetter }: NativePath, global: object, found: FoundNatives): unknown {
  let value: unknown = global;
  for (let index = 0; index < steps.length; index++) {
    if (value === null || (typeof value !== 'object' && typeof value !== 'function')) return undefined;
    if (steps[index] === '..') {
      value = found.prototypeOf?.(value);
      continue;
    }
    const descriptor = {
      __proto__: null,
      ...(found.getDescriptor?.(value, steps[index]) as { get?: unknown; value?: unknown }),
    };
    value = descriptor[isGetter && index === steps.length - 1 ? 'get' : 'value'];
  }
  return value;
}

/**
 * V8 words this error with the start of the function's source, and calls nothing to get it. That is the one
 * way to tell a built-in from a wrapper before `Function.prototype.toString` itself can be trusted.
 */
function signatureOf(candidate: unknown): string {
  try {
    return `${(candidate as string) in (0 as unknown as object)}`;
  } catch (error) {
    return (error as Error).message;
  }
}

function nativeSignature(name: string): string {
  return `Cannot use 'in' operator to search for 'function ${name}() { [native code] }' in 0`;
}

interface Candidate {
  native: Native;
  next: Candidate | undefined;
}

function groupBySignature(functions: ArrayLike<unknown>): Record<string, Candidate | undefined> {
  const candidates = { __proto__: null } as unknown as Record<string, Candidate | undefined>;
  for (let index = functions.length - 1; index >= 0; index--) {
    if (typeof functions[index] !== 'function') continue;
    const signature = signatureOf(functions[index]);
    candidates[signature] = { native: functions[index] as Native, next: candidates[signature] };
  }
  return candidates;
}

/** Many built-ins share a name, so a method is tried on a value of its own type, and on a foreign one. */
function behavesAs(name: NativeName, candidate: Native, found: FoundNatives): boolean {
  const call = (receiver: unknown, parameter?: unknown): unknown =>
    found.apply!(candidate, receiver, [parameter]);
  try {
    if (name === 'apply') return candidate(() => name, undefined, []) === name;
    if (name === 'sourceOf') return signatureOf(call(candidate)) === signatureOf(candidate);
    if (name === 'includes') return call('abc', 'bc') === true;
    if (name === 'sort') return !throwsError(() => call([]));
    const sample = sampleOf(NATIVE_PATHS[name].steps, found);
    // The others have names of their own, or namesakes that do as well.
    if (sample === undefined) return true;
    // A callback, a key or a separator: the last would be turned into a string.
    const ignore = name === 'typedJoin' ? '' : (): void => undefined;
    // An array's namesake would read the sample's `length`, so it is ruled out first.
    return throwsError(() => call([], ignore)) && !throwsError(() => call(sample, ignore));
  } catch {
    return false;
  }
}

function sampleOf(steps: string[], found: FoundNatives): unknown {
  if (steps.length < 3) return undefined;
  const make = (type: NativeName, parameter?: unknown): object =>
    new (found[type] as unknown as new (parameter: unknown) => object)(parameter);
  const type = steps[0];
  if (type === 'Map' || type === 'Set' || type === 'WeakMap' || type === 'WeakSet') return make(type);
  if (type === 'Uint8Array' || type === 'RegExp' || type === 'Date') return make(type, 0);
  if (type === 'ArrayBuffer' || type === 'SharedArrayBuffer') return make(type, 0);
  if (type === 'DataView') return make(type, make('ArrayBuffer', 0));
  if (type === 'Symbol') return found.Symbol!();
  if (steps[2] !== 'valueOf') return undefined;
  return type === 'Number' ? 0 : type === 'String' ? '' : type === 'BigInt' ? 0n : false;
}

function throwsError(call: () => unknown): boolean {
  try {
    call();
    return false;
  } catch {
    return true;
  }
}
