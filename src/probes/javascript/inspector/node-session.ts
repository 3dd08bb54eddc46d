import type { Session } from 'node:inspector';
import { bareCopy } from '../builtins/dictionary.ts';
import { hasStackHook } from '../builtins/is-proxy.ts';
import { getDescriptor, makeBare, ownKeys, prototypeOf } from '../builtins/natives.ts';
import { override, suspendPollution } from '../builtins/override.ts';
import { findDescriptor, isBuiltInFunction, isObject, ownValue } from '../builtins/reflect.ts';
import { indexOf, newList, push, some } from '../builtins/safe-collections.ts';

const EXPOSED_KEY = '__identityGraph__';

export interface NodeRuntime {
  Session: typeof Session;
  /** The Object.prototype of Node's main context. */
  objectPrototype: object;
  /** The global object of Node's main context, where the session evaluates. */
  mainGlobal: object;
  /** The global object of the paused code, which is not `mainGlobal` inside a `vm` context. */
  global: object;
}

/** A synchronous inspector session inside this process. It suspends the program's patches while open. */
export class NodeSession {
  /** True if the program's `Error.prepareStackTrace` could not be disabled, because `Error` is frozen. */
  callsStackHook = false;
  private readonly undo = newList<() => void>();
  private session: Session | undefined = undefined;

  constructor(private readonly runtime: NodeRuntime) {}

  /** Returns false if a session is unsafe or unavailable. Call `close` afterwards in either case. */
  open(): boolean {
    const { mainGlobal, global, objectPrototype } = this.runtime;
    const restore = suspendPollution(objectPrototype);
    if (!restore) return false;
    push(this.undo, restore);
    this.blockStackFormatting(mainGlobal);
    if (global !== mainGlobal) this.blockStackFormatting(global);
    try {
      const session = new this.runtime.Session();
      session.connect();
      this.session = session;
    } catch {
      // Node's permission model refuses the inspector.
      return false;
    }
    return this.withExposed({}, () => true) === true;
  }

  close(): void {
    this.session?.disconnect();
    for (let index = this.undo.length - 1; index >= 0; index--) this.undo[index]!();
  }

  /** Returns the reply, or undefined on failure. The method must reply synchronously: see `runReplScript`. */
  post<Reply extends object>(method: string, parameters: object): Reply | undefined {
    let reply: Reply | undefined;
    this.session!.post(method, makeBare(parameters), (error, result) => {
      if (!error) reply = bareCopy(result as Reply);
    });
    return reply;
  }

  /**
   * Runs a script in REPL mode, for its effect. The script must not throw, since nothing handles its promise.
   *
   * V8 normally delays the reply until that promise has been awaited. If the promise were collected first, V8
   * would tell this session from inside the garbage collector, where calling JavaScript aborts Node 22 and
   * 24. V8 validates the serialisation option only after running the script, so an invalid option makes it
   * reply at once. Node 20 ignores the option, and keeps the promise alive.
   */
  runReplScript(expression: string): void {
    const serializationOptions = makeBare({ serialization: 'none' });
    const parameters = makeBare({ expression, replMode: true, silent: true, serializationOptions });
    this.session!.post('Runtime.evaluate', parameters);
  }

  /** Puts `value` in a global property while `work` runs, and passes `work` an expression that reads it. */
  withExposed<Result>(value: object, work: (expression: string) => Result): Result | undefined {
    const { mainGlobal } = this.runtime;
    const onGlobal = override(mainGlobal, EXPOSED_KEY, value);
    const restore = onGlobal ?? override((mainGlobal as { process: object }).process, EXPOSED_KEY, value);
    try {
      return restore && work(onGlobal ? `this.${EXPOSED_KEY}` : `this.process.${EXPOSED_KEY}`);
    } finally {
      restore?.();
    }
  }

  /** The inspector reads the stack of each error that it describes. A throwing hook stops formatting. */
  private blockStackFormatting(global: object): void {
    const errorClass = ownValue(global, 'Error');
    if (!isObject(errorClass)) return;
    const restore = override(errorClass, 'prepareStackTrace', refuseToFormat);
    if (restore) push(this.undo, restore);
    else this.callsStackHook ||= hasStackHook(errorClass);
  }
}

function refuseToFormat(): never {
  // eslint-disable-next-line @typescript-eslint/only-throw-error -- An error would have a stack to format.
  throw undefined;
}

/** Node's `getBuiltinModule`, or a `require`. */
export type LoadModule = (name: string) => unknown;

const USED_WHILE_LOADING = ['Object', 'Function', 'Array', 'String', 'RegExp', 'Map', 'Set', 'Promise'];

/** Returns undefined if Node has no inspector, or if loading the module would run the program's patches. */
export function loadSessionClass(
  load: LoadModule,
  mainGlobal: object,
  objectPrototype: object,
): typeof Session | undefined {
  const restore = suspendPollution(objectPrototype);
  try {
    const isSafe = restore && (isInspectorLoaded(mainGlobal) || !hasPatchedBuiltIns(mainGlobal));
    return isSafe ? (load('node:inspector') as Pick<NodeRuntime, 'Session'>).Session : undefined;
  } catch {
    return undefined;
  } finally {
    restore?.();
  }
}

function isInspectorLoaded(mainGlobal: object): boolean {
  const loaded = findDescriptor((mainGlobal as { process: object }).process, 'moduleLoadList')?.value;
  return indexOf(loaded as string[], 'NativeModule inspector') >= 0;
}

function hasPatchedBuiltIns(mainGlobal: object): boolean {
  const isClassPatched = (name: string): boolean => {
    const type = ownValue(mainGlobal, name);
    return !isBuiltInFunction(type) || isPatched(type) || isPatched(ownValue(type, 'prototype') as object);
  };
  if (some(USED_WHILE_LOADING, isClassPatched)) return true;
  const arrayPrototype = ownValue(ownValue(mainGlobal, 'Array') as object, 'prototype') as unknown[];
  return isPatched(prototypeOf(arrayPrototype.values())!);
}

function isPatched(object: object): boolean {
  return some(ownKeys(object), (key) => {
    const { value, get } = getDescriptor(object, key)!;
    return typeof (value ?? get) === 'function' && !isBuiltInFunction(value ?? get);
  });
}
