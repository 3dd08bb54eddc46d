import type { DebugProtocol } from '@vscode/debugprotocol';
import { UserError } from '../../../common/user-error.ts';
import { stackFramesOf } from '../../dap/frames.ts';
import type {
  AdapterSession,
  Capture,
  CaptureOptions,
  DapFrame,
  Debuggee,
  FunctionSource,
  RootRequest,
} from '../../debuggee.ts';
import { programResumedError } from '../../errors.ts';
import { genericDebuggee } from '../../generic/generic-reader.ts';
import { InspectorDebuggee } from '../inspector-debuggee.ts';
import { Inspector, InspectorError } from '../inspector.ts';
import type { JavaScriptRuntime } from '../install-probe.ts';
import { PausedFrame } from '../paused-frame.ts';
import { findFunctionSource } from './function-source.ts';
import { JsDebugRenames } from './renames.ts';
import { resolveRow } from './resolve-row.ts';

/** The editor loads the top frame, then twenty frames, and all frames on request. */
const EDITOR_STACK_DEPTHS = [1, 20, undefined];

/** The DevTools methods that every capture uses. js-debug also debugs engines that lack some, such as Hermes. */
const REQUIRED_METHODS = [
  'Debugger.evaluateOnCallFrame',
  'Runtime.callFunctionOn',
  'Runtime.evaluate',
  'Runtime.getIsolateId',
  'Runtime.getProperties',
  'Runtime.releaseObject',
  'Runtime.releaseObjectGroup',
] as const;
/** A JSON-RPC error code. */
const METHOD_NOT_FOUND = -32601;

interface Connection {
  inspector: Inspector;
  debuggee: InspectorDebuggee;
  /** The generic walk of the Variables view, for an engine that lacks a required method. */
  fallback?: Debuggee;
}

/**
 * Captures in a session of js-debug, VS Code's JavaScript debugger. It connects to the DevTools socket that js-debug
 * shares, translates DAP frames and rows to V8's, and leaves the capture itself to an InspectorDebuggee.
 */
export class JsDebugDebuggee implements Debuggee {
  private connection: Promise<Connection> | undefined;
  private lastFrame: PausedFrame | undefined;
  private readonly frameIds = new WeakMap<PausedFrame, number>();

  constructor(
    private readonly session: AdapterSession,
    private readonly runtime: JavaScriptRuntime,
  ) {}

  async capture(frame: DapFrame, roots: readonly RootRequest[], options: CaptureOptions): Promise<Capture> {
    const { inspector, debuggee, fallback } = await this.connect();
    if (fallback) return fallback.capture(frame, roots, options);
    return debuggee.capture(await this.toPausedFrame(frame, inspector), roots, options);
  }

  async variableNames(frame: DapFrame): Promise<string[]> {
    const { inspector, debuggee, fallback } = await this.connect();
    if (fallback) return fallback.variableNames(frame);
    return debuggee.variableNames(await this.toPausedFrame(frame, inspector));
  }

  async findSource(frame: DapFrame, id: number): Promise<FunctionSource> {
    const { inspector, debuggee, fallback } = await this.connect();
    if (fallback)
      throw new UserError(
        'This JavaScript engine cannot tell where a function is written. Search the source for its name.',
      );
    return debuggee.withProbe(await this.toPausedFrame(frame, inspector), (context) =>
      findFunctionSource(this.session, frame.frameId, id, context),
    );
  }

  async dispose(): Promise<void> {
    const connection = await this.connection?.catch(() => undefined);
    await connection?.debuggee.dispose();
    connection?.inspector.close();
  }

  private connect(): Promise<Connection> {
    return (this.connection ??= this.openConnection().catch((error: unknown) => {
      this.connection = undefined;
      throw error;
    }));
  }

  private async openConnection(): Promise<Connection> {
    const address = await this.session.devtoolsAddress?.();
    if (!address) {
      throw new UserError(
        'The JavaScript debugger shared no connection to this session. Select a paused frame in Call Stack.',
      );
    }
    const inspector = await Inspector.connect(address);
    // `Debugger.enable` replays the current pause. Never disable a domain: the inspector session is js-debug's own.
    const [missing] = await Promise.all([
      findMissingMethods(inspector),
      inspector.send('JsDebug.subscribe', { events: ['Debugger.paused', 'Debugger.resumed'] }),
      inspector.send('Debugger.enable', {}),
    ]);
    const debuggee = new InspectorDebuggee(inspector, this.runtime, (row, context) =>
      resolveRow(this.session, this.frameIds.get(context.frame)!, row, context),
    );
    if (missing.length === 0) return { inspector, debuggee };
    const note =
      `This JavaScript engine's debugger lacks ${missing.join(', ')}, so the graph is a walk of the rows of Variables, ` +
      'which leaves out prototypes, and runs what the debugger runs to show the rows.';
    return { inspector, debuggee, fallback: genericDebuggee(this.session, note) };
  }

  /** Matches frames by position: js-debug lists V8's frames in order, then those of earlier async calls. */
  private async toPausedFrame(frame: DapFrame, inspector: Inspector): Promise<PausedFrame> {
    if (this.lastFrame?.isCurrent && this.frameIds.get(this.lastFrame) === frame.frameId)
      return this.lastFrame;
    const [stackFrames] = await Promise.all([
      this.loadStackDownTo(frame),
      // The editor may hear of a pause before our socket does. Any response on the socket arrives after that event.
      inspector.send('Runtime.getIsolateId'),
    ]);
    const { pause } = inspector;
    const index = stackFrames.findIndex(({ id }) => id === frame.frameId);
    if (!pause || index < 0) throw programResumedError();
    const callFrame = pause.callFrames[index];
    if (!callFrame) {
      throw new UserError(
        'This frame belongs to a call that has returned, so it has no values. Select a frame above it.',
      );
    }
    const stackFrame = stackFrames[index]!;
    const file = stackFrame.source?.path ?? stackFrame.source?.name;
    const location = file === undefined ? undefined : { file, line: stackFrame.line };
    const renames = new JsDebugRenames(this.session, stackFrame, callFrame);
    this.lastFrame = new PausedFrame(inspector, pause, callFrame, location, renames);
    this.frameIds.set(this.lastFrame, frame.frameId);
    return this.lastFrame;
  }

  /** Loads no more frames than the editor already has, because js-debug runs `this.toString()` to name a new frame. */
  private async loadStackDownTo({ threadId, frameId }: DapFrame): Promise<DebugProtocol.StackFrame[]> {
    for (const levels of EDITOR_STACK_DEPTHS) {
      const stackFrames = await stackFramesOf(this.session, threadId, levels).catch(() => undefined);
      if (stackFrames?.some(({ id }) => id === frameId)) return stackFrames;
    }
    return [];
  }
}

/** Each method is called without its parameters, so a method that exists fails with another code and runs nothing. */
async function findMissingMethods(inspector: Inspector): Promise<string[]> {
  const isNotFound = (error: unknown) => error instanceof InspectorError && error.code === METHOD_NOT_FOUND;
  const checks = REQUIRED_METHODS.map((method) => inspector.send(method).then(() => false, isNotFound));
  const isMissing = await Promise.all(checks);
  return REQUIRED_METHODS.filter((_, index) => isMissing[index]);
}
