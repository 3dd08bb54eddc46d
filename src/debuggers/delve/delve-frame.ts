import type { DebugProtocol } from '@vscode/debugprotocol';
import { messageOf, UserError } from '../../common/user-error.ts';
import { rowsOf } from '../dap/frames.ts';
import { ThrottledSession } from '../dap/throttle.ts';
import type { AdapterSession, DapFrame } from '../debuggee.ts';
import { programResumedError } from '../errors.ts';
import { hex } from '../walk/reader.ts';
import { staticType } from './type-names.ts';

/** One value cannot be read, for the reason in the message. The capture goes on, and marks that value. */
export class Refusal extends Error {}

/** Delve's answer to an expression. */
export interface Shown {
  type: string;
  value: string;
  variablesReference: number;
  indexedVariables?: number;
}

/** The requests of one capture. None of them can run the program: Delve does that only after `call`. */
export class DelveFrame {
  private readonly session: AdapterSession;

  constructor(
    session: AdapterSession,
    private readonly frame: DapFrame,
    signal?: AbortSignal,
  ) {
    this.session = new ThrottledSession(session, signal);
  }

  /**
   * A hover's failure raises no notification in the editor, but its text is cut at 256 characters. The clipboard's
   * text is whole, so that context is for long answers to expressions that do not fail.
   */
  async show(expression: string, context: 'hover' | 'clipboard' = 'hover'): Promise<Shown> {
    // The brackets rule out Delve's own commands.
    const args = { expression: `(${expression})`, frameId: this.frame.frameId, context };
    const { result, ...details } = await this.session
      .request<DebugProtocol.EvaluateResponse['body']>('evaluate', args)
      .catch(rethrow);
    return { ...details, type: staticType(details.type), value: result };
  }

  /** Whether Delve evaluates the expression, which it does only if the types in it fit. */
  async accepts(expression: string): Promise<boolean> {
    return (await unlessRefused(this.show(expression))) !== undefined;
  }

  async number(expression: string): Promise<bigint> {
    const { value } = await this.show(expression);
    const digits = /^\d+/.exec(value);
    if (!digits) throw new Refusal('Delve did not give a number where one was expected');
    return BigInt(digits[0]);
  }

  /** Undefined for a value that has none. */
  async addressOf(expression: string): Promise<bigint | undefined> {
    return (await unlessRefused(this.number(`uintptr(&(${expression}))`))) || undefined;
  }

  /** The parts that Delve has loaded: fields, captured variables, the first elements, or a pointer's target. */
  members({ variablesReference }: Shown): Promise<DebugProtocol.Variable[]> {
    return rowsOf(this.session, { variablesReference }).catch(rethrow);
  }

  /** The first items of an array or a map. */
  items({ variablesReference }: Shown, count: number): Promise<DebugProtocol.Variable[]> {
    return rowsOf(this.session, { variablesReference, filter: 'indexed', start: 0, count }).catch(rethrow);
  }
}

/** An expression for the value at an address. Delve looks up a quoted type name exactly as it is written. */
export function valueAt(type: string, address: bigint): string {
  return `(*(*${JSON.stringify(type)})(${hex(address)}))`;
}

export function unlessRefused<T>(answer: Promise<T>): Promise<T | undefined> {
  return orElse(answer, () => undefined);
}

/** Turns a Refusal into a result. Any other failure ends the capture. */
export function orElse<T, U>(answer: Promise<T>, onRefusal: (reason: string) => U): Promise<T | U> {
  return answer.catch((error: unknown) => {
    if (error instanceof Refusal) return onRefusal(error.message);
    throw error;
  });
}

function rethrow(error: unknown): never {
  if (error instanceof UserError || (error as Error).name === 'AbortError') throw error;
  const message = messageOf(error);
  if (message.endsWith('debuggee is running')) throw programResumedError();
  throw new Refusal(message.replace(/^Unable to [\w ]+: /, ''));
}
