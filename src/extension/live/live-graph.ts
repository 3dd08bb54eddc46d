import * as vscode from 'vscode';
import { messageOf, UserError } from '../../common/user-error.ts';
import type { Capture, RootRequest } from '../../debuggers/debuggee.ts';
import { programEndedError, programResumedError } from '../../debuggers/errors.ts';
import type { ProgramActions } from '../../explorer/protocol/host.ts';
import type { Log } from '../log.ts';
import { showLine } from '../panel/editor-services.ts';
import type { GraphPanel } from '../panel/graph-panel.ts';
import { isSameFrame, type FrameReference, type SessionTracker } from '../session/session-tracker.ts';
import { configuredHoldObjects, configuredMaxObjects } from '../settings.ts';
import {
  isNewRoot,
  renewRoot,
  retargetRequest,
  tolerateAlreadyUnreadableRoots,
  tolerateShownRoots,
  withoutIds,
  type FailedRootHandler,
  type GraphRequest,
} from './graph-request.ts';
import { createRevisionActions, type CapturedGraph, type Revision } from './revisions.ts';
import { StepFollower } from './step-follower.ts';

/**
 * Why a capture is made. `new`: the user asked for a new graph. `revised`: the user changed the current
 * graph's request. `automatic`: the program stepped, another frame was selected or a value was set.
 */
type CaptureCause = 'new' | 'revised' | 'automatic';

interface ShownGraph extends CapturedGraph {
  /** The identity table that the graph's ids belong to. */
  table: object;
  /** How the graph's pause ended. Undefined while the program is still in that pause. */
  pauseEnd?: 'resumed' | 'ended';
}

interface PendingCapture {
  request: GraphRequest;
  cause: CaptureCause;
  abort: AbortController;
  previewTimer?: NodeJS.Timeout;
  /** A partial snapshot from this capture is already displayed. */
  hasPreview?: boolean;
  /** The user changed a value while this capture was running. */
  isOutdated?: boolean;
}

/** A preview waits this long, so that a capture that finishes soon afterwards is drawn only once. */
const PREVIEW_DELAY_MS = 40;

/** An automatic capture shows progress only beyond this many objects, so that stepping does not flicker. */
const STEP_PROGRESS_THRESHOLD = 20_000;

const VALUE_CHANGED = 'A value may have been changed in the debugger.';

/**
 * Keeps the panel in step with a debugged program: it runs the captures, displays their snapshots, and marks
 * the graph as stale when the program moves on. Starting a capture aborts the previous one, and a failed
 * capture leaves the displayed graph in place.
 */
export class LiveGraph {
  readonly panel: GraphPanel;
  private readonly follower: StepFollower;
  private shown?: ShownGraph;
  private pending?: PendingCapture;
  /** The frame of the latest capture attempt, until it resumes. Automatic captures skip this frame. */
  private lastAttempt?: FrameReference;
  /** An error message stays until the next capture, even if the program resumes. */
  private isShowingError = false;
  /** Root requests that were resolved before the user last changed a value. */
  private readonly outdatedRoots = new WeakSet<RootRequest>();
  private readonly subscriptions: vscode.Disposable;

  constructor(
    private readonly sessions: SessionTracker,
    private readonly log: Log,
    openPanel: (actions: ProgramActions) => GraphPanel,
    private readonly reportError: (error: unknown) => void,
  ) {
    this.panel = openPanel({
      ...createRevisionActions((revision) => void this.revise(revision).catch(reportError)),
      cancel: () => this.cancel(),
      setFrozen: (frozen) => this.follower.setFrozen(frozen),
      addToWatch,
      goToSource: (id) => this.goToSource(id),
    });
    this.follower = new StepFollower(
      this.panel,
      sessions,
      () => void this.followSelectedFrame().catch(reportError),
      () => this.shown?.pauseEnd && sessions.stopHoldingObjects(),
    );
    this.subscriptions = vscode.Disposable.from(
      this.follower,
      sessions.onDidResume(({ session, threadId }) => this.onPauseEnded('resumed', session, threadId)),
      sessions.onDidEnd((session) => this.onPauseEnded('ended', session)),
      sessions.onDidChangeValues((session) => this.onValuesChanged(session)),
    );
  }

  /** The request of the running capture, or else of the displayed graph. */
  get request(): GraphRequest | undefined {
    return (this.pending ?? this.shown)?.request;
  }

