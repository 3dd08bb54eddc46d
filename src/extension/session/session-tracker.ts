import type { DebugProtocol } from '@vscode/debugprotocol';
import * as vscode from 'vscode';
import { UserError } from '../../common/user-error.ts';
import { RowTracker, type ClickedRow } from '../../debuggers/dap/row-tracker.ts';
import type { DapFrame, Debuggee, VariableRow } from '../../debuggers/debuggee.ts';
import { createDebuggee } from '../../debuggers/registry.ts';
import { adapterSessionOf } from './adapter-session.ts';
import { resumptionOf, ValueChangeDetector, type Resumption } from './dap-messages.ts';

/** Identifies a stack frame of a paused program across all debug sessions. */
export interface FrameReference {
  session: vscode.DebugSession;
  frame: DapFrame;
}

interface TrackedSession {
  session: vscode.DebugSession;
  rows: RowTracker;
  changes: ValueChangeDetector;
}

export function isSameFrame(a: FrameReference, b: FrameReference): boolean {
  if (a.session.id !== b.session.id) return false;
  return a.frame.threadId === b.frame.threadId && a.frame.frameId === b.frame.frameId;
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

/**
 * Observes the DAP messages of every debug session, to resolve clicked rows and to report when a program
 * resumes, ends or is modified. It also owns each session's Debuggee, through which values are captured.
 */
export class SessionTracker {
  private readonly resumeEmitter = new vscode.EventEmitter<Resumption & { session: vscode.DebugSession }>();
  private readonly endEmitter = new vscode.EventEmitter<vscode.DebugSession>();
  private readonly stackEmitter = new vscode.EventEmitter<void>();
  private readonly changeEmitter = new vscode.EventEmitter<vscode.DebugSession>();
  /** Fires on each `stackTrace` response, the only sign of a new pause if an adapter reuses frame ids. */
  readonly onDidReceiveStackTrace = this.stackEmitter.event;
  readonly onDidResume = this.resumeEmitter.event;
  readonly onDidEnd = this.endEmitter.event;
  /** Fires when the user may have changed a value without resuming the program. */
  readonly onDidChangeValues = this.changeEmitter.event;

  private readonly tracked = new Map<string, TrackedSession>();
  private readonly debuggees = new Map<string, Debuggee>();
  private readonly subscriptions = vscode.Disposable.from(
    vscode.debug.registerDebugAdapterTrackerFactory('*', {
      createDebugAdapterTracker: (session) => this.track(session),
    }),
    vscode.debug.onDidTerminateDebugSession((session) => this.end(session)),
    this.resumeEmitter,
    this.endEmitter,
    this.stackEmitter,
    this.changeEmitter,
  );

  /** Returns the frame selected in the Call Stack view, if its thread is paused. */
  findSelectedFrame(): FrameReference | undefined {
    const item = vscode.debug.activeStackItem;
    if (!(item instanceof vscode.DebugStackFrame)) return undefined;
    const rows = this.tracked.get(item.session.id)?.rows;
    // VS Code keeps a frame selected briefly after its thread resumes. The row tracker rejects such a frame.
    const frame = rows ? rows.canonicalFrame(item) : { threadId: item.threadId, frameId: item.frameId };
    return frame && { session: item.session, frame };
  }

  /** Like `findSelectedFrame`, but throws a NotPausedError if no paused frame is selected. */
  selectedFrame(): FrameReference {
    const frameRef = this.findSelectedFrame();
    if (!frameRef) throw new NotPausedError();
    return frameRef;
  }

  /** Finds the frame and the ancestor rows of a row that was right-clicked in Variables or Watch. */
  resolveRow(clicked: ClickedRow): { frameRef: FrameReference; row: VariableRow } {
    const tracked = this.tracked.get(clicked.sessionId);
    if (!tracked) {
      throw new UserError(
        'This debug session has ended, or began before Identity Graph did. Restart it, or graph an expression from the Command Palette.',
      );
    }
    const selected = this.findSelectedFrame();
    const selectedFrameId = selected?.session.id === clicked.sessionId ? selected.frame.frameId : undefined;
    const { frame, row } = tracked.rows.resolve(clicked, selectedFrameId);
    return { frameRef: { session: tracked.session, frame }, row };
  }

  /** Returns the session's shared Debuggee, whose identity table numbers the objects in the panel. */
  debuggeeOf(session: vscode.DebugSession): Debuggee {
    const debuggee = this.debuggees.get(session.id) ?? this.createSeparateDebuggee(session);
    this.debuggees.set(session.id, debuggee);
    return debuggee;
  }

  /** Creates a Debuggee with its own identity table. The caller must dispose of it. */
  createSeparateDebuggee(session: vscode.DebugSession): Debuggee {
    const cachedStackFrame = (frameId: number) =>
      this.tracked.get(session.id)?.rows.cachedStackFrame(frameId);
    const adapter = adapterSessionOf(session);
    const request = <Body>(command: string, args?: object): Promise<Body> => {
      const send = (): Promise<Body> => adapter.request<Body>(command, args);
      return this.tracked.get(session.id)?.changes.sendOwnRequest(command, args, send) ?? send();
    };
    return createDebuggee({ ...adapter, request, cachedStackFrame });
  }

  /** Releases the objects kept alive for the next capture, in every program except the one that is being graphed. */
  stopHoldingObjects(graphed?: vscode.DebugSession): void {
    for (const [id, debuggee] of this.debuggees)
      if (id !== graphed?.id) debuggee.stopHolding?.().catch(() => undefined);
  }

  /** Disposes of every shared Debuggee, which releases everything that it holds in its program. */
  releaseDebuggees(): void {
    for (const id of this.debuggees.keys()) this.release(id);
  }

  dispose(): void {
    this.subscriptions.dispose();
    this.releaseDebuggees();
  }

  private track(session: vscode.DebugSession): vscode.DebugAdapterTracker {
    const rows = new RowTracker();
    const changes = new ValueChangeDetector();
    this.tracked.set(session.id, { session, rows, changes });
    const checkForResume = (message: DebugProtocol.ProtocolMessage) => {
      const resumption = resumptionOf(message);
      if (!resumption) return;
      rows.invalidate(resumption.threadId);
      this.resumeEmitter.fire({ session, ...resumption });
    };
    return {
      onWillReceiveMessage(message: DebugProtocol.ProtocolMessage) {
        checkForResume(message);
        if (message.type !== 'request') return;
        rows.onRequest(message as DebugProtocol.Request);
        changes.onRequest(message as DebugProtocol.Request);
      },
      onDidSendMessage: (message: DebugProtocol.ProtocolMessage) => {
        checkForResume(message);
        if (changes.isChange(message)) this.changeEmitter.fire(session);
        if (message.type !== 'response') return;
        const response = message as DebugProtocol.Response;
        rows.onResponse(response);
        if (response.command === 'stackTrace') this.stackEmitter.fire();
      },
      // VS Code fires no termination event for a session that fails to start.
      onWillStopSession: () => this.end(session),
    };
  }

  private end(session: vscode.DebugSession) {
    this.tracked.delete(session.id);
    this.endEmitter.fire(session);
    this.release(session.id);
  }

  private release(sessionId: string) {
    const debuggee = this.debuggees.get(sessionId);
    // Disposal fails if the program has exited, but then there is nothing left to release.
    debuggee?.dispose().catch(() => undefined);
    this.debuggees.delete(sessionId);
  }
}
