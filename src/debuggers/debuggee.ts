/** The interface that every debugger implements, and through which the editor and the command capture values. */
import type { DebugProtocol } from '@vscode/debugprotocol';
import type { UserError } from '../common/user-error.ts';
import type { Snapshot } from '../graph/snapshot/snapshot.ts';

/** A Debug Adapter Protocol (DAP) session: either the editor's, or one that the command started. */
export interface AdapterSession {
  /** The debug type, such as `pwa-node`. */
  readonly type: string;
  /** The editor's launch configuration, from which some debug types choose between adapters. */
  readonly configuration?: Readonly<Record<string, unknown>>;
  /** Sends a DAP request and returns the body of the response. */
  request<Body>(command: string, args?: object): Promise<Body>;
  /** A frame from an earlier `stackTrace` response in this pause. Some adapters renumber the frames if asked again. */
  cachedStackFrame?(frameId: number): DebugProtocol.StackFrame | undefined;
  /** The address of js-debug's DevTools socket for this session. The address is a secret: never log it. */
  devtoolsAddress?(): Promise<string | undefined>;
}

/**
 * A stack frame, named by the debug adapter's ids. Adapters reuse ids from pause to pause, so the identity of this
 * object matters: passing the same object again means the same frame in the same pause.
 */
export interface DapFrame {
  threadId: number;
  frameId: number;
}

/** A row of the editor's Variables or Watch view. */
export interface VariableRow {
  /** The scope or watch expression at the top of the row's tree. */
  origin: { kind: 'scope'; scope: DebugProtocol.Scope } | { kind: 'watch'; expression: string };
  /** The rows from the top down to this row. Under a watch, the first is the watch's own row. */
  path: DebugProtocol.Variable[];
}

/**
 * Says where a capture starts. Only the first resolution of a request object may have side effects (see roots.ts),
 * so create a new request to run an expression again.
 */
export type RootRequest =
  /** `isRepeat` means that the user did not ask for this evaluation, so even the first must have no side effects. */
  | { kind: 'expression'; expression: string; isRepeat?: boolean }
  | { kind: 'locals' }
  /**
   * A new request for a row that was resolved before looks the row up again, as after a step. `mayRunWatch` means
   * that the user asked for this, so the watch expression above the row may be evaluated once more.
   */
  | { kind: 'row'; row: VariableRow; mayRunWatch?: boolean }
  /** An object of the last capture, referenced weakly. Its root is `weak`, or unreadable once it has been collected. */
  | { kind: 'followed'; id: number; name: string }
  /** Runs the getter `key` of an object of the last capture, once per request object. `name` labels the root. */
  | { kind: 'getter'; id: number; key: string; name: string };

export interface CaptureOptions {
  maxObjects: number;
  /** The number of "Load more" clicks. A debugger that starts below `maxObjects` doubles its budget for each. */
  timesLoadedMore?: number;
  /** The ids of objects that the user asked to expand. An id gets additional budget each time that it is listed. */
  open?: readonly number[];
  /** Whether to keep Python objects without weak references alive, to recognise them later. Default: true. */
  holdObjects?: boolean;
  signal?: AbortSignal;
  onProgress?: (objectCount: number) => void;
  /** Called occasionally during a long capture with the part read so far, which is the part nearest to the roots. */
  onPreview?: (capture: Capture) => void;
  /** If present, a root that fails is reported here and marked as unreadable, and the capture continues. */
  onFailedRoot?: (error: UserError, request: RootRequest) => void;
}

export interface Capture {
  snapshot: Snapshot;
  /** For each root of the snapshot, the request that produced it. */
  rootRequests: RootRequest[];
  /** A token for the identity table. The ids of two captures are comparable only if this is the same object. */
  table: object;
}

/** Where a function is defined. Lines and columns count from 1. */
export interface FunctionSource {
  source: DebugProtocol.Source;
  line: number;
  column?: number;
}

/**
 * One debugged program, with its identity table. A method rejects with a UserError if an expression fails, or if the
 * program resumes or exits during the call.
 */
export interface Debuggee<Frame = DapFrame> {
  capture(frame: Frame, roots: readonly RootRequest[], options: CaptureOptions): Promise<Capture>;
  /** The frame's variables as the user would type them, innermost scope first. */
  variableNames(frame: Frame): Promise<string[]>;
  /** Locates a function of this pause's last capture, without running any of the program's code. */
  findSource?(frame: Frame, id: number): Promise<FunctionSource>;
  /** Releases the objects that `holdObjects` keeps alive. Called when no capture will follow at the next pause. */
  stopHolding?(): Promise<void>;
  /** Releases everything that this debuggee keeps in the program. */
  dispose(): Promise<void>;
}
