import { messageOf, UserError } from '../../common/user-error.ts';
import { LAYOUT_SETTINGS, requestFor, type LayoutReply, type LayoutRequest } from './requests.ts';

/** The subset of the browser's Worker interface that `Layouter` uses. */
export interface LayoutWorker {
  postMessage(request: LayoutRequest): void;
  addEventListener(type: 'message', listener: (event: { data: LayoutReply }) => void): void;
  addEventListener(type: 'error', listener: (event: { message?: string }) => void): void;
  terminate(): void;
}

export interface LayoutResult {
  svg: string;
  /** The best settings timed out or failed, so this layout used cheaper ones. */
  simplified: boolean;
}

type Outcome = Exclude<LayoutReply, { kind: 'started' }>;

interface Job {
  dot: string;
  resolve(layout: LayoutResult | undefined): void;
  reject(error: unknown): void;
}

const TIMEOUT_MS = 2000;
const LOAD_TIMEOUT_MS = 30_000;
/** A layout that has been superseded gets this long to finish, which is about the cost of starting a new worker. */
const GRACE_MS = 200;

/**
 * Runs Graphviz in a worker, because terminating the worker is the only way to enforce a timeout. Only the newest
 * request is served. After a timeout or a failure, the next cheaper entry of LAYOUT_SETTINGS is tried.
 */
export class Layouter {
  private worker: LayoutWorker | undefined;
  private newest: Job | undefined;
  private busy = false;
  private disposed = false;
  /** The request that the worker is running. */
  private attempt: { timeLimit: number; settle(outcome: Outcome): void } | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly startWorker: () => LayoutWorker | Promise<LayoutWorker>,
    private readonly timeoutMs = TIMEOUT_MS,
  ) {}

  /** Resolves to undefined as soon as a newer layout is requested. Rejects with a UserError if all settings fail. */
  layout(dot: string): Promise<LayoutResult | undefined> {
    if (this.disposed) return Promise.resolve(undefined);
    return new Promise((resolve, reject) => {
      this.newest?.resolve(undefined);
      this.newest = { dot, resolve, reject };
      if (!this.busy) void this.runJobs();
      else if (this.attempt && this.attempt.timeLimit > GRACE_MS)
        this.restartTimer((this.attempt.timeLimit = GRACE_MS));
    });
  }

  dispose(): void {
    this.disposed = true;
    this.newest?.resolve(undefined);
    this.newest = undefined;
    this.fail('it was closed');
  }

  private async runJobs(): Promise<void> {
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

  private async tryEachSettings(job: Job): Promise<LayoutResult | undefined> {
    let cause = '';
    for (const settings of LAYOUT_SETTINGS) {
      this.worker ??= this.listenTo(await this.startWorker());
      if (this.disposed) this.fail('it was closed');
      if (this.newest !== job) return undefined;
      const outcome = await new Promise<Outcome>((settle) => {
        this.attempt = { timeLimit: settings.timeoutFactor * this.timeoutMs, settle };
        this.restartTimer(LOAD_TIMEOUT_MS);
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
      if (data.kind === 'started') this.restartTimer(this.attempt.timeLimit);
      else if (data.kind === 'done') this.finish(data);
      else this.fail(data.message);
    });
    worker.addEventListener('error', ({ message }) => {
      if (worker === this.worker) this.fail(message ?? 'its worker stopped');
    });
    return worker;
  }

  private restartTimer(milliseconds: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.fail('it took too long'), milliseconds);
  }

  /** Also terminates the worker, because Graphviz's memory cannot be trusted after a failure. */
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
