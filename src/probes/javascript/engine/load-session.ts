import type * as Inspector from 'node:inspector';
import { describe, ownKeys, prototypeOf } from '../builtins/natives.ts';
import { suspendAdditions } from '../builtins/override.ts';
import { describeInherited, isBuiltInFunction, ownValue } from '../builtins/reflect.ts';

/** Node's `getBuiltinModule`, or a `require`. */
export type LoadModule = (name: string) => unknown;

const USED_WHILE_LOADING = ['Object', 'Function', 'Array', 'String', 'RegExp', 'Map', 'Set', 'Promise'];

/** Undefined where Node has no inspector, or where loading it now would run the program's patches. */
export function loadSession(
  load: LoadModule,
  mainGlobal: object,
  objectPrototype: object,
): typeof Inspector.Session | undefined {
  const restore = suspendAdditions(objectPrototype);
  try {
    const isSafe = restore && (isLoaded(mainGlobal) || !hasPatches(mainGlobal));
    return isSafe ? (load('node:inspector') as typeof Inspector).Session : undefined;
  } catch {
    return undefined;
  } finally {
    restore?.();
  }
}

function isLoaded(mainGlobal: object): boolean {
  const loaded = describeInherited((mainGlobal as { process: object }).process, 'moduleLoadList')
    ?.value as string[];
  for (let index = 0; index < loaded.length; index++)
    if (loaded[index] === 'NativeModule inspector') return true;
  return false;
}

function hasPatches(mainGlobal: object): boolean {
  for (let index = 0; index < USED_WHILE_LOADING.length; index++) {
    const type = ownValue(mainGlobal, USED_WHILE_LOADING[index]!);
    if (!isBuiltInFunction(type) || isPatched(type) || isPatched(ownValue(type, 'prototype') as object))
      return true;
  }
  const arrays = ownValue(ownValue(mainGlobal, 'Array') as object, 'prototype') as unknown[];
  return isPatched(prototypeOf(arrays.values())!);
}

function isPatched(holder: object): boolean {
  const keys = ownKeys(holder);
  for (let index = 0; index < keys.length; index++) {
    const { value, get } = describe(holder, keys[index]!)!;
    if (typeof (value ?? get) === 'function' && !isBuiltInFunction(value ?? get)) return true;
  }
  return false;
}
