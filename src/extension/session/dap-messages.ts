/** Recognizes the Debug Adapter Protocol (DAP) messages that make a capture stale, for the SessionTracker. */
import type { DebugProtocol } from '@vscode/debugprotocol';

/** Identifies the thread that resumed. Without a `threadId`, all threads resumed. */
export interface Resumption {
  threadId?: number;
}

/** DAP does not require an adapter to send a `continued` event after these requests. */
const RESUMING_REQUESTS = new Set([
  'continue',
  'next',
  'stepIn',
  'stepOut',
  'stepBack',
  'reverseContinue',
  'goto',
  'restartFrame',
  'restart',
]);

/** Returns the threads that a message resumes, if any. The message may come from VS Code or the adapter. */
export function resumptionOf(message: DebugProtocol.ProtocolMessage): Resumption | undefined {
  if (message.type === 'request') {
    const request = message as DebugProtocol.Request;
    if (!RESUMING_REQUESTS.has(request.command)) return undefined;
    return { threadId: (request.arguments as Resumption | undefined)?.threadId };
  }
  if (message.type !== 'event' || (message as DebugProtocol.Event).event !== 'continued') return undefined;
  const { threadId, allThreadsContinued } = (message as DebugProtocol.ContinuedEvent).body;
  return allThreadsContinued === false ? { threadId } : {};
}

const WRITING_REQUESTS = new Set(['setVariable', 'setExpression', 'writeMemory']);
/** The areas of an `invalidated` event that do not concern the values of variables. */
const NON_VALUE_AREAS = new Set(['stacks', 'threads']);

/**
 * Detects when a value may have changed during a pause: through Set Value, the Debug Console or the adapter's
 * `invalidated` event. A capture sends some of the same requests without changing anything. Those requests
 * are ignored, because otherwise every capture would trigger another.
 */
export class ValueChangeDetector {
  /** The signatures of the extension's own pending requests that look like writes. */
  private readonly ownRequests: string[] = [];
  /** The sequence numbers of the user's pending requests that may write a value. */
  private readonly pendingWrites = new Set<number>();

  /** Sends a request for the extension itself, which must not count as a change. */
  async sendOwnRequest<Body>(
    command: string,
    args: object | undefined,
    send: () => Promise<Body>,
  ): Promise<Body> {
    const signature = writeSignatureOf(command, args);
    if (signature === undefined) return send();
    this.ownRequests.push(signature);
    try {
      return await send();
    } finally {
      this.ownRequests.splice(this.ownRequests.indexOf(signature), 1);
    }
  }

  onRequest(request: DebugProtocol.Request): void {
    const signature = writeSignatureOf(request.command, request.arguments as object | undefined);
    if (signature !== undefined && !this.ownRequests.includes(signature)) this.pendingWrites.add(request.seq);
  }

  /** Checks an adapter message. A failed request counts too, since it may have written before it threw. */
  isChange(message: DebugProtocol.ProtocolMessage): boolean {
    if (message.type === 'response')
      return this.pendingWrites.delete((message as DebugProtocol.Response).request_seq);
    const { event, body } = message as Partial<DebugProtocol.InvalidatedEvent>;
    if (event !== 'invalidated' || this.ownRequests.length > 0) return false;
    const areas = body?.areas ?? [];
    return areas.length === 0 || areas.some((area) => !NON_VALUE_AREAS.has(area));
  }
}

/** Returns a key that identifies a request that can write a value, or undefined for any other request. */
function writeSignatureOf(command: string, args: object = {}): string | undefined {
  const { context, expression, value } = args as { context?: string; expression?: string; value?: string };
  const canWrite = command === 'evaluate' ? context === 'repl' : WRITING_REQUESTS.has(command);
  return canWrite ? JSON.stringify([command, expression, value]) : undefined;
}
