/** Sets the probe up: finds built-ins that can be trusted and, in Node, the modules that the probe needs. */
import type * as Vm from 'node:vm';
import { wordSet } from './builtins/dictionary.ts';
import { findNatives, type Native, type Realm } from './builtins/find-natives.ts';
import { setProxyTest } from './builtins/is-proxy.ts';
import type { NativeName } from './builtins/native-paths.ts';
import { natives, pathOf, prototypeOf, setNatives } from './builtins/natives.ts';
import { isNativeSource, isNonProxyObject, ownValue, sourceOf } from './builtins/reflect.ts';
import { HIDDEN_SCRIPT } from './inspector/hidden-properties.ts';
import { loadSessionClass, type LoadModule, type NodeRuntime } from './inspector/node-session.ts';
import { SourceCache, type SourceAnalysis } from './source/source-cache.ts';

/** Bun and Deno offer Node's modules, but have no synchronous inspector session. */
export type RuntimeName = 'Node' | 'Bun' | 'Deno';

interface NodeSupport {
  runtimeName: RuntimeName;
  /** Undefined if the probe cannot open an inspector session inside this process. */
  runtime: NodeRuntime | undefined;
  sources: SourceCache;
  /** The value of `require.cache`. */
  moduleCache: unknown;
}

export interface ProbeEnvironment {
  global: object;
  /** Undefined where Node's modules are unavailable, as in a browser. */
  node: NodeSupport | undefined;
  /** False if reading one of Node's own objects could abort the process: see `useMainContextDescriptors`. */
  canReadNodeObjects: boolean;
}

/** No walk can run without these. If any other is missing, the objects that need it are marked unreadable. */
const ESSENTIAL_NATIVES = wordSet(`
  getDescriptor apply prototypeOf setPrototype define ownKeys hasOwn isArray stringify Error Map WeakMap
  mapGet mapSet weakMapGet weakMapSet isEnumerable bind Float64Array typedJoin typedBuffer sourceOf
  charCodeAt substring startsWith includes symbolDescription`);

/** Built-ins that only some engines have. */
const OPTIONAL_NATIVES = wordSet('SharedArrayBuffer sharedByteLength unicodeSets');

/**
 * Sets the probe up in Node. A new `vm` context supplies built-ins that the program cannot have patched. The
 * source parser, whose bundle is `analysisSource`, also runs in that context.
 */
export function setUpInNode(
  global: object,
  load: LoadModule,
  analysisSource: string,
  runtimeName: RuntimeName,
): ProbeEnvironment {
  const vm = load('node:vm') as typeof Vm;
  const noOptions = (): object => ({ __proto__: null });
  const context = vm.createContext(noOptions(), noOptions());
  const run = (source: string): unknown => vm.runInContext(source + HIDDEN_SCRIPT, context, noOptions());
  const fresh = run('this') as typeof globalThis;
  const getDescriptor = fresh.Reflect.getOwnPropertyDescriptor;
  setNatives(findNatives({ global: fresh, getDescriptor, isFresh: true, functions: undefined }));

  const mainGlobal = vm.runInThisContext(`this${HIDDEN_SCRIPT}`, noOptions()) as object;
  const objectPrototype = prototypeOf(vm)!;
  const proxyTest = ownValue(load('node:util/types') as object, 'isProxy');
  // Deno wraps its `isProxy` in JavaScript, so there we cannot check that the function is the original.
  if (typeof proxyTest === 'function' && (runtimeName === 'Deno' || isNativeSource(sourceOf(proxyTest))))
    setProxyTest(proxyTest as () => boolean);
  const canReadNodeObjects =
    useMainContextDescriptors(mainGlobal, 'Reflect') || useMainContextDescriptors(mainGlobal, 'Object');
  const Session = runtimeName === 'Node' ? loadSessionClass(load, mainGlobal, objectPrototype) : undefined;
  // The context's own global object is slow to read from, so the parser gets its built-ins as variables.
  const parser = `(() => { 'use strict'; const { Object, Array, String, Map, Set } = this, exported = {};
    ${analysisSource}; return exported.value })()`;
  const moduleCache = ownValue(load('node:module') as object, '_cache');
  const runtime = Session && { Session, objectPrototype, mainGlobal, global };
  const sources = new SourceCache(() => run(parser) as SourceAnalysis);
  return { global, canReadNodeObjects, node: { runtimeName, runtime, moduleCache, sources } };
}

/**
 * Node 22 fills in some properties of its global object and modules on first read, and aborts if the reader
 * belongs to another context. So this switches to the main context's `getOwnPropertyDescriptor`. It returns
 * false if the program has replaced that function.
 */
function useMainContextDescriptors(mainGlobal: object, namespaceName: string): boolean {
  const namespace = ownValue(mainGlobal, namespaceName);
  const getDescriptor = isNonProxyObject(namespace) && ownValue(namespace, 'getOwnPropertyDescriptor');
  if (typeof getDescriptor !== 'function' || sourceOf(getDescriptor) !== sourceOf(natives.getDescriptor))
    return false;
  natives.getDescriptor = getDescriptor as Native;
  return true;
}

/** Sets the probe up with a realm's own built-ins, or returns the path of a needed one that is missing. */
export function setUpInRealm(realm: Realm): ProbeEnvironment | string {
  const found = findNatives(realm);
  // Before the heap has been searched, report any replaced built-in, because the search may recover it.
  const required = realm.functions || realm.isFresh ? ESSENTIAL_NATIVES : found;
  for (const name in required) {
    if (!found[name as NativeName] && !OPTIONAL_NATIVES[name]) return pathOf(name as NativeName);
  }
  setNatives(found);
  return { global: realm.global, node: undefined, canReadNodeObjects: true };
}
