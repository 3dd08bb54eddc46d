import type { DebugProtocol } from '@vscode/debugprotocol';
import { messageOf, UserError } from '../../common/user-error.ts';
import { evaluate, rowsOf } from '../dap/frames.ts';
import type { AdapterSession } from '../debuggee.ts';
import { programResumedError } from '../errors.ts';
import { hex } from '../walk/reader.ts';
import { staticTypeOf } from './type-names.ts';

/** A single value cannot be read. The capture goes on, and marks the value as unreadable with this message. */
export class UnreadableError extends Error {}

/** The result of evaluating an expression. `type` is the static type, and `value` is Delve's printed form. */
export interface DelveValue {
  type: string;
  value: string;
  variablesReference: number;
  indexedVariables?: number;
}

/** Sends the requests of one capture to Delve. None runs the program, since only Delve's `call` command does that. */
export class DelveFrame {
  constructor(
    private readonly session: AdapterSession,
    private readonly frameId: number,
  ) {}

  /**
   * In the `hover` context, a failure raises no notification in the editor, but the text is cut at 256 characters. The
   * `clipboard` context gives the whole text, so it suits long results of expressions that cannot fail.
   */
  async evaluate(expression: string, context: 'hover' | 'clipboard' = 'hover'): Promise<DelveValue> {
    // The parentheses keep Delve from treating the expression as one of its commands, such as `call`.
    const args = { expression: `(${expression})`, frameId: this.frameId, context };
    const { result, ...details } = await evaluate(this.session, args).catch(translateError);
    return { ...details, type: staticTypeOf(details.type), value: result };
  }

  /** Delve evaluates an expression only if it type-checks, so this can test what kind of type an operand has. */
  async canEvaluate(expression: string): Promise<boolean> {
    return (await ifReadable(this.evaluate(expression))) !== undefined;
  }

  async evaluateInteger(expression: string): Promise<bigint> {
    const { value } = await this.evaluate(expression);
    const digits = /^\d+/.exec(value);
    if (!digits) throw new UnreadableError('Delve did not give a number where one was expected');
    return BigInt(digits[0]);
  }

  /** Returns undefined if the value has no address. */
  async addressOf(expression: string): Promise<bigint | undefined> {
    return (await ifReadable(this.evaluateInteger(`uintptr(&(${expression}))`))) || undefined;
  }

  /**
   * Lists what Delve has already loaded: fields, captured variables, the first elements, or a pointer's target.
   * With `count`, it loads and lists that many elements of an array, or entries of a map.
   */
  childrenOf({ variablesReference }: DelveValue, count?: number): Promise<DebugProtocol.Variable[]> {
    const range = count === undefined ? {} : ({ filter: 'indexed', start: 0, count } as const);
    return rowsOf(this.session, { variablesReference, ...range }).catch(translateError);
  }
}

/** Makes an expression for the value at an address. Delve looks up a quoted type name exactly as it is written. */
export function expressionAt(type: string, address: bigint): string {
  return `(*(*${JSON.stringify(type)})(${hex(address)}))`;
}

export function ifReadable<T>(promise: Promise<T>): Promise<T | undefined> {
  return catchUnreadable(promise, () => undefined);
}

/** Recovers from an UnreadableError. Any other error propagates, and ends the capture. */
export function catchUnreadable<T, U>(
  promise: Promise<T>,
  recover: (reason: string) => U | Promise<U>,
): Promise<T | U> {
  return promise.catch((error: unknown) => {
    if (error instanceof UnreadableError) return recover(error.message);
    throw error;
  });
}

function translateError(error: unknown): never {
  if (error instanceof UserError || (error as Error).name === 'AbortError') throw error;
  const message = messageOf(error);
  if (message.endsWith('debuggee is running')) throw programResumedError();
  throw new UnreadableError(message.replace(/^Unable to [\w ]+: /, ''));
}
