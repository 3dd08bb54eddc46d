/** Finds the original built-in functions ("natives") of a realm, even if the program has replaced them. */
import { bareCopy, dictionary } from './dictionary.ts';
import { NATIVE_PATHS, type NativeName, type NativePath } from './native-paths.ts';

export type Native = (this: unknown, ...parameters: unknown[]) => unknown;
export type FoundNatives = Record<NativeName, Native | undefined>;

/** A global environment to take built-ins from: a page, a worker or a `vm` context. */
export interface Realm {
  global: object;
  /** The realm's current `getOwnPropertyDescriptor`. Without it, no property can be read safely. */
  getDescriptor: unknown;
  /** True if no program has run in the realm, so that its built-ins need no checking. */
  isFresh: boolean;
  /** Every function on the heap. A program that wraps a built-in keeps the original, so it is among these. */
  functions: ArrayLike<unknown> | undefined;
}

/** A built-in is undefined in the result if the program has replaced it and the original cannot be found. */
export function findNatives(realm: Realm): FoundNatives {
  const found = dictionary<Native>({}) as FoundNatives;
  const candidates = realm.functions && groupBySignature(realm.functions);
  // On an ordinary object, `for…in` would also list what the program has added to Object.prototype.
  const paths = bareCopy(NATIVE_PATHS);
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
    for (let entry = candidates?.[expected]; entry && !found[name]; entry = entry.next) {
      if (behavesAs(name, entry.native, found)) found[name] = entry.native;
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
    const descriptor = bareCopy(found.getDescriptor?.(value, steps[index]) as Record<string, unknown>);
    value = descriptor[isGetter && index === steps.length - 1 ? 'get' : 'value'];
  }
  return value;
}

/**
 * Returns an error message that quotes the start of the function's source. V8 builds it without calling
 * anything, so only this can tell a built-in from a wrapper before `Function.prototype.toString` is trusted.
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

/** A linked list of the functions that have one signature. */
interface Candidate {
  native: Native;
  next: Candidate | undefined;
}

function groupBySignature(functions: ArrayLike<unknown>): Record<string, Candidate | undefined> {
  const candidates = dictionary<Candidate>({});
  for (let index = functions.length - 1; index >= 0; index--) {
    if (typeof functions[index] !== 'function') continue;
    const signature = signatureOf(functions[index]);
    candidates[signature] = { native: functions[index] as Native, next: candidates[signature] };
  }
  return candidates;
}

/** Many built-ins share a name, so a candidate must accept a value of the right type and reject an array. */
function behavesAs(name: NativeName, candidate: Native, found: FoundNatives): boolean {
  const call = (receiver: unknown, parameter?: unknown): unknown =>
    found.apply!(candidate, receiver, [parameter]);
  try {
    if (name === 'apply') return candidate(() => name, undefined, []) === name;
    if (name === 'sourceOf') return signatureOf(call(candidate)) === signatureOf(candidate);
    if (name === 'includes') return call('abc', 'bc') === true;
    if (name === 'sort') return !throwsError(() => call([]));
    const sample = sampleOf(NATIVE_PATHS[name].steps, found);
    // The remaining built-ins have unique names, or share a name only with a function that works as well.
    if (sample === undefined) return true;
    // The argument serves as a callback or a key. `join` would convert it to a string, so it gets a string.
    const argument = name === 'typedJoin' ? '' : (): void => undefined;
    // Rule out the Array method of the same name first, because it would read the sample's `length`.
    return throwsError(() => call([], argument)) && !throwsError(() => call(sample, argument));
  } catch {
    return false;
  }
}

/** Creates a value on which the method at this path should work. */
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
