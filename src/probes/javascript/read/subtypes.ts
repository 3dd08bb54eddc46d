import { dictionary, wordSet } from '../builtins/dictionary.ts';
import type { NativeName } from '../builtins/native-paths.ts';
import { call } from '../builtins/natives.ts';
import { isMissingNative } from '../builtins/reflect.ts';

/** The kind of an object, which decides how it is read. The names follow the inspector protocol's. */
export type Subtype = 'ordinary' | 'array' | 'function' | 'proxy' | BuiltInSubtype;
type BuiltInSubtype = NonNullable<(typeof SUBTYPE_OF_BUILT_IN)[string]>;

/** The subtype that an object probably has if it inherits from the built-in of this name. */
export const SUBTYPE_OF_BUILT_IN = dictionary({
  Map: 'map',
  Set: 'set',
  WeakMap: 'weakmap',
  WeakSet: 'weakset',
  WeakRef: 'weakref',
  Date: 'date',
  RegExp: 'regexp',
  Error: 'error',
  Number: 'boxed',
  String: 'boxed',
  Boolean: 'boxed',
  BigInt: 'boxed',
  Symbol: 'boxed',
  Promise: 'promise',
  Generator: 'generator',
  AsyncGenerator: 'generator',
  TypedArray: 'typedarray',
  DataView: 'dataview',
  ArrayBuffer: 'arraybuffer',
  SharedArrayBuffer: 'arraybuffer',
  Node: 'node',
} as const);

/** Built-ins that keep no state of their own beyond what every object, array, function or error has. */
const STATELESS_BUILT_INS = wordSet(`
  Object Array Function AsyncFunction GeneratorFunction AsyncGeneratorFunction Iterator AsyncIterator
  AggregateError EvalError RangeError ReferenceError SuppressedError SyntaxError TypeError URIError
  CompileError LinkError RuntimeError`);

/** Whether the probe reads all the state of this built-in's instances. It does not read a DOM node's tree. */
export function isReadableBuiltIn(type: string, subtype: Subtype): boolean {
  if (subtype === 'node') return false;
  return (
    subtype === 'typedarray' || SUBTYPE_OF_BUILT_IN[type] !== undefined || STATELESS_BUILT_INS[type] === true
  );
}

export const UNBOXERS: NativeName[] = [
  'unboxNumber',
  'unboxString',
  'unboxBoolean',
  'unboxBigInt',
  'unboxSymbol',
];

/** Built-in methods that throw unless `this` really has the subtype. Empty if no such method exists. */
const BRAND_CHECKS = dictionary<NativeName[]>({
  map: ['mapSize'],
  set: ['setSize'],
  weakmap: ['weakMapGet'],
  weakset: ['weakSetHas'],
  weakref: ['deref'],
  date: ['getTime'],
  regexp: ['regExpSource'],
  boxed: UNBOXERS,
  typedarray: ['typedLength'],
  dataview: ['viewBuffer'],
  arraybuffer: ['bufferByteLength', 'sharedByteLength'],
  error: [],
  promise: [],
  generator: [],
  node: [],
});

/** Checks a suggested subtype. A prototype proves nothing: `Object.create(Map.prototype)` is not a map. */
export function confirmSubtype(object: object, suggested: string): Subtype {
  const checks = BRAND_CHECKS[suggested];
  return checks && (checks.length === 0 || firstPassingBrandCheck(checks, object))
    ? (suggested as Subtype)
    : 'ordinary';
}

/**
 * Returns the first built-in that accepts the object as `this`. If none does and the first is missing,
 * returns that one, so that calling it reports the missing built-in.
 */
export function firstPassingBrandCheck(names: NativeName[], object: object): NativeName | undefined {
  let missing: NativeName | undefined;
  for (let index = 0; index < names.length; index++) {
    try {
      call(names[index]!, object);
      return names[index];
    } catch (error) {
      if (index === 0 && isMissingNative(error)) missing = names[index];
    }
  }
  return missing;
}
