import type { NativeName } from '../builtins/native-paths.ts';
import { call } from '../builtins/natives.ts';
import { isMissingNative } from '../builtins/reflect.ts';

/** What an object is made of, which decides how it is read. The names are the inspector protocol's subtypes. */
export type Subtype =
  | 'ordinary'
  | 'array'
  | 'function'
  | 'proxy'
  | 'map'
  | 'set'
  | 'weakmap'
  | 'weakset'
  | 'weakref'
  | 'date'
  | 'regexp'
  | 'error'
  | 'boxed'
  | 'promise'
  | 'generator'
  | 'typedarray'
  | 'dataview'
  | 'arraybuffer'
  | 'node';

/** The sort that inheriting from a built-in of this name suggests. */
export const SUBTYPE_OF_BUILT_IN = {
  __proto__: null,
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
} as unknown as Record<string, Subtype | undefined>;

/** Built-ins that keep no state of their own beyond what every object, array, function or error has. */
const STATELESS_BUILT_INS = {
  __proto__: null,
  Object: true,
  Array: true,
  Function: true,
  AsyncFunction: true,
  GeneratorFunction: true,
  AsyncGeneratorFunction: true,
  Iterator: true,
  AsyncIterator: true,
  AggregateError: true,
  EvalError: true,
  RangeError: true,
  ReferenceError: true,
  SuppressedError: true,
  SyntaxError: true,
  TypeError: true,
  URIError: true,
  CompileError: true,
  LinkError: true,
  RuntimeError: true,
} as unknown as Record<string, true | undefined>;

/** Whether all that a built-in of this name adds to its instances is read. A DOM node's place in the page is not. */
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

/** For each sort, built-ins of which one accepts just the objects of that sort. Empty where there is none. */
const BRAND_CHECKS = {
  __proto__: null,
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
} as unknown as Record<string, NativeName[] | undefined>;

/** A prototype proves nothing: `Object.create(Map.prototype)` is no map. */
export function confirmSubtype(object: object, suggested: string): Subtype {
  const checks = BRAND_CHECKS[suggested];
  return checks && (checks.length === 0 || firstPassingBrandCheck(checks, object))
    ? (suggested as Subtype)
    : 'ordinary';
}

/** The first built-in that takes the object as `this`. One that is missing counts, so that using it says so. */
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
