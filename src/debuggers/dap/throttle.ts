import type { AdapterSession } from '../debuggee.ts';
import { TaskQueue } from '../task-queue.ts';

const MAX_IN_FLIGHT = 64;

/** Limits the requests in flight: enough to keep an adapter busy, but few enough for a step or a cancel to be prompt. */
export class ThrottledSession implements AdapterSession {
  readonly type: string;
  private readonly queues = Array.from({ length: MAX_IN_FLIGHT }, () => new TaskQueue());
  private requestCount = 0;

  constructor(
    private readonly session: AdapterSession,
    private readonly signal?: AbortSignal,
  ) {
    this.type = session.type;
  }

  request<Body>(command: string, args?: object): Promise<Body> {
    return this.queues[this.requestCount++ % MAX_IN_FLIGHT]!.run(() => {
      this.signal?.throwIfAborted();
      return this.session.request<Body>(command, args);
    });
  }
}
