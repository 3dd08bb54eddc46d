import { isProxy } from '../builtins/is-proxy.ts';
import { call, isArray, natives, ownKeys } from '../builtins/natives.ts';
import {
  hasPlainPrototype,
  isClassSource,
  isNativeSource,
  isNonProxyObject,
  isObject,
  ownValue,
  sourceOf,
} from '../builtins/reflect.ts';
import { newWeakMap, some, type SafeList } from '../builtins/safe-collections.ts';
import { builtInName, classOf, nameOf } from './class-names.ts';
import { isRuntimeObject, nodeModuleOf } from './node-runtime.ts';
import type { ObjectInfo } from './object-info.ts';

const NAMESPACES = ['Math', 'JSON', 'Reflect', 'Intl', 'Atomics', 'WebAssembly', 'console'];

/** Recognises classes, modules and runtime objects, which would swamp the graph and so stay unopened. */
export class UnopenedObjects {
  private readonly labels = newWeakMap<string>();

  constructor(global: object) {
    this.labels.set(global, 'the global object');
    for (let index = 0; index < NAMESPACES.length; index++) {
      const namespace = ownValue(global, NAMESPACES[index]!);
      if (isObject(namespace)) this.labels.set(namespace, NAMESPACES[index]!);
    }
  }

  /** Registers the CommonJS modules loaded so far. `cache` is `require.cache`. */
  addModules(cache: object): void {
    const paths = ownKeys(cache);
    for (let index = 0; index < paths.length; index++) {
      const module = ownValue(cache, paths[index]!);
      if (!isNonProxyObject(module) || this.labels.get(module)) continue;
      // A module that is still loading may export more later.
      if (ownValue(module, 'loaded') !== true) continue;
      this.labels.set(module, 'a module');
      const exported = ownValue(module, 'exports');
      if (isNamespace(exported)) this.labels.set(exported, 'a module');
    }
  }

  /** Returns the object's `unopenedLabel`, or undefined if the object should be opened. */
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

/** A plain exports object with a function counts as a module. Exported data and instances do not. */
function isNamespace(exported: unknown): exported is object {
  if (typeof exported !== 'object' || exported === null || isProxy(exported) || isArray(exported))
    return false;
  const isFunction = (key: PropertyKey) => key !== 'stack' && typeof ownValue(exported, key) === 'function';
  return hasPlainPrototype(exported) && some(ownKeys(exported), isFunction);
}

function labelOfFunction(callable: object): string | undefined {
  const source = sourceOf(callable);
  if (isClassSource(source)) return '';
  // A constructor is built in, or has more on its prototype than `constructor`.
  const prototype = ownValue(callable, 'prototype');
  if (!isNonProxyObject(prototype)) return undefined;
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