  async capture(base: GraphRequest, cause: CaptureCause): Promise<void> {
    const roots = base.roots.map((root) => (this.outdatedRoots.has(root) ? renewRoot(root, false) : root));
    const request = { ...base, roots };
    const debuggee = this.sessions.debuggeeOf(request.frameRef.session);
    // A capture that supersedes a new graph before that graph is displayed also counts as new.
    const isNew = cause === 'new' || (this.pending?.cause === 'new' && !this.pending.hasPreview);
    this.abortPending();
    const pending: PendingCapture = { request, cause: isNew ? 'new' : cause, abort: new AbortController() };
    const { signal } = pending.abort;
    const { panel } = this;
    this.pending = pending;
    this.lastAttempt = request.frameRef;
    this.isShowingError = false;
    if (cause === 'new') this.follower.setFrozen(false);
    if (cause !== 'automatic') {
      panel.reveal();
      panel.setStatus({ kind: 'capturing' });
    }
    const schedulePreview = (capture: Capture): void => {
      clearTimeout(pending.previewTimer);
      pending.previewTimer = setTimeout(() => this.show(capture, pending, true), PREVIEW_DELAY_MS);
    };
    try {
      const start = performance.now();
      const capture = await debuggee.capture(request.frameRef.frame, request.roots, {
        maxObjects: request.maxObjects,
        timesLoadedMore: request.timesLoadedMore,
        open: request.open,
        holdObjects: configuredHoldObjects(),
        signal,
        onFailedRoot: this.failedRootHandlerOf(request, cause),
        onProgress: (objects) => {
          if (!signal.aborted && (cause !== 'automatic' || objects > STEP_PROGRESS_THRESHOLD))
            panel.setStatus({ kind: 'capturing', objects });
        },
        // Compared with an earlier graph of the same roots, a preview would show the rest as unreachable.
        onPreview: isNew ? schedulePreview : undefined,
      });
      if (signal.aborted) return;
      this.log.logCapture(request, capture.snapshot, performance.now() - start);
      this.abortPending();
      this.show(capture, pending, false);
      if (pending.isOutdated) this.markStale(VALUE_CHANGED);
    } catch (error) {
      if (signal.aborted) return;
      if (cause !== 'automatic') return this.reportError(error);
      this.log.logFailure(error);
      const summary = this.isShownAt(request.frameRef) ? VALUE_CHANGED : 'Not captured in this frame.';
      this.markStale(`${summary} ${messageOf(error)}`);
    }
  }

  showError(error: unknown): void {
    this.abortPending();
    this.panel.reveal();
    this.panel.setStatus({ kind: 'failed', message: messageOf(error) });
    this.isShowingError = true;
  }

  dispose(): void {
    this.abortPending();
    this.subscriptions.dispose();
  }

  private failedRootHandlerOf(request: GraphRequest, cause: CaptureCause): FailedRootHandler {
    if (cause !== 'automatic') return tolerateShownRoots(request, this.shown?.request);
    return this.isShownAt(request.frameRef)
      ? tolerateAlreadyUnreadableRoots(this.shown!.roots)
      : tolerateShownRoots(request, request);
  }

  /** Whether the displayed graph was captured in this frame during the current pause. */
  private isShownAt(frameRef: FrameReference): boolean {
    return !!this.shown && !this.shown.pauseEnd && isSameFrame(this.shown.request.frameRef, frameRef);
  }

  private show(capture: Capture, pending: PendingCapture, isPreview: boolean): void {
    const { snapshot, rootRequests, table } = capture;
    const { request, cause, hasPreview } = pending;
    const { shown } = this;
    const hasNewTable = shown !== undefined && table !== shown.table;
    this.panel.show(snapshot, {
      fresh: (cause === 'new' && !hasPreview) || hasNewTable || !shown,
      samePause: !shown?.pauseEnd,
      newRoots: cause === 'revised' && request.roots.some((root) => isNewRoot(root, shown?.request)),
      preview: isPreview,
    });
    pending.hasPreview = isPreview;
    this.sessions.stopHoldingObjects(request.frameRef.session);
    const roots = snapshot.head.roots.map(({ name, unreadable }, index) => ({
      name,
      request: rootRequests[index]!,
      isUnreadable: unreadable !== undefined,
    }));
    this.shown = { request: hasNewTable ? withoutIds(request) : request, roots, table };
  }

