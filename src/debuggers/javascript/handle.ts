import type { Protocol } from 'devtools-protocol';
import { HIDDEN_SCRIPT } from '../../probes/javascript/inspector/hidden-properties.ts';
import type { ValueBox } from '../../probes/javascript/remote-probe.ts';
import type { Inspector } from './inspector.ts';

/** V8 itself releases this object group when the program resumes, so its handles keep nothing alive past the pause. */
export const PAUSE_GROUP = 'backtrace';

/** A value of the debugged program, in the form in which the inspector passes it to a function. */
export class CallArgument {
  constructor(readonly json: Protocol.Runtime.CallArgument) {}
}

type MethodNames<Target> = {
  [Key in keyof Target]: Target[Key] extends (...args: never[]) => unknown ? Key : never;
};
type RemoteResult<Method> = Method extends (...args: never[]) => infer Value ? Remote<Value> : never;
type Remote<Value> = Value extends object ? Handle<Value> : Value;
type RemoteArguments<Method> = Method extends (...args: infer Values) => unknown
  ? { [Index in keyof Values]: Values[Index] | CallArgument }
  : never;

/** A remote object in the debugged program. `Target` is its type there, against which method calls are type-checked. */
export class Handle<Target> extends CallArgument {
  constructor(
    readonly inspector: Inspector,
    readonly objectId: string,
  ) {
    super({ objectId });
  }

  /** Calls a method. If the result is an object, it is kept alive until `group` is released. */
  call<Name extends MethodNames<Target>[keyof Target] & string>(
    name: Name,
    args: RemoteArguments<Target[Name]>,
    group: string = PAUSE_GROUP,
  ): Promise<RemoteResult<Target[Name]>> {
    // The arguments are named one by one, since spreading them would run the program's array iterator.
    const names = (args as unknown[]).map((_, index) => `a${index}`).join();
    return this.run(`function (${names}) { return this.${name}(${names});`, args as unknown[], group);
  }

  /** Calls a function with this object as `this`. The source omits its closing brace, so a `sourceURL` can go inside. */
  async run<Value>(unclosedSource: string, args: readonly unknown[], objectGroup: string): Promise<Value> {
    const { result, exceptionDetails } = await this.inspector.send('Runtime.callFunctionOn', {
      objectId: this.objectId,
      functionDeclaration: `${unclosedSource}${HIDDEN_SCRIPT}}`,
      arguments: args.map((value) => (value instanceof CallArgument ? value.json : { value })),
      objectGroup,
      silent: true,
    });
    if (exceptionDetails) throw new Error(exceptionMessageOf(exceptionDetails));
    return (result.objectId ? new Handle(this.inspector, result.objectId) : result.value) as Value;
  }

  /** Ignores failure, because the handle may already have expired with its pause. */
  async release(): Promise<void> {
    await this.inspector.send('Runtime.releaseObject', { objectId: this.objectId }).catch(() => undefined);
  }
}

/** Returns a handle to the object inside a box. */
export function unbox(box: Handle<ValueBox>): Promise<Handle<object>> {
  return box.run('function () { return this[0];', [], PAUSE_GROUP);
}

/** Describes what was thrown, without its stack trace. */
export function exceptionMessageOf({ exception, text }: Protocol.Runtime.ExceptionDetails): string {
  const description =
    exception?.description ?? (exception && 'value' in exception ? String(exception.value) : text);
  return description.split(/\n\s+at /)[0]!;
}

/** V8's object ids have the form `isolate.context.number`. This returns `isolate.context`. */
export function contextIdOf(objectId: string): string {
  return objectId.slice(0, objectId.lastIndexOf('.'));
}
