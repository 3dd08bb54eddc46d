import type * as Vm from 'node:vm';
import { findNatives, type FoundNatives, type Native, type Realm } from './builtins/find-natives.ts';
import { adoptProxyTest, isProxy } from './builtins/is-proxy.ts';
import type { NativeName } from './builtins/native-paths.ts';
import { adoptNatives, natives, pathOf, prototypeOf } from './builtins/natives.ts';
import { isNativeSource, isObject, ownValue, sourceOf } from './builtins/reflect.ts';
import { HIDDEN_SCRIPT } from './engine/answer.ts';
import { loadSession, type LoadModule } from './engine/load-session.ts';
import type { NodeRuntime } from './engine/node-session.ts';
import { SourceReader, type SourceAnalysis } from './engine/source-reader.ts';

/** Bun and Deno offer Node's modules, but no inspector that answers at once. */
export type RuntimeName = 'Node' | 'Bun' | 'Deno';

/** Where the probe finds itself. */
export interface Environment {
  global: object;
  /** Set where Node's modules can be had. */
  node:
    | {
        runtimeName: RuntimeName;
        runtime: NodeRuntime | undefined;
        sources: SourceReader;
        moduleCache: unknown;
      }
    | undefined;
  /** False where reading one of Node's own objects could abort the process: see `adoptHomeDescribe`. */
  canEnterRuntime: boolean;
}

/** Without these there is no walk. Without any other, only the objects that need it are marked unreadable. */
const ESSENTIAL: NativeName[] = [
  'describe',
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
const OPTIONAL = {
  __proto__: null,
  SharedArrayBuffer: true,
  sharedByteLength: true,
  unicodeSets: true,
} as unknown as Record<string, true>;

/**
 * Sets the probe up in Node. A new `vm` context gives it built-ins that the program cannot have touched, and a
 * place to run the parser whose bundle is `analysisSource`.
 */
export function enterNode(
  global: object,
  load: LoadModule,
  analysisSource: string,
  runtimeName: RuntimeName,
): Environment {
  const vm = load('node:vm') as typeof Vm;
  const noOptions = (): object => ({ __proto__: null });
  const context = vm.createContext(noOptions(), noOptions());
  const run = (source: string): unknown => vm.runInContext(source + HIDDEN_SCRIPT, context, noOptions());
  const fresh = run('this') as typeof globalThis;
  const describe = fresh.Reflect.getOwnPropertyDescriptor;
  adoptNatives(findNatives({ global: fresh, describe, isFresh: true, functions: undefined }));

  const mainGlobal = vm.runInThisContext(`this${HIDDEN_SCRIPT}`, noOptions()) as object;
  const objectPrototype = prototypeOf(vm)!;
  const proxyTest = ownValue(load('node:util/types') as object, 'isProxy');
  // Deno wraps its own in JavaScript, so there it is taken on trust.
  if (typeof proxyTest === 'function' && (runtimeName === 'Deno' || isNativeSource(sourceOf(proxyTest))))
    adoptProxyTest(proxyTest as () => boolean);
  const canEnterRuntime = adoptHomeDescribe(mainGlobal, 'Reflect') || adoptHomeDescribe(mainGlobal, 'Object');
  const Session = runtimeName === 'Node' ? loadSession(load, mainGlobal, objectPrototype) : undefined;
  // The context's own global object is slow to read from, so the parser gets its built-ins as variables.
  const parser = `(() => { 'use strict'; const { Object, Array, String, Map, Set } = this, exported = {};
    ${analysisSource}; return exported.value })()`;
  const moduleCache = ownValue(load('node:module') as object, '_cache');
  const runtime = Session && { Session, objectPrototype, mainGlobal, global };
  return {
    global,
    canEnterRuntime,
    node: {
      runtimeName,
      runtime,
      moduleCache,
      sources: new SourceReader(() => run(parser) as SourceAnalysis),
    },
  };
}

/**
 * Node 22 fills some properties of its global object and modules on first read, and aborts if the reader belongs
 * to another context. So descriptors come from the main context's own function, unless the program has replaced it.
 */
function adoptHomeDescribe(mainGlobal: object, holderName: string): boolean {
  const holder = ownValue(mainGlobal, holderName);
  const describe = isObject(holder) && !isProxy(holder) && ownValue(holder, 'getOwnPropertyDescriptor');
  if (typeof describe !== 'function' || sourceOf(describe) !== sourceOf(natives.describe)) return false;
  natives.describe = describe as Native;
  return true;
}

/** Sets the probe up with a realm's own built-ins. Gives the path of one that is replaced, if that stops it. */
export function enterRealm(realm: Realm): Environment | string {
  const found = findNatives(realm);
  // Until the heap has been searched, any replaced built-in is worth the search.
  const missing = realm.functions || realm.isFresh ? firstMissingEssential(found) : firstMissing(found);
  if (missing) return pathOf(missing);
  adoptNatives(found);
  return { global: realm.global, node: undefined, canEnterRuntime: true };
}

function firstMissingEssential(found: FoundNatives): NativeName | undefined {
  for (let index = 0; index < ESSENTIAL.length; index++)
    if (!found[ESSENTIAL[index]!]) return ESSENTIAL[index];
  return undefined;
}

function firstMissing(found: FoundNatives): NativeName | undefined {
  for (const name in found) if (!found[name as NativeName] && !OPTIONAL[name]) return name as NativeName;
  return undefined;
}
