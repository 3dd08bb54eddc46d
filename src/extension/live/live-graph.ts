import * as vscode from 'vscode';
import { messageOf } from '../../common/user-error.ts';
import type { Capture, CaptureOptions, RootRequest } from '../../debuggers/debuggee.ts';
import { programEndedError, programResumedError } from '../../debuggers/errors.ts';
import type { ProgramActions } from '../../explorer/protocol/host.ts';
import type { Log } from '../log.ts';
import { setMenuContext } from '../menu-context.ts';
import type { GraphPanel } from '../panel/graph-panel.ts';
import { isSameFrame, type FrameReference, type SessionTracker } from '../session/session-tracker.ts';
import { configuredHolding, configuredMaxObjects } from '../settings.ts';
import { goToSource } from './go-to-source.ts';
import {
  isNewRoot,
  movedTo,
  renewed,
  tolerateLostRoots,
  tolerateUnreadableRoots,
  withoutIds,
  type GraphRequest,
} from './graph-request.ts';
import { revisions, type Outcome, type Revision } from './revisions.ts';
import { StepFollower } from './step-follower.ts';

/** Why a capture is made: the user asked for new roots, or for a change to these, or the program moved or was changed. */
type Cause = 'new' | 'revised' | 'moved';

interface Pending {
  request: GraphRequest;
  cause: Cause;
  abort: AbortController;
  preview?: NodeJS.Timeout;
  /** A part of it is on show. */
  isShown?: boolean;
  /** The user changed a value while it was being made. */
  isOutdated?: boolean;
}

/** A capture that ends this soon after its first part is drawn only once. */
const PREVIEW_GRACE_MS = 40;

/** A step shows progress only when it has this much to do, so that stepping does not flicker. */
const QUIET_OBJECTS = 20_000;

const VALUE_CHANGED = 'A value may have been changed in the debugger.';

/** One panel and the program that it shows. Only the newest capture counts, and a failed one changes nothing. */
export class LiveGraph {
  readonly panel: GraphPanel;
  private readonly follower: StepFollower;
  private shown?: Outcome & { table: object; left?: 'resumed' | 'ended' };
  private pending?: Pending;
  /** Where the last capture was made or tried, until the program leaves it. */
  private lastTried?: FrameReference;
  /** A failure's message stays until the next capture, though the program moves on. */
  private showsFailure = false;
  /** Requests that were resolved before the user last changed a value. */
  private readonly outdated = new WeakSet<RootRequest>();
  private readonly subscriptions: vscode.Disposable;

  constructor(
    private readonly sessions: SessionTracker,
    private readonly log: Log,
    openPanel: (actions: ProgramActions) => GraphPanel,
    private readonly report: (error: unknown) => void,
  ) {
    this.panel = openPanel({
      ...revisions((revision) => void this.revise(revision).catch(report)),
      cancel: () => this.cancel(),
      setFrozen: (frozen) => this.follower.setFrozen(frozen),
      addToWatch,
      goToSource: (id) => goToSource(sessions, this.shown?.left ? undefined : this.shown?.request.place, id),
    });
    this.follower = new StepFollower(
      this.panel,
      sessions,
      () => void this.catchUp().catch(report),
      () => this.shown?.left && sessions.stopHolding(),
    );
    this.subscriptions = vscode.Disposable.from(
      this.follower,
      sessions.onDidResume(({ session, threadId }) => this.programLeft('resumed', session, threadId)),
      sessions.onDidEnd((session) => this.programLeft('ended', session)),
      sessions.onDidChangeValues((session) => this.valuesChanged(session)),
    );
  }

  /** What is shown, or is about to be. */
  get request(): GraphRequest | undefined {
    return (this.pending ?? this.shown)?.request;
  }

  async capture(wanted: GraphRequest, cause: Cause): Promise<void> {
    const roots = wanted.roots.map((root) => (this.outdated.has(root) ? renewed(root, false) : root));
    const request = { ...wanted, roots };
    const debuggee = this.sessions.debuggee(request.place.session);
    // What replaces a new picture before it is shown is itself new.
    const isNew = cause === 'new' || (this.pending?.cause === 'new' && !this.pending.isShown);
    this.abandonPending();
    const pending: Pending = { request, cause: isNew ? 'new' : cause, abort: new AbortController() };
    const { signal } = pending.abort;
    const { panel } = this;
    this.pending = pending;
    this.lastTried = request.place;
    this.showsFailure = false;
    if (cause === 'new') this.follower.setFrozen(false);
    if (cause !== 'moved') {
      panel.reveal();
      panel.setStatus({ kind: 'capturing' });
    }
    const preview = (capture: Capture): void => {
      clearTimeout(pending.preview);
      pending.preview = setTimeout(() => this.show(capture, pending, 'part'), PREVIEW_GRACE_MS);
    };
    try {
      const start = performance.now();
      const capture = await debuggee.capture(request.place.frame, request.roots, {
        maxObjects: request.maxObjects,
        timesLoadedMore: request.timesLoadedMore,
        open: request.open,
        holdObjects: configuredHolding(),
        signal,
        onFailedRoot: this.toleranceFor(request, cause),
        onProgress: (objects) => {
          if (!signal.aborted && (cause !== 'moved' || objects > QUIET_OBJECTS))
            panel.setStatus({ kind: 'capturing', objects });
        },
        // Beside the last picture of the same roots, a part would look as if the rest had left.
        onPreview: isNew ? preview : undefined,
      });
      if (signal.aborted) return;
      this.log.captured(request, capture.snapshot, performance.now() - start);
      this.abandonPending();
      this.show(capture, pending, 'whole');
      if (pending.isOutdated) this.markOld(VALUE_CHANGED);
    } catch (error) {
      if (signal.aborted) return;
      if (cause !== 'moved') return this.report(error);
      this.log.failed(error);
      const reason = this.isShownAt(request.place) ? VALUE_CHANGED : 'Not captured in this frame.';
      this.markOld(`${reason} ${messageOf(error)}`);
    }
  }

