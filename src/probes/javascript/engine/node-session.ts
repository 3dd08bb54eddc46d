import type { Session } from 'node:inspector';
import { hasStackHook } from '../builtins/is-proxy.ts';
import { bare, list, push } from '../builtins/natives.ts';
import { override, suspendAdditions } from '../builtins/override.ts';
import { isObject, ownValue } from '../builtins/reflect.ts';
import { own } from './answer.ts';

const CARRIED = '__identityGraph__';

export interface NodeRuntime {
  Session: typeof Session;
  /** That of Node's main context. */
  objectPrototype: object;
  /** The global object of Node's main context, where the session evaluates. */
  mainGlobal: object;
  /** The global object of the paused code, which differs inside `vm`. */
  global: object;
}

/** An inspector session inside this process. It answers at once, with no round trip. */
export class NodeSession {
  /** Formatting a stack would still call the program: `Error` is frozen with its hook set. */
  callsStackHook = false;
  private readonly undo = list<() => void>();
  private session: Session | undefined = undefined;

  constructor(private readonly runtime: NodeRuntime) {}

  /** Gives false where the program has made a session unsafe. `close` must follow either way. */
  open(): boolean {
    const { mainGlobal, global, objectPrototype } = this.runtime;
    const restore = suspendAdditions(objectPrototype);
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
    return this.carrying({}, () => true) === true;
  }

  close(): void {
    this.session?.disconnect();
    for (let index = this.undo.length - 1; index >= 0; index--) this.undo[index]!();
  }

  /** The reply, or undefined if the request failed. Never send one that V8 answers later: see `runReplScript`. */
  post<Reply extends object>(method: string, parameters: object): Reply | undefined {
    let reply: Reply | undefined;
    this.session!.post(method, bare(parameters), (error, result) => {
      if (!error) reply = own(result as Reply);
    });
    return reply;
  }

  /**
   * Runs a script in REPL mode, for its effect. The script must not throw, since nothing handles its promise.
   *
   * V8 would hold the reply back until that promise had been awaited. If the garbage collector took the promise
   * first, V8 would report that to this session from inside the collector, where calling JavaScript aborts Node 22
   * and 24. V8 checks how to serialise the result after it has run the script, so naming no valid way makes it
   * answer at once, and wait for nothing. Node 20 ignores the option, and keeps the promise alive.
   */
  runReplScript(expression: string): void {
    const serializationOptions = bare({ serialization: 'none' });
    this.session!.post(
      'Runtime.evaluate',
      bare({ expression, replMode: true, silent: true, serializationOptions }),
    );
  }

  /** Calls `work` with an expression for `value`, which holds only during the call. */
  carrying<Result>(value: object, work: (expression: string) => Result): Result | undefined {
    const { mainGlobal } = this.runtime;
    const onGlobal = override(mainGlobal, CARRIED, value);
    const restore = onGlobal ?? override((mainGlobal as { process: object }).process, CARRIED, value);
    try {
      return restore && work(onGlobal ? `this.${CARRIED}` : `this.process.${CARRIED}`);
    } finally {
      restore?.();
    }
  }

  /** The inspector reads the stack of every error that it describes. A hook that throws leaves it unformatted. */
  private blockStackFormatting(global: object): void {
    const errorClass = ownValue(global, 'Error');
    if (!isObject(errorClass) || this.override(errorClass, 'prepareStackTrace', refuseToFormat)) return;
    this.callsStackHook ||= hasStackHook(errorClass);
  }

  private override(object: object, key: string, value: unknown): boolean {
    const restore = override(object, key, value);
    if (restore) push(this.undo, restore);
    return restore !== undefined;
  }
}

function refuseToFormat(): never {
  // eslint-disable-next-line @typescript-eslint/only-throw-error -- An error would have a stack to format.
  throw undefined;
}
