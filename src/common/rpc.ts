/**
 * Remote procedure calls over any message channel: the view calls the explorer, and the explorer's worker calls the
 * editor or the offline page. Every call ends in a result or a failure.
 */
import { messageOf, UserError } from './user-error.ts';

export interface RpcRequest<Api> {
  kind: 'call';
  /** The number that pairs the request with its response. */
  call: number;
  method: keyof Api;
  args: unknown[];
}

export type RpcResponse =
  { kind: 'result'; call: number; value: unknown } | { kind: 'failure'; call: number; message: string };

type AnyFunction = (...args: never[]) => unknown;

/** The calling end of a channel. Its owner passes each incoming response to `receive`. */
export class RpcClient<Api extends Record<keyof Api, AnyFunction>> {
  private readonly pending = new Map<number, { resolve(value: unknown): void; reject(error: Error): void }>();
  // A hidden webview is reloaded. The random start keeps a late response to the old page from matching a new call.
  private lastCall = Math.floor(Math.random() * 2 ** 48);

  constructor(private readonly send: (request: RpcRequest<Api>) => void) {}

  call<Method extends keyof Api>(
    method: Method,
    ...args: Parameters<Api[Method]>
  ): Promise<Awaited<ReturnType<Api[Method]>>> {
    const call = ++this.lastCall;
    return new Promise((resolve, reject) => {
      this.pending.set(call, { resolve, reject });
      this.send({ kind: 'call', call, method, args });
    });
  }

  receive(response: RpcResponse): void {
    const pending = this.pending.get(response.call);
    this.pending.delete(response.call);
    if (response.kind === 'result') pending?.resolve(response.value);
    else pending?.reject(new UserError(response.message));
  }
}

/** Calls the requested method of `target`. */
export function invoke<Api>(target: Partial<Api>, { method, args }: RpcRequest<Api>): unknown {
  return (target[method] as (...args: unknown[]) => unknown)(...args);
}

/** Sends what `run` returns or throws. A value that is not a promise is sent at once, which keeps messages in order. */
export async function respond(
  { call }: { call: number },
  run: () => unknown,
  send: (response: RpcResponse) => void,
): Promise<void> {
  try {
    const value = run();
    send({ kind: 'result', call, value: value instanceof Promise ? await value : value });
  } catch (error) {
    send({ kind: 'failure', call, message: messageOf(error) });
  }
}
