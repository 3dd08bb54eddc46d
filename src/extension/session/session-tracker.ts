import type { DebugProtocol } from '@vscode/debugprotocol';
import * as vscode from 'vscode';
import { UserError } from '../../common/user-error.ts';
import { RowTracker, type ClickedRow } from '../../debuggers/dap/row-tracker.ts';
import type { DapFrame, Debuggee, VariableRow } from '../../debuggers/debuggee.ts';
import { createDebuggee } from '../../debuggers/registry.ts';
import { adapterSession } from './adapter-session.ts';
import { resumptionIn, type Resumption } from './resumption.ts';
import { ValueChanges } from './value-changes.ts';

/** A frame of a paused program. */
export interface FrameReference {
  session: vscode.DebugSession;
  frame: DapFrame;
}

export function isSameFrame(a: FrameReference, b: FrameReference): boolean {
  return (
    a.session.id === b.session.id &&
    a.frame.threadId === b.frame.threadId &&
    a.frame.frameId === b.frame.frameId
  );
}

export class NotPausedError extends UserError {
  constructor() {
    super(
      vscode.debug.activeDebugSession
        ? 'No paused frame is selected. Pause the program or pick a frame under Call Stack, then graph a value.'
        : 'No program is paused. Set a breakpoint and start debugging, then graph a value.',
    );
  }
}

/** Watches every debug session, and owns each one's Debuggee. */
export class SessionTracker {
  private readonly resumed = new vscode.EventEmitter<Resumption & { session: vscode.DebugSession }>();
  private readonly ended = new vscode.EventEmitter<vscode.DebugSession>();
  private readonly listed = new vscode.EventEmitter<void>();
  private readonly changed = new vscode.EventEmitter<vscode.DebugSession>();
  /** The editor has learnt a stack. Where an adapter reuses its frame ids, nothing else tells of a new pause. */
  readonly onDidListStack = this.listed.event;
  readonly onDidResume = this.resumed.event;
  readonly onDidEnd = this.ended.event;
  /** The user may have changed a value of the program without resuming it. */
  readonly onDidChangeValues = this.changed.event;

  private readonly rows = new Map<
    string,
    { session: vscode.DebugSession; tracker: RowTracker; changes: ValueChanges }
  >();
  private readonly debuggees = new Map<string, Debuggee>();
  private readonly subscriptions = vscode.Disposable.from(
    vscode.debug.registerDebugAdapterTrackerFactory('*', {
      createDebugAdapterTracker: (session) => this.track(session),
    }),
    vscode.debug.onDidTerminateDebugSession((session) => this.end(session)),
    this.resumed,
    this.ended,
    this.listed,
    this.changed,
  );

  /** The frame that the user has selected, if it is paused. */
  pausedFrame(): FrameReference | undefined {
    const item = vscode.debug.activeStackItem;
    if (!(item instanceof vscode.DebugStackFrame)) return undefined;
    const tracker = this.rows.get(item.session.id)?.tracker;
    // The editor keeps a frame selected for a moment after its thread resumes.
    const frame = tracker ? tracker.canonicalFrame(item) : { threadId: item.threadId, frameId: item.frameId };
    return frame && { session: item.session, frame };
  }

  /** The same, or a NotPausedError. */
  selectedFrame(): FrameReference {
    const place = this.pausedFrame();
    if (!place) throw new NotPausedError();
    return place;
  }

  resolveRow(clicked: ClickedRow): { place: FrameReference; row: VariableRow } {
    const tracked = this.rows.get(clicked.sessionId);
    if (!tracked) {
      throw new UserError(
        'This debug session has ended, or began before Identity Graph did. Restart it, or graph an expression from the Command Palette.',
      );
    }
    const selected = this.pausedFrame();
    const selectedFrameId = selected?.session.id === clicked.sessionId ? selected.frame.frameId : undefined;
    const { frame, row } = tracked.tracker.resolve(clicked, selectedFrameId);
    return { place: { session: tracked.session, frame }, row };
  }

  /** The one whose identity table the panel shows. */
  debuggee(session: vscode.DebugSession): Debuggee {
    const debuggee = this.debuggees.get(session.id) ?? this.newDebuggee(session);
    this.debuggees.set(session.id, debuggee);
    return debuggee;
  }

  /** One with a table of its own, which the caller must dispose of. */
  newDebuggee(session: vscode.DebugSession): Debuggee {
    const cachedStackFrame = (frameId: number) =>
      this.rows.get(session.id)?.tracker.cachedStackFrame(frameId);
    const adapter = adapterSession(session);
    const request = <Body>(command: string, args?: object): Promise<Body> => {
      const send = (): Promise<Body> => adapter.request<Body>(command, args);
      return this.rows.get(session.id)?.changes.ignoring(command, args, send) ?? send();
    };
    return createDebuggee({ ...adapter, request, cachedStackFrame });
  }

  /** Tells every program but one that the graph no longer follows it. */
  stopHolding(followed?: vscode.DebugSession): void {
    for (const [id, debuggee] of this.debuggees)
      if (id !== followed?.id) debuggee.stopHolding?.().catch(() => undefined);
  }

  /** Lets go of all that is held in any program. */
  releaseDebuggees(): void {
    for (const id of this.debuggees.keys()) this.release(id);
  }

  dispose(): void {
    this.subscriptions.dispose();
    this.releaseDebuggees();
  }

  private track(session: vscode.DebugSession): vscode.DebugAdapterTracker {
    const tracker = new RowTracker();
    const changes = new ValueChanges();
    this.rows.set(session.id, { session, tracker, changes });
    const noticeResumption = (message: DebugProtocol.ProtocolMessage) => {
      const resumption = resumptionIn(message);
      if (!resumption) return;
      tracker.invalidate(resumption.threadId);
      this.resumed.fire({ session, ...resumption });
    };
    return {
      onWillReceiveMessage(message: DebugProtocol.ProtocolMessage) {
        noticeResumption(message);
        if (message.type !== 'request') return;
        tracker.onRequest(message as DebugProtocol.Request);
        changes.sawRequest(message as DebugProtocol.Request);
      },
      onDidSendMessage: (message: DebugProtocol.ProtocolMessage) => {
        noticeResumption(message);
        if (changes.isChange(message)) this.changed.fire(session);
        if (message.type !== 'response') return;
        const response = message as DebugProtocol.Response;
        tracker.onResponse(response);
        if (response.command === 'stackTrace') this.listed.fire();
      },
      // A session that fails to start never reports its end.
      onWillStopSession: () => this.end(session),
    };
  }

  private end(session: vscode.DebugSession) {
    this.rows.delete(session.id);
    this.ended.fire(session);
    this.release(session.id);
  }

  private release(sessionId: string) {
    // A program that is gone holds nothing, so failing to reach it is no failure.
    this.debuggees
      .get(sessionId)
      ?.dispose()
      .catch(() => undefined);
    this.debuggees.delete(sessionId);
  }
}