  /** Captures the same roots in the selected frame, if that is in the same program or a restart of it. */
  private async followSelectedFrame(): Promise<void> {
    const { request, shown } = this;
    const frameRef = this.sessions.findSelectedFrame();
    if (!request || !frameRef || (this.lastAttempt && isSameFrame(frameRef, this.lastAttempt))) return;
    const { session } = request.frameRef;
    const isRestart = shown?.pauseEnd === 'ended' && frameRef.session.type === session.type;
    if (frameRef.session.id === session.id || isRestart)
      await this.capture(retargetRequest(frameRef, request, shown?.roots, configuredMaxObjects), 'automatic');
  }

  /** Captures again with a revised request. If the graph's pause has ended, the selected frame is used. */
  private async revise(revision: Revision): Promise<void> {
    const { shown } = this;
    if (!shown) return;
    const request = { ...shown.request, ...revision(shown) };
    const frameRef = shown.pauseEnd ? this.sessions.selectedFrame() : request.frameRef;
    await this.capture(retargetRequest(frameRef, request, shown.roots, configuredMaxObjects), 'revised');
  }

  /** Opens the source of the captured function with this id. */
  private async goToSource(id: number): Promise<void> {
    if (!this.shown || this.shown.pauseEnd)
      throw new UserError('Go to source needs a paused program. Pause it and capture again.');
    const { session, frame } = this.shown.request.frameRef;
    const location = await this.sessions.debuggeeOf(session).findSource?.(frame, id);
    if (!location) throw new UserError("A function's source can be found in JavaScript and Python only.");
    const { source, line, column } = location;
    if (await showLine(vscode.debug.asDebugSourceUri(source, session), line, column)) return;
    const file = source.path ?? source.name;
    throw new UserError(`This function is at line ${line} of ${file}, which cannot be opened.`);
  }

  private cancel(): void {
    if (this.pending?.hasPreview) {
      this.abortPending();
      this.panel.setStatus({ kind: 'current' });
    } else if (this.pending) {
      this.markStale('The capture was cancelled.');
    }
  }

  private onPauseEnded(pauseEnd: 'resumed' | 'ended', session: vscode.DebugSession, threadId?: number): void {
    const isAffected = (frameRef: FrameReference): boolean =>
      frameRef.session.id === session.id && (threadId === undefined || threadId === frameRef.frame.threadId);
    if (this.lastAttempt && isAffected(this.lastAttempt)) this.lastAttempt = undefined;
    const { shown, pending } = this;
    const isShownAffected = shown && isAffected(shown.request.frameRef) && shown.pauseEnd !== 'ended';
    if (isShownAffected) shown.pauseEnd = pauseEnd;
    const isPendingAffected = pending && isAffected(pending.request.frameRef);
    if (isPendingAffected && pending.cause !== 'automatic')
      this.reportError(pauseEnd === 'resumed' ? programResumedError() : programEndedError());
    else if (isPendingAffected || (isShownAffected && !pending && !this.isShowingError))
      this.markStale(`The program has ${pauseEnd}.`);
  }

  /** Marks the graph as stale. The StepFollower then starts a capture, unless the panel is idle. */
  private onValuesChanged(session: vscode.DebugSession): void {
    const { shown, pending } = this;
    const affected = [shown, pending].filter((each) => each?.request.frameRef.session.id === session.id);
    if (affected.length === 0) return;
    for (const root of affected.flatMap((each) => each!.request.roots)) this.outdatedRoots.add(root);
    this.lastAttempt = undefined;
    if (pending) pending.isOutdated = true;
    else if (!shown?.pauseEnd) this.markStale(VALUE_CHANGED);
  }

  private markStale(reason: string): void {
    this.abortPending();
    this.panel.setStatus({ kind: 'stale', reason });
  }

  private abortPending(): void {
    clearTimeout(this.pending?.previewTimer);
    this.pending?.abort.abort();
    this.pending = undefined;
  }
}

/** VS Code has no API for watches. This is the command behind "Add to Watch" in the Variables view. */
function addToWatch(evaluateName: string): void {
  void vscode.commands.executeCommand('debug.addToWatchExpressions', { variable: { evaluateName } });
}
