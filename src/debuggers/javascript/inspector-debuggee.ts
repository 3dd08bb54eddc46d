import { randomUUID } from 'node:crypto';
import { messageOf } from '../../common/user-error.ts';
import { SnapshotBuilder } from '../../graph/snapshot/snapshot-builder.ts';
import type { RemoteProbe } from '../../probes/javascript/remote-probe.ts';
import type { Capture, CaptureOptions, Debuggee, RootRequest } from '../debuggee.ts';
import { programEndedError, programResumedError } from '../errors.ts';
import { captureWithTrialRun, createPreviewer, PREVIEW_SIZE_AFTER_TRIAL } from '../previews.ts';
import { RootTracker } from '../roots.ts';
import { TaskQueue } from '../task-queue.ts';
import { driveWalk } from './drive-walk.ts';
import { contextIdOf, type Handle } from './handle.ts';
import type { Inspector } from './inspector.ts';
import { installProbe, type JavaScriptRuntime } from './install-probe.ts';
import type { PausedFrame } from './paused-frame.ts';
import { rootBackendOf, type ProbeContext, type ResolvedRoot, type RowResolver } from './roots.ts';

/** How many of the nearest objects are always inspected for hidden state. A browser needs round trips for this. */
const ALWAYS_INSPECT_COUNT = { node: 256, browser: 32 };

const SERIALS_PER_REALM = 1_000_000_000;

/** The inspector's errors when it has dropped a pause's handles but not yet reported the resumption. */
const RESUMED_MESSAGE = /^(Could not find object with given id|Can only perform operation while paused)/;

/** Captures values of a JavaScript program through V8's inspector, by driving the probe in src/probes/javascript. */
export class InspectorDebuggee implements Debuggee<PausedFrame> {
  /** The inspector's object group that keeps the probes alive until `dispose`. */
  private readonly objectGroup = randomUUID();
  /** A handle is valid only in its own execution context, so each context has its own probe and identity table. */
  private readonly probesByContext = new Map<string, Handle<RemoteProbe>>();
  private readonly rootTracker = new RootTracker<ResolvedRoot>();
  /** Walks share the identity table, so they must not overlap. */
  private readonly queue = new TaskQueue();
  private lastWalk: ProbeContext | undefined;

  constructor(
    private readonly inspector: Inspector,
    private readonly runtime: JavaScriptRuntime,
    private readonly resolveRow?: RowResolver,
  ) {}

  capture(frame: PausedFrame, requests: readonly RootRequest[], options: CaptureOptions): Promise<Capture> {
    return captureWithTrialRun(options, (run) => this.enqueue(frame, () => this.walk(frame, requests, run)));
  }

  async variableNames(frame: PausedFrame): Promise<string[]> {
    const variables = await this.withProbe(frame, ({ probe }) => frame.listVariables(probe, 'all'));
    return variables.map(({ sourceName }) => sourceName);
  }

  /** Runs a task that uses the probe, at a time when no capture is running. */
  withProbe<Result>(frame: PausedFrame, task: (context: ProbeContext) => Promise<Result>): Promise<Result> {
    return this.enqueue(frame, async () => task(await this.contextOf(frame)));
  }

  dispose(): Promise<void> {
    return this.queue.run(async () => {
      await Promise.all([this.inspector.releaseGroup(this.objectGroup), this.lastWalk?.walk?.release()]);
    });
  }

  /** If the task fails after the program has left the pause, the error says that instead. */
  private enqueue<Result>(frame: PausedFrame, task: () => Promise<Result>): Promise<Result> {
    return this.queue.run(task).catch((error: unknown) => {
      if (frame.isCurrent && !RESUMED_MESSAGE.test(messageOf(error))) throw error;
      throw this.inspector.isOpen ? programResumedError() : programEndedError();
    });
  }

  private async walk(
    frame: PausedFrame,
    requests: readonly RootRequest[],
    options: CaptureOptions,
  ): Promise<Capture> {
    const { maxObjects, open = [], signal } = options;
    signal?.throwIfAborted();
    const context = await this.contextOf(frame);
    const { probe } = context;
    const backend = rootBackendOf(context, this.resolveRow);
    const { roots, rootRequests } = await this.rootTracker.resolveAll(requests, backend, options);
    const walk = await probe.call('startWalk', [
      { maxObjects, open, alwaysInspectCount: ALWAYS_INSPECT_COUNT[this.runtime] },
      roots.map(({ name, form }) => ({ name, form })),
      ...roots.map(({ value }) => value),
    ]);
    const builder = new SnapshotBuilder();
    const captureSoFar = (): Capture => {
      // Even if this capture is cancelled after a preview, the user can follow its objects or run their getters.
      if (this.lastWalk?.walk !== walk) void context.walk?.release();
      this.lastWalk = { frame, probe, walk };
      const snapshot = builder.build({ language: 'javascript', location: frame.location });
      return { snapshot, rootRequests, table: probe };
    };
    const preview = createPreviewer(options, captureSoFar, PREVIEW_SIZE_AFTER_TRIAL);
    await driveWalk(walk, (step) => {
      signal?.throwIfAborted();
      builder.add(step);
      options.onProgress?.(step.reached);
      if (step.state !== 'done') preview(builder.recordCount);
    });
    return captureSoFar();
  }

  /** Installs a probe in the frame's realm if it has none yet. */
  private async contextOf(frame: PausedFrame): Promise<ProbeContext> {
    const contextId = contextIdOf(frame.global.objectId);
    let probe = this.probesByContext.get(contextId);
    if (!probe) {
      // Each reload of a page replaces its realm, so numbers restart at 1. Node's realms coexist, so each gets a range.
      const firstSerial = 1 + (this.runtime === 'node' ? this.probesByContext.size * SERIALS_PER_REALM : 0);
      probe = await installProbe(frame.global, this.runtime, firstSerial, this.objectGroup);
      this.probesByContext.set(contextId, probe);
    }
    const last = this.lastWalk;
    const walk = last?.frame.pause === frame.pause && last.probe === probe ? last.walk : undefined;
    return { frame, probe, walk };
  }
}
