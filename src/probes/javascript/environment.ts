import type * as Vm from 'node:vm';
import { findNatives, type FoundNatives, type Native, type Realm } from './builtins/find-natives.ts';
import { isProxy, setProxyTest } from './builtins/is-proxy.ts';
import type { NativeName } from './builtins/native-paths.ts';
import { natives, pathOf, prototypeOf, setNatives } from './builtins/natives.ts';
import { isNativeSource, isObject, ownValue, sourceOf } from './builtins/reflect.ts';
import { HIDDEN_SCRIPT } from './inspector/hidden-properties.ts';
import type { NodeRuntime } from './inspector/node-session.ts';
import { loadSessionClass, type LoadModule } from './inspector/node-session.ts';
import { SourceCache, type SourceAnalysis } from './source/source-cache.ts';

/** Bun and Deno offer Node's modules, but no inspector that answers at once. */
export type RuntimeName = 'Node' | 'Bun' | 'Deno';

/** Where the probe finds itself. */
export interface ProbeEnvironment {
  global: object;
  /** Set where Node's modules can be had. */
  node:
    | {
        runtimeName: RuntimeName;
        runtime: NodeRuntime | undefined;
        sources: SourceCache;
        moduleCache: unknown;
      }
    | undefined;
  /** False where reading one of Node's own objects could abort the process: see `adoptHomeDescribe`. */
  canReadNodeObjects: boolean;
}

/** Without these there is no walk. Without any other, only the objects that need it are marked unreadable. */
const ESSENTIAL_NATIVES: NativeName[] = [
  'getDescriptor',
  'apply',
  'prototypeOf',
  'setPrototype',
  'define',
  'ownKeys',
  'hasOwn',
  'isArray',
  'stringify',
  'Error',
  'Map',
  'WeakMap',
  'mapGet',
  'mapSet',
  'weakMapGet',
  'weakMapSet',
  'isEnumerable',
  'bind',
  'Float64Array',
  'typedJoin',
  'typedBuffer',
  'sourceOf',
  'charCodeAt',
  'substring',
  'startsWith',
  'includes',
  'symbolDescription',
];

/** Built-ins that only some engines have. */
const OPTIONAL_NATIVES = {
  __proto__: null,
  SharedArrayBuffer: true,
  sharedByteLength: true,
  unicodeSets: true,
} as unknown as Record<string, true>;

/**
 * Sets the probe up in Node. A new `vm` context gives it built-ins that the program cannot have touched, and a
 * place to run the parser whose bundle is `analysisSource`.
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
  // Deno wraps its own in JavaScript, so there it is taken on trust.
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
  return {
    global,
    canReadNodeObjects,
    node: {
      runtimeName,
      runtime,
      moduleCache,
      sources: new SourceCache(() => run(parser) as SourceAnalysis),
    },
  };
}

/**
 * Node 22 fills some properties of its global object and modules on first read, and aborts if the reader belongs
 * to another context. So descriptors come from the main context's own function, unless the program has replaced it.
 */
function useMainContextDescriptors(mainGlobal: object, namespaceName: string): boolean {
  const holder = ownValue(mainGlobal, namespaceName);
  const getDescriptor = isObject(holder) && !isProxy(holder) && ownValue(holder, 'getOwnPropertyDescriptor');
  if (typeof getDescriptor !== 'function' || sourceOf(getDescriptor) !== sourceOf(natives.getDescriptor))
    return false;
  natives.getDescriptor = getDescriptor as Native;
  return true;
}

/** Sets the probe up with a realm's own built-ins. Gives the path of one that is replaced, if that stops it. */
export function setUpInRealm(realm: Realm): ProbeEnvironment | string {
  const found = findNatives(realm);
  // Until the heap has been searched, any replaced built-in is worth the search.
  const missing = realm.functions || realm.isFresh ? firstMissingEssential(found) : firstMissing(found);
  if (missing) return pathOf(missing);
  setNatives(found);
  return { global: realm.global, node: undefined, canReadNodeObjects: true };
}

function firstMissingEssential(found: FoundNatives): NativeName | undefined {
  for (let index = 0; index < ESSENTIAL_NATIVES.length; index++)
    if (!found[ESSENTIAL_NATIVES[index]!]) return ESSENTIAL_NATIVES[index];
  return undefined;
}

function firstMissing(found: FoundNatives): NativeName | undefined {
  for (const name in found)
    if (!found[name as NativeName] && !OPTIONAL_NATIVES[name]) return name as NativeName;
  return undefined;
}
