import type { DebugProtocol } from '@vscode/debugprotocol';
import { UserError } from '../../common/user-error.ts';
import type { SourceLocation } from '../../graph/snapshot/pause-json.ts';
import type { Slice } from '../../graph/snapshot/slice.ts';
import { SnapshotBuilder } from '../../graph/snapshot/snapshot-builder.ts';
import type {
  AdapterSession,
  Capture,
  CaptureOptions,
  DapFrame,
  Debuggee,
  FunctionSource,
  RootRequest,
} from '../debuggee.ts';
import { settled } from '../ended.ts';
import { AFTER_FIRST_LOOK, previewing, withFirstLook } from '../previews.ts';
import { RemoteProbe } from './remote-probe.ts';
import { ProbeRoots } from './requests.ts';

const NOT_HELD =
  'Lists, dicts, tuples and other objects that take no weak reference are not held, ' +
  'so they cannot be compared between pauses.';

const LET_GO =
  'While the graph did not follow the program, it held no list, dict or tuple. They have new numbers, so the timeline starts anew.';

interface Step extends Slice {
  /** In the first step, for each request: how many roots it made, or why it failed and made one. */
  outcomes: (number | string)[];
  /** How often the probe has let go of objects that it held. */
  losses: number;
  reached: number;
  isDone: boolean;
}

/** A Python program under debugpy. The editor and the command both capture through this. */
export class DebugpyDebuggee implements Debuggee {
  private readonly probe: RemoteProbe;
  private readonly roots = new ProbeRoots();
  /** What was let go of gets new numbers and would pass for its own replacement, so each loss starts a new table. */
  private table = { losses: 0 };
  private mayHold = false;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(private readonly session: AdapterSession) {
    this.probe = new RemoteProbe(session);
  }

  capture(frame: DapFrame, requests: readonly RootRequest[], options: CaptureOptions): Promise<Capture> {
    return withFirstLook(options, (budgeted) => this.walk(frame, requests, budgeted));
  }

  private walk(frame: DapFrame, requests: readonly RootRequest[], options: CaptureOptions): Promise<Capture> {
    const { maxObjects, open = [], holdObjects: holds = true, signal } = options;
    return this.inTurn(async () => {
      signal?.throwIfAborted();
      this.mayHold = true;
      const location = this.locate(frame);
      const roots = requests.map((request) => this.roots.describe(request));
      let step = await this.probe.ask<Step>(
        frame,
        { command: 'start', roots, maxObjects, open, holds },
        signal,
      );
      const rootRequests = step.outcomes.flatMap((outcome, index) => {
        const request = requests[index]!;
        if (typeof outcome === 'number') return new Array<RootRequest>(outcome).fill(request);
        if (!options.onFailedRoot) throw new UserError(outcome);
        options.onFailedRoot(new UserError(outcome), request);
        return [request];
      });
      const hasLetGo = step.losses > this.table.losses;
      if (hasLetGo) this.table = { losses: step.losses };
      const builder = new SnapshotBuilder();
      const notes = [...(holds ? [] : [NOT_HELD]), ...(hasLetGo ? [LET_GO] : [])];
      const head = { language: 'python', location: await location, notes } as const;
      const captureSoFar = (): Capture => ({
        snapshot: builder.build(head),
        rootRequests,
        table: this.table,
      });
      const preview = previewing(options, captureSoFar, AFTER_FIRST_LOOK);
      for (;;) {
        builder.add(step);
        options.onProgress?.(step.reached);
        if (step.isDone) break;
        preview(builder.recordCount);
        step = await this.probe.ask<Step>(frame, { command: 'step' }, signal);
      }
      return captureSoFar();
    });
  }

  variableNames(frame: DapFrame): Promise<string[]> {
    return this.inTurn(
      async () => (await this.probe.ask<{ names: string[] }>(frame, { command: 'names' })).names,
    );
  }

  findSource(frame: DapFrame, id: number): Promise<FunctionSource> {
    return this.inTurn(async () => {
      const found = await this.probe.ask<SourceLocation | { failure: string }>(frame, {
        command: 'source',
        id,
      });
      if ('failure' in found) throw new UserError(found.failure);
      return { source: { path: found.file }, line: found.line };
    });
  }

  stopHolding(): Promise<void> {
    return this.inTurn(async () => {
      if (!this.mayHold) return;
      this.mayHold = false;
      await this.probe.release();
    });
  }

  dispose(): Promise<void> {
    return this.inTurn(() => this.probe.remove());
  }

  /** Walks share the identity table, so they take turns. */
  private inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.queue.then(work);
    this.queue = settled(result);
    return result;
  }

  /** The debugger knows the file by the editor's name for it, which the program may not. */
  private async locate({ threadId, frameId }: DapFrame): Promise<SourceLocation | undefined> {
    const stack = await this.session
      .request<DebugProtocol.StackTraceResponse['body']>('stackTrace', { threadId })
      .catch(() => undefined);
    const frame = stack?.stackFrames.find(({ id }) => id === frameId);
    return frame?.source?.path === undefined ? undefined : { file: frame.source.path, line: frame.line };
  }
}
