import { messageOf, UserError } from '../../common/user-error.ts';
import { LAYOUT_SETTINGS, requestFor, type LayoutReply, type LayoutRequest } from './requests.ts';

/** The part of a browser's Worker that a layouter uses. */
export interface LayoutWorker {
  postMessage(request: LayoutRequest): void;
  addEventListener(type: 'message', listener: (event: { data: LayoutReply }) => void): void;
  addEventListener(type: 'error', listener: (event: { message?: string }) => void): void;
  terminate(): void;
}

export interface Layout {
  svg: string;
  /** Graphviz took too long or failed, so this came from cheaper settings. */
  simplified: boolean;
}

type Outcome = Exclude<LayoutReply, { kind: 'started' }>;

interface Job {
  dot: string;
  resolve(layout: Layout | undefined): void;
  reject(error: unknown): void;
}

const PATIENCE_MS = 2000;
const LOADING_MS = 30_000;
/** A superseded layout may finish within this time, which is about what a new worker costs. */
const GRACE_MS = 200;

/** Runs Graphviz in a worker, since ending the worker is the only way to bound its time. */
export class Layouter {
  private worker: LayoutWorker | undefined;
  private newest: Job | undefined;
  private busy = false;
  private disposed = false;
  /** The request that the worker has now. */
  private attempt: { timeLimit: number; settle(outcome: Outcome): void } | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly startWorker: () => LayoutWorker | Promise<LayoutWorker>,
    private readonly patienceMs = PATIENCE_MS,
  ) {}

  /** Gives undefined as soon as a newer layout is asked for. Rejects with a UserError if no settings work. */
  layout(dot: string): Promise<Layout | undefined> {
    if (this.disposed) return Promise.resolve(undefined);
    return new Promise((resolve, reject) => {
      this.newest?.resolve(undefined);
      this.newest = { dot, resolve, reject };
      if (!this.busy) void this.work();
      else if (this.attempt && this.attempt.timeLimit > GRACE_MS)
        this.allow((this.attempt.timeLimit = GRACE_MS));
    });
  }

  dispose(): void {
    this.disposed = true;
    this.newest?.resolve(undefined);
    this.newest = undefined;
    this.fail('it was closed');
  }

  private async work(): Promise<void> {
    this.busy = true;
    for (let job = this.newest; job; job = this.newest) {
      try {
        job.resolve(await this.tryEachSettings(job));
      } catch (error) {
        const advice = 'Graph a smaller part of the value, or export it as DOT.';
        job.reject(new UserError(`Graphviz could not lay out the picture: ${messageOf(error)}. ${advice}`));
      }
      if (this.newest === job) this.newest = undefined;
    }
    this.busy = false;
  }

  private async tryEachSettings(job: Job): Promise<Layout | undefined> {
    let cause = '';
    for (const settings of LAYOUT_SETTINGS) {
      this.worker ??= this.listenTo(await this.startWorker());
      if (this.disposed) this.fail('it was closed');
      if (this.newest !== job) return undefined;
      const outcome = await new Promise<Outcome>((settle) => {
        this.attempt = { timeLimit: settings.time * this.patienceMs, settle };
        this.allow(LOADING_MS);
        this.worker!.postMessage(requestFor(job.dot, settings));
      });
      if (this.newest !== job) return undefined;
      if (outcome.kind === 'done') return { svg: outcome.svg, simplified: settings !== LAYOUT_SETTINGS[0] };
      cause = outcome.message;
    }
    throw new Error(cause);
  }

  private listenTo(worker: LayoutWorker): LayoutWorker {
    worker.addEventListener('message', ({ data }) => {
      if (worker !== this.worker || !this.attempt) return;
      if (data.kind === 'started') this.allow(this.attempt.timeLimit);
      else if (data.kind === 'done') this.finish(data);
      else this.fail(data.message);
    });
    worker.addEventListener('error', ({ message }) => {
      if (worker === this.worker) this.fail(message ?? 'its worker stopped');
    });
    return worker;
  }

  private allow(milliseconds: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.fail('it took too long'), milliseconds);
  }

  /** Also ends the worker: after a failure, Graphviz's memory cannot be trusted. */
  private fail(message: string): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.finish({ kind: 'failed', message });
  }

  private finish(outcome: Outcome): void {
    clearTimeout(this.timer);
    this.attempt?.settle(outcome);
    this.attempt = undefined;
  }
}
