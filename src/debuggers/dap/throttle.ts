import type { AdapterSession } from '../debuggee.ts';

const IN_FLIGHT = 64;

/** Keeps an adapter busy, with so few requests waiting that a step or a cancel takes effect at once. */
export class ThrottledSession implements AdapterSession {
  readonly type: string;
  /** The last request of each lane. */
  private readonly lanes: Promise<unknown>[] = [];
  private sent = 0;

  constructor(
    private readonly session: AdapterSession,
    private readonly signal?: AbortSignal,
  ) {
    this.type = session.type;
  }

  request<Body>(command: string, args?: object): Promise<Body> {
    const lane = this.sent++ % IN_FLIGHT;
    const reply = Promise.resolve(this.lanes[lane]).then(() => {
      this.signal?.throwIfAborted();
      return this.session.request<Body>(command, args);
    });
    this.lanes[lane] = reply.catch(() => undefined);
    return reply;
  }
}
