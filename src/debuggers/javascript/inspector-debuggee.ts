import { randomUUID } from 'node:crypto';
import { messageOf, UserError } from '../../common/user-error.ts';
import { SnapshotBuilder } from '../../graph/snapshot/snapshot-builder.ts';
import type { RemoteProbe } from '../../probes/javascript/remote-probe.ts';
import type { RemoteWalk } from '../../probes/javascript/remote-walk.ts';
import type { Capture, CaptureOptions, Debuggee, RootRequest } from '../debuggee.ts';
import { settled } from '../ended.ts';
import { programEndedError, programResumedError } from '../errors.ts';
import { AFTER_FIRST_LOOK, previewing, withFirstLook } from '../previews.ts';
import { driveWalk } from './drive-walk.ts';
import { contextOf, type Handle } from './handle.ts';
import type { Inspector } from './inspector.ts';
import { installProbe, type Runtime } from './install-probe.ts';
import type { PausedFrame } from './paused-frame.ts';
import { RootResolver, type ResolvedRoot, type RootContext, type RowResolver } from './roots.ts';

/** How many of the nearest objects the engine checks. In a browser each batch of checks costs round trips. */
const CHECKED = { node: 256, browser: 32 };

const SERIALS_PER_REALM = 1_000_000_000;

/** The inspector drops a pause's handles before it reports that the program has resumed. */
const LOST_PAUSE = /^(Could not find object with given id|Can only perform operation while paused)/;

/** A JavaScript program behind V8's inspector. The editor and the command both capture through this. */
export class InspectorDebuggee implements Debuggee<PausedFrame> {
  private readonly group = randomUUID();
  /** A handle is good only in its own execution context, so each has a probe and an identity table. */
  private readonly realms = new Map<string, Handle<RemoteProbe>>();
  private readonly roots: RootResolver;
  private lastWalk: { frame: PausedFrame; probe: Handle<RemoteProbe>; walk: Handle<RemoteWalk> } | undefined;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly inspector: Inspector,
    private readonly runtime: Runtime,
    resolveRow?: RowResolver,
  ) {
    this.roots = new RootResolver(resolveRow);
  }

  capture(frame: PausedFrame, requests: readonly RootRequest[], options: CaptureOptions): Promise<Capture> {
    return withFirstLook(options, (budgeted) => this.walk(frame, requests, budgeted));
  }

  private walk(
    frame: PausedFrame,
    requests: readonly RootRequest[],
    options: CaptureOptions,
  ): Promise<Capture> {
    return this.inTurn(frame, async () => {
      options.signal?.throwIfAborted();
      const probe = await this.probeFor(frame);
      const last = this.lastWalk;
      const context = this.contextAt(frame, probe);
      const roots: ResolvedRoot[] = [];
      const rootRequests: RootRequest[] = [];
      for (const request of requests) {
        for (const root of await this.resolve(request, context, options)) {
          roots.push(root);
          rootRequests.push(request);
        }
      }
      const walk = await probe.call('startWalk', [
        {
          maxObjects: options.maxObjects,
          open: options.open ?? [],
          alwaysInspectCount: CHECKED[this.runtime],
        },
        roots.map(({ name, form }) => ({ name, form })),
        ...roots.map(({ value }) => value),
      ]);
      const builder = new SnapshotBuilder();
      const captureSoFar = (): Capture => {
        // What is on show may be followed, or have a getter run, even if this capture is cancelled.
        if (this.lastWalk === last) void context.walk?.release();
        this.lastWalk = { frame, probe, walk };
        const snapshot = builder.build({ language: 'javascript', location: frame.location });
        return { snapshot, rootRequests, table: probe };
      };
      const preview = previewing(options, captureSoFar, AFTER_FIRST_LOOK);
      await driveWalk(walk, (step) => {
        options.signal?.throwIfAborted();
        builder.add(step);
        options.onProgress?.(step.reached);
        if (step.state !== 'done') preview(builder.recordCount);
      });
      return captureSoFar();
    });
  }

  variableNames(frame: PausedFrame): Promise<string[]> {
    return this.inTurn(frame, async () => {
      const variables = await frame.variables(await this.probeFor(frame), 'all');
      return variables.map(({ sourceName }) => sourceName);
    });
  }

  /** Does some work with the probe and this pause's last walk, between captures. */
  withContext<Result>(frame: PausedFrame, work: (context: RootContext) => Promise<Result>): Promise<Result> {
    return this.inTurn(frame, async () => work(this.contextAt(frame, await this.probeFor(frame))));
  }

  async dispose(): Promise<void> {
    await this.queue;
    await Promise.all([this.inspector.releaseGroup(this.group), this.lastWalk?.walk.release()]);
  }

  /** Walks share the identity table, so they take turns. A failure is put down to the program if it has moved on. */
  private inTurn<Result>(frame: PausedFrame, work: () => Promise<Result>): Promise<Result> {
    const result = this.queue.then(work).catch((error: unknown) => {
      if (frame.isCurrent && !LOST_PAUSE.test(messageOf(error))) throw error;
      throw this.inspector.isOpen ? programResumedError() : programEndedError();
    });
    this.queue = settled(result);
    return result;
  }

  private contextAt(frame: PausedFrame, probe: Handle<RemoteProbe>): RootContext {
    const last = this.lastWalk;
    const walk = last?.frame.pause === frame.pause && last.probe === probe ? last.walk : undefined;
    return { frame, probe, walk };
  }

  private async probeFor({ global }: PausedFrame): Promise<Handle<RemoteProbe>> {
    const context = contextOf(global.objectId);
    let probe = this.realms.get(context);
    if (!probe) {
      probe = await installProbe(global, this.runtime, this.firstSerial(), this.group);
      this.realms.set(context, probe);
    }
    return probe;
  }

  /** A page's realms come and go with each reload, and start from 1. In Node, each has numbers of its own. */
  private firstSerial(): number {
    return 1 + (this.runtime === 'node' ? this.realms.size * SERIALS_PER_REALM : 0);
  }

  private async resolve(
    request: RootRequest,
    context: RootContext,
    options: CaptureOptions,
  ): Promise<ResolvedRoot[]> {
    try {
      return await this.roots.resolve(request, context);
    } catch (error) {
      if (!options.onFailedRoot || !(error instanceof UserError) || !context.frame.isCurrent) throw error;
      options.onFailedRoot(error, request);
      return [{ name: this.roots.nameOf(request), form: 'unreadable', value: error.message }];
    }
  }
}