  fail(error: unknown): void {
    this.abandonPending();
    this.panel.reveal();
    this.panel.setStatus({ kind: 'failed', message: messageOf(error) });
    this.showsFailure = true;
  }

  dispose(): void {
    this.abandonPending();
    this.subscriptions.dispose();
  }

  private toleranceFor(request: GraphRequest, cause: Cause): CaptureOptions['onFailedRoot'] {
    if (cause !== 'moved') return tolerateLostRoots(request, this.shown?.request);
    return this.isShownAt(request.place)
      ? tolerateUnreadableRoots(this.shown!.roots)
      : tolerateLostRoots(request, request);
  }

  /** Whether the picture is of this very frame and pause. */
  private isShownAt(place: FrameReference): boolean {
    return this.shown !== undefined && !this.shown.left && isSameFrame(this.shown.request.place, place);
  }

  private show({ snapshot, rootRequests, table }: Capture, pending: Pending, extent: 'part' | 'whole'): void {
    const { request, cause, isShown } = pending;
    const { shown } = this;
    const hasNewTable = shown !== undefined && table !== shown.table;
    this.panel.show(snapshot, {
      fresh: (cause === 'new' && !isShown) || hasNewTable || !shown,
      samePause: !shown?.left,
      newRoots: cause === 'revised' && request.roots.some((root) => isNewRoot(root, shown?.request)),
      preview: extent === 'part',
    });
    pending.isShown = true;
    this.sessions.stopHolding(request.place.session);
    const roots = snapshot.head.roots.map(({ name, unreadable }, index) => ({
      name,
      request: rootRequests[index]!,
      isUnreadable: unreadable !== undefined,
    }));
    this.shown = { request: hasNewTable ? withoutIds(request) : request, roots, table };
    setMenuContext('hasGraph', true);
  }

  /** Captures the same roots in the selected frame, if that is this program's or this one has ended. */
  private async catchUp(): Promise<void> {
    const { request, shown } = this;
    const place = this.sessions.pausedFrame();
    if (!request || !place || (this.lastTried && isSameFrame(place, this.lastTried))) return;
    const { session } = request.place;
    const isRestart = shown?.left === 'ended' && place.session.type === session.type;
    if (place.session.id === session.id || isRestart)
      await this.capture(movedTo(place, request, shown?.roots, configuredMaxObjects), 'moved');
  }

  /** Captures the picture's roots again, with a change. An old picture moves to the selected frame. */
  private async revise(revision: Revision): Promise<void> {
    const { shown } = this;
    if (!shown) return;
    const request = { ...shown.request, ...revision(shown) };
    const place = shown.left ? this.sessions.selectedFrame() : request.place;
    await this.capture(movedTo(place, request, shown.roots, configuredMaxObjects), 'revised');
  }

  private cancel(): void {
    if (this.pending?.isShown) {
      this.abandonPending();
      this.panel.setStatus({ kind: 'current' });
    } else if (this.pending) {
      this.markOld('The capture was cancelled.');
    }
  }

  private programLeft(how: 'resumed' | 'ended', session: vscode.DebugSession, threadId?: number): void {
    const isAffected = (place: FrameReference): boolean =>
      place.session.id === session.id && (threadId === undefined || threadId === place.frame.threadId);
    if (this.lastTried && isAffected(this.lastTried)) this.lastTried = undefined;
    const { shown, pending } = this;
    const isShownAffected = shown !== undefined && isAffected(shown.request.place) && shown.left !== 'ended';
    if (isShownAffected) shown.left = how;
    const isPendingAffected = pending !== undefined && isAffected(pending.request.place);
    if (isPendingAffected && pending.cause !== 'moved')
      this.report(how === 'resumed' ? programResumedError() : programEndedError());
    else if (isPendingAffected || (isShownAffected && !pending && !this.showsFailure))
      this.markOld(`The program has ${how}.`);
  }

  /** The picture is old from now on. The follower then has it captured again, unless the panel is frozen or hidden. */
  private valuesChanged(session: vscode.DebugSession): void {
    const { shown, pending } = this;
    const requests = [shown, pending].flatMap((capture) =>
      capture?.request.place.session.id === session.id ? [capture.request] : [],
    );
    if (requests.length === 0) return;
    for (const root of requests.flatMap(({ roots }) => roots)) this.outdated.add(root);
    this.lastTried = undefined;
    if (pending) pending.isOutdated = true;
    else if (!shown?.left) this.markOld(VALUE_CHANGED);
  }

  private markOld(reason: string): void {
    this.abandonPending();
    this.panel.setStatus({ kind: 'stale', reason });
  }

  private abandonPending(): void {
    clearTimeout(this.pending?.preview);
    this.pending?.abort.abort();
    this.pending = undefined;
  }
}

/** The editor has no API for watches. This is the command behind the Variables view's own "Add to Watch". */
function addToWatch(expression: string): void {
  void vscode.commands.executeCommand('debug.addToWatchExpressions', {
    variable: { evaluateName: expression },
  });
}
