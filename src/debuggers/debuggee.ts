import type { DebugProtocol } from '@vscode/debugprotocol';
import type { UserError } from '../common/user-error.ts';
import type { Snapshot } from '../graph/snapshot/snapshot.ts';

/** A debug session of the editor, or one that the command started. */
export interface AdapterSession {
  /** The debug type, such as `pwa-node`. */
  readonly type: string;
  /** The launch configuration, in the editor. Some debug types choose between adapters by it. */
  readonly configuration?: Readonly<Record<string, unknown>>;
  /** Sends a Debug Adapter Protocol request and gives its response's body. */
  request<Body>(command: string, args?: object): Promise<Body>;
  /** A frame that the session has listed in this pause. Some adapters number the frames anew for each listing. */
  cachedStackFrame?(frameId: number): DebugProtocol.StackFrame | undefined;
  /** The address of js-debug's DevTools socket for this session. It is a secret: never log it. */
  devtoolsAddress?(): Promise<string | undefined>;
}

/**
 * A stack frame, by the debug adapter's own numbers. Adapters reuse those from pause to pause, so the object itself
 * tells pauses apart: one that is passed again means the same frame in the same pause.
 */
export interface DapFrame {
  threadId: number;
  frameId: number;
}

/** A row of the Variables or Watch view. */
export interface VariableRow {
  /** What the top of the row's tree is. */
  origin: { kind: 'scope'; scope: DebugProtocol.Scope } | { kind: 'watch'; expression: string };
  /** The rows from the top down to this one. Under a watch, the first is the watch's own row. */
  path: DebugProtocol.Variable[];
}

/**
 * A request object is resolved once for each pause and frame. Only its first resolution may have side effects,
 * so to have an expression run again, make a new request.
 */
export type RootRequest =
  /** `isRepeat`: the user did not ask for this evaluation, so it may have no side effects even the first time. */
  | { kind: 'expression'; expression: string; isRepeat?: boolean }
  | { kind: 'locals' }
  /**
   * A new request for a `row` that was resolved before finds that row again, as a step would.
   * `mayRunWatch`: the user asked for that, so the watch above the row may be evaluated once more to find it.
   */
  | { kind: 'row'; row: VariableRow; mayRunWatch?: boolean }
  /** An object of the last capture, held weakly from then on. Its root is `weak`, or unreadable once it is collected. */
  | { kind: 'followed'; id: number; name: string }
  /** Runs one getter of an object of the last capture, once for this request object. `name` labels the root. */
  | { kind: 'getter'; id: number; key: string; name: string };

export interface CaptureOptions {
  maxObjects: number;
  /** How often the user has pressed Load more. A debugger that starts below `maxObjects` doubles its budget for each. */
  timesLoadedMore?: number;
  /** Ids that the user asked to see more of. Each is entered, with more budget for each time that it is listed. */
  open?: readonly number[];
  /** Whether Python objects that take no weak reference may be held, to be known at the next pause. Default: yes. */
  holdObjects?: boolean;
  signal?: AbortSignal;
  onProgress?: (objects: number) => void;
  /** Now and then in a long capture, gets the part that has arrived, which is the part nearest to the roots. */
  onPreview?: (capture: Capture) => void;
  /** If given, a root that fails is reported here and marked unreadable, and the capture goes on. */
  onFailedRoot?: (error: UserError, request: RootRequest) => void;
}

export interface Capture {
  snapshot: Snapshot;
  /** For each root of the snapshot, the request that it came from. */
  rootRequests: RootRequest[];
  /** Names the identity table. Ids of two captures can be compared only if this is the same. */
  table: object;
}

/** Where a function is written. Lines and columns count from 1. */
export interface FunctionSource {
  source: DebugProtocol.Source;
  line: number;
  column?: number;
}

/**
 * One debugged program, with its identity table. Every debugger implements this.
 * A method rejects with a UserError when an expression fails, or the program resumes or exits under it.
 */
export interface Debuggee<FrameName = DapFrame> {
  capture(frame: FrameName, roots: readonly RootRequest[], options: CaptureOptions): Promise<Capture>;
  /** The frame's variables as the user would type them, innermost first. */
  variableNames(frame: FrameName): Promise<string[]>;
  /** Where a function of this pause's last capture is written. It runs none of the program's code. */
  findSource?(frame: FrameName, id: number): Promise<FunctionSource>;
  /** For a debugger that keeps objects alive to know them again: no capture will come at the next pause. */
  stopHolding?(): Promise<void>;
  /** Lets go of everything held in the program. */
  dispose(): Promise<void>;
}
