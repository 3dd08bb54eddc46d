import type { Protocol } from 'devtools-protocol';
import { HIDDEN_SCRIPT } from '../../probes/javascript/inspector/hidden-properties.ts';
import type { Inspector } from './inspector.ts';

/** V8 itself releases this group's handles when the program resumes, so they keep nothing alive past the pause. */
export const PAUSE_GROUP = 'backtrace';

/** A value in the debuggee, in the form that a call there takes. */
export class Argument {
  constructor(readonly json: Protocol.Runtime.CallArgument) {}
}

type Methods<Target> = {
  [Key in keyof Target]: Target[Key] extends (...args: never[]) => unknown ? Key : never;
};
type Result<Method> = Method extends (...args: never[]) => infer Value ? Remote<Value> : never;
type Remote<Value> = Value extends object ? Handle<Value> : Value;
type Arguments<Method> = Method extends (...args: infer Values) => unknown
  ? { [Index in keyof Values]: Values[Index] | Argument }
  : never;

/** An object in the debuggee, whose methods are called with the types that they have there. */
export class Handle<Target> extends Argument {
  constructor(
    readonly inspector: Inspector,
    readonly objectId: string,
  ) {
    super({ objectId });
  }

  /** Calls a method. An object that it gives is held until the program resumes, or `group` is released. */
  call<Name extends Methods<Target>[keyof Target] & string>(
    name: Name,
    args: Arguments<Target[Name]>,
    group: string = PAUSE_GROUP,
  ): Promise<Result<Target[Name]>> {
    // The arguments are named one by one, since spreading them would run the program's array iterator.
    const names = (args as unknown[]).map((_, index) => `a${index}`).join();
    return this.run(`function (${names}) { return this.${name}(${names});`, args as unknown[], group);
  }

  /** Runs a function, given without its closing brace, with the object as `this`. */
  async run<Value>(unclosed: string, args: readonly unknown[], objectGroup: string): Promise<Value> {
    const { result, exceptionDetails } = await this.inspector.send('Runtime.callFunctionOn', {
      objectId: this.objectId,
      functionDeclaration: `${unclosed}${HIDDEN_SCRIPT}}`,
      arguments: args.map((value) => (value instanceof Argument ? value.json : { value })),
      objectGroup,
      silent: true,
    });
    if (exceptionDetails) throw new Error(thrownText(exceptionDetails));
    return (result.objectId ? new Handle(this.inspector, result.objectId) : result.value) as Value;
  }

  /** Never fails: the handle may have gone with its pause. */
  async release(): Promise<void> {
    await this.inspector.send('Runtime.releaseObject', { objectId: this.objectId }).catch(() => undefined);
  }
}

/** What was thrown, without its stack. */
export function thrownText({ exception, text }: Protocol.Runtime.ExceptionDetails): string {
  const description =
    exception?.description ?? (exception && 'value' in exception ? String(exception.value) : text);
  return description.split(/\n\s+at /)[0]!;
}

/** The execution context of a handle: V8 spells its ids `isolate.context.number`. */
export function contextOf(objectId: string): string {
  return objectId.slice(0, objectId.lastIndexOf('.'));
}
