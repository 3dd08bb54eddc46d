import { isProxy } from '../builtins/is-proxy.ts';
import {
  call,
  isArray,
  natives,
  newWeakMap,
  ownKeys,
  prototypeOf,
  type SafeList,
} from '../builtins/natives.ts';
import { isClassSource, isNativeSource, isObject, ownValue, sourceOf } from '../builtins/reflect.ts';
import { builtInName, classOf, nameOf } from './class-names.ts';
import { isRuntimeObject, nodeModuleOf } from './node-runtime.ts';
import type { ObjectInfo } from './object-info.ts';

const NAMESPACES = ['Math', 'JSON', 'Reflect', 'Intl', 'Atomics', 'WebAssembly', 'console'];

/** Knows the objects that stay closed until they are asked for, so that they do not swallow the picture. */
export class UnopenedObjects {
  private readonly labels = newWeakMap<string>();

  constructor(global: object) {
    this.add(global, 'the global object');
    for (let index = 0; index < NAMESPACES.length; index++) {
      this.add(ownValue(global, NAMESPACES[index]!), NAMESPACES[index]!);
    }
  }

  /** Learns of the CommonJS modules loaded so far. `cache` is `require.cache`. */
  addModules(cache: object): void {
    const paths = ownKeys(cache);
    for (let index = 0; index < paths.length; index++) {
      const module = ownValue(cache, paths[index]!);
      if (!isObject(module) || isProxy(module) || this.labels.get(module)) continue;
      // One that is still loading may yet export more.
      if (ownValue(module, 'loaded') !== true) continue;
      this.labels.set(module, 'a module');
      const exported = ownValue(module, 'exports');
      if (isNamespace(exported)) this.labels.set(exported, 'a module');
    }
  }

  private add(object: unknown, label: string): void {
    if (isObject(object)) this.labels.set(object, label);
  }

  /** What to call the subject if it stays closed; undefined if it is entered. */
  labelOf({ object, subtype, prototypeInfo, keys }: ObjectInfo): string | undefined {
    if (subtype === 'function') return this.labels.get(object) ?? labelOfFunction(object);
    if (subtype === 'node') return keys.length > 0 ? '' : undefined;
    if (subtype !== 'ordinary') return undefined;
    if (isRuntimeObject(object, prototypeInfo.type)) return 'part of the runtime';
    return (
      this.labels.get(object) ??
      labelByKeys(object, keys) ??
      (prototypeInfo.type === 'Object' ? nodeModuleOf(object, keys) : undefined)
    );
  }
}

/** Exports that are a bag of functions are a module. Exported data, or an exported instance, is the program's own. */
function isNamespace(exported: unknown): exported is object {
  if (typeof exported !== 'object' || exported === null || isProxy(exported) || isArray(exported))
    return false;
  const prototype = prototypeOf(exported);
  if (prototype && (isProxy(prototype) || prototypeOf(prototype))) return false;
  const keys = ownKeys(exported);
  for (let index = 0; index < keys.length; index++) {
    if (keys[index] !== 'stack' && typeof ownValue(exported, keys[index]!) === 'function') return true;
  }
  return false;
}

function labelOfFunction(callable: object): string | undefined {
  const source = sourceOf(callable);
  if (isClassSource(source)) return '';
  // A built-in constructor, or a function used as a class: its prototype has more than `constructor`.
  const prototype = ownValue(callable, 'prototype');
  if (!isObject(prototype) || isProxy(prototype)) return undefined;
  return isNativeSource(source) || ownKeys(prototype).length > 1 ? '' : undefined;
}

function labelByKeys(object: object, keys: SafeList<string | symbol>): string | undefined {
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index];
    if (key === 'constructor') {
      const owner = classOf(object);
      if (owner) return `${nameOf(owner)}.prototype`;
    } else if (key === '__esModule') {
      if (!call('isEnumerable', object, key)) return 'a module';
    } else if (key === 'paths') {
      if (natives.hasOwn(object, 'exports') && natives.hasOwn(object, 'loaded')) return 'a module';
    } else if (key === 'globalThis') {
      if (ownValue(object, key) === object) return 'a global object';
    } else if (typeof key === 'symbol') {
      return builtInName(object) === 'Module' ? 'a module' : undefined;
    }
  }
  return undefined;
}
