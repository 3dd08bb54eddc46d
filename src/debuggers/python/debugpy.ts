import { UserError } from '../../common/user-error.ts';
import type { SourceLocation } from '../../graph/snapshot/pause-json.ts';
import type { Slice } from '../../graph/snapshot/slice.ts';
import { SnapshotBuilder } from '../../graph/snapshot/snapshot-builder.ts';
import { locationOf } from '../dap/frames.ts';
import type {
  AdapterSession,
  Capture,
  CaptureOptions,
  DapFrame,
  Debuggee,
  FunctionSource,
  RootRequest,
} from '../debuggee.ts';
import { captureWithTrialRun, createPreviewer, PREVIEW_SIZE_AFTER_TRIAL } from '../previews.ts';
import { reportFailedRoot, RootTracker } from '../roots.ts';
import { TaskQueue } from '../task-queue.ts';
import { PythonProbeClient } from './probe-client.ts';
import { encodeRootRequest } from './requests.ts';

const NOT_HELD_NOTE =
  'Lists, dicts, tuples and other objects that take no weak reference are not held, ' +
  'so they cannot be compared between pauses.';

const RELEASED_NOTE =
  'While the graph did not follow the program, it held no list, dict or tuple. They have new numbers, so the timeline starts anew.';

/** The probe's response to `start` and `step`: the next slice of the capture, and the state of the walk. */
interface WalkResponse extends Slice {
  /** Only for `start`. For each request, the number of roots that it produced, or the reason why it failed. */
  outcomes: (number | string)[];
  /** How many times the probe has released the objects that it kept alive. */
  losses: number;
  /** How many objects the walk has reached. */
  reached: number;
  isDone: boolean;
}

/** Captures values of a Python program under debugpy, by driving the probe in src/probes/python. */
export class DebugpyDebuggee implements Debuggee {
  private readonly probe: PythonProbeClient;
  private readonly rootTracker = new RootTracker();
  /** The probe has one identity table and one current walk, so calls to it must not overlap. */
  private readonly queue = new TaskQueue();
  /** A release starts a new table, because released objects get new ids and would look like replacements. */
  private table = { losses: 0 };
  private mayBeHolding = false;

  constructor(private readonly session: AdapterSession) {
    this.probe = new PythonProbeClient(session);
  }

  capture(frame: DapFrame, requests: readonly RootRequest[], options: CaptureOptions): Promise<Capture> {
    return captureWithTrialRun(options, (run) => this.queue.run(() => this.walk(frame, requests, run)));
  }

  async variableNames(frame: DapFrame): Promise<string[]> {
    const request = { command: 'names' };
    return (await this.queue.run(() => this.probe.request<{ names: string[] }>(frame, request))).names;
  }

  async findSource(frame: DapFrame, id: number): Promise<FunctionSource> {
    const response = await this.queue.run(() =>
      this.probe.request<SourceLocation | { failure: string }>(frame, { command: 'source', id }),
    );
    if ('failure' in response) throw new UserError(response.failure);
    return { source: { path: response.file }, line: response.line };
  }

  stopHolding(): Promise<void> {
    return this.queue.run(async () => {
      if (!this.mayBeHolding) return;
      this.mayBeHolding = false;
      await this.probe.releaseObjects();
    });
  }

  dispose(): Promise<void> {
    return this.queue.run(() => this.probe.uninstall());
  }

  private async walk(
    frame: DapFrame,
    requests: readonly RootRequest[],
    options: CaptureOptions,
  ): Promise<Capture> {
    const { maxObjects, open = [], holdObjects = true, signal } = options;
    signal?.throwIfAborted();
    this.mayBeHolding = true;
    // The debugger is asked for the location, because the program may know the file by another path than the editor.
    const location = locationOf(this.session, frame);
    // The probe resolves and caches the roots, since their values cannot leave the program.
    const roots = requests.map((request) =>
      encodeRootRequest(request, this.rootTracker.beginAttempt(request)),
    );
    const start = { command: 'start', roots, maxObjects, open, holds: holdObjects };
    let response = await this.probe.request<WalkResponse>(frame, start, signal);
    const rootRequests = response.outcomes.flatMap((outcome, index) => {
      const request = requests[index]!;
      if (typeof outcome === 'number') return new Array<RootRequest>(outcome).fill(request);
      reportFailedRoot(new UserError(outcome), request, options);
      return [request];
    });
    const hasReleased = response.losses > this.table.losses;
    if (hasReleased) this.table = { losses: response.losses };
    const builder = new SnapshotBuilder();
    const notes = [...(holdObjects ? [] : [NOT_HELD_NOTE]), ...(hasReleased ? [RELEASED_NOTE] : [])];
    const head = { language: 'python', location: await location, notes } as const;
    const captureSoFar = (): Capture => ({ snapshot: builder.build(head), rootRequests, table: this.table });
    const preview = createPreviewer(options, captureSoFar, PREVIEW_SIZE_AFTER_TRIAL);
    for (;;) {
      builder.add(response);
      options.onProgress?.(response.reached);
      if (response.isDone) return captureSoFar();
      preview(builder.recordCount);
      response = await this.probe.request<WalkResponse>(frame, { command: 'step' }, signal);
    }
  }
}
