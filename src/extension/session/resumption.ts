import type { DebugProtocol } from '@vscode/debugprotocol';

/** The threads that left their pause: one, or with no `threadId` all. */
export interface Resumption {
  threadId?: number;
}

/** An adapter need not send `continued` for these. */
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

/** Whether a message, in either direction, ends a pause. */
export function resumptionIn(message: DebugProtocol.ProtocolMessage): Resumption | undefined {
  if (message.type === 'request') {
    const request = message as DebugProtocol.Request;
    if (!RESUMING_REQUESTS.has(request.command)) return undefined;
    return { threadId: (request.arguments as Resumption | undefined)?.threadId };
  }
  if (message.type !== 'event' || (message as DebugProtocol.Event).event !== 'continued') return undefined;
  const { threadId, allThreadsContinued } = (message as DebugProtocol.ContinuedEvent).body;
  return allThreadsContinued === false ? { threadId } : {};
}
