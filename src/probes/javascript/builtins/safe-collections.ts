/** Arrays and maps that inherit nothing from the program's prototypes, which the program may have patched. */
import { construct, makeBare, natives } from './natives.ts';

/** An array with no methods. */
export interface SafeList<T> {
  [index: number]: T;
  length: number;
}

export interface SafeMap<Key, Value> {
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): void;
}

let mapPrototype: object | undefined;
let weakMapPrototype: object | undefined;

export function newList<T>(): SafeList<T> {
  return makeBare<T[]>([]);
}

export function push<T>(items: SafeList<T>, item: T): void {
  items[items.length] = item;
}

export function indexOf<T>(items: ArrayLike<T>, item: T): number {
  for (let index = 0; index < items.length; index++) if (items[index] === item) return index;
  return -1;
}

export function some<T>(items: ArrayLike<T>, test: (item: T) => boolean): boolean {
  for (let index = 0; index < items.length; index++) if (test(items[index]!)) return true;
  return false;
}

export function filterList<T>(items: ArrayLike<T>, test: (item: T) => boolean): SafeList<T> {
  const kept = newList<T>();
  for (let index = 0; index < items.length; index++) if (test(items[index]!)) push(kept, items[index]!);
  return kept;
}

export function mapList<T, U>(items: ArrayLike<T>, convert: (item: T, index: number) => U): SafeList<U> {
  const converted = newList<U>();
  for (let index = 0; index < items.length; index++) push(converted, convert(items[index]!, index));
  return converted;
}

export function newMap<Key, Value>(): SafeMap<Key, Value> {
  const map = construct<SafeMap<Key, Value>>('Map');
  mapPrototype ??= makeBare({ get: natives.mapGet, set: natives.mapSet });
  natives.setPrototype(map, mapPrototype);
  return map;
}

export function newWeakMap<Value>(): SafeMap<WeakKey, Value> {
  const map = construct<SafeMap<WeakKey, Value>>('WeakMap');
  weakMapPrototype ??= makeBare({ get: natives.weakMapGet, set: natives.weakMapSet });
  natives.setPrototype(map, weakMapPrototype);
  return map;
}
