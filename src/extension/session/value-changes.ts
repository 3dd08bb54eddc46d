import type { DebugProtocol } from '@vscode/debugprotocol';

const WRITING_REQUESTS = new Set(['setVariable', 'setExpression', 'writeMemory']);
/** The areas of an `invalidated` event that say nothing about values. */
const OTHER_AREAS = new Set(['stacks', 'threads']);

/**
 * Tells from one session's traffic when a value may have changed within a pause: by Set Value, by a line typed into the
 * Debug Console, or because the adapter says so. A capture sends some of the same requests and changes nothing, so
 * those are left out. Otherwise each capture would bring on the next.
 */
export class ValueChanges {
  /** Our own requests that look like a change and are still unanswered, as `signatureOf` gives them. */
  private readonly own: string[] = [];
  /** The numbers of the user's requests that are still unanswered. */
  private readonly awaited = new Set<number>();

  /** Sends a request of our own, which does not count as a change. */
  async ignoring<Body>(command: string, args: object | undefined, send: () => Promise<Body>): Promise<Body> {
    const signature = signatureOf(command, args);
    if (signature === undefined) return send();
    this.own.push(signature);
    try {
      return await send();
    } finally {
      this.own.splice(this.own.indexOf(signature), 1);
    }
  }

  sawRequest(request: DebugProtocol.Request): void {
    const signature = signatureOf(request.command, request.arguments as object | undefined);
    if (signature !== undefined && !this.own.includes(signature)) this.awaited.add(request.seq);
  }

  /** Takes each message of the adapter. A request that failed counts too, since it may have assigned before it threw. */
  isChange(message: DebugProtocol.ProtocolMessage): boolean {
    if (message.type === 'response')
      return this.awaited.delete((message as DebugProtocol.Response).request_seq);
    const { event, body } = message as Partial<DebugProtocol.InvalidatedEvent>;
    if (event !== 'invalidated' || this.own.length > 0) return false;
    const areas = body?.areas ?? [];
    return areas.length === 0 || areas.some((area) => !OTHER_AREAS.has(area));
  }
}

/** What tells a request that can change a value from others like it. Undefined for any other request. */
function signatureOf(command: string, args: object = {}): string | undefined {
  const { context, expression, value } = args as { context?: string; expression?: string; value?: string };
  const canWrite = command === 'evaluate' ? context === 'repl' : WRITING_REQUESTS.has(command);
  return canWrite ? JSON.stringify([command, expression, value]) : undefined;
}
