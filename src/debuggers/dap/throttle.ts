import type { AdapterSession } from '../debuggee.ts';
import { TaskQueue } from '../task-queue.ts';

const MAX_IN_FLIGHT = 64;

/** Limits the requests in flight: enough to keep an adapter busy, but few enough for a step or a cancel to be prompt. */
export function throttle(session: AdapterSession, signal?: AbortSignal): AdapterSession {
  const queues = Array.from({ length: MAX_IN_FLIGHT }, () => new TaskQueue());
  let requestCount = 0;
  const request = <Body>(command: string, args?: object): Promise<Body> =>
    queues[requestCount++ % MAX_IN_FLIGHT]!.run(() => {
      signal?.throwIfAborted();
      return session.request<Body>(command, args);
    });
  return { type: session.type, request };
}
