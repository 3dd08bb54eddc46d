import type { DebugProtocol } from '@vscode/debugprotocol';
import { UserError } from '../../common/user-error.ts';
import type {
  AdapterSession,
  Capture,
  CaptureOptions,
  DapFrame,
  Debuggee,
  FunctionSource,
  RootRequest,
} from '../debuggee.ts';
import { programResumedError } from '../errors.ts';
import { genericDebuggee } from '../generic/generic-reader.ts';
import { InspectorDebuggee } from './inspector-debuggee.ts';
import { Inspector } from './inspector.ts';
import type { Runtime } from './install-probe.ts';
import { missingMethods } from './js-debug-methods.ts';
import { JsDebugRenames } from './js-debug-renames.ts';
import { resolveRow } from './js-debug-rows.ts';
import { findFunctionSource } from './js-debug-source.ts';
import { PausedFrame } from './paused-frame.ts';

/** The editor loads the top frame, then twenty, and all of them on request. */
const EDITOR_STACK_DEPTHS = [1, 20, undefined];

interface Connection {
  inspector: Inspector;
  program: InspectorDebuggee;
  /** The walk of the Variables view's rows, for an engine in which the probe cannot be driven. */
  fallback?: Debuggee;
}

/** A session of VS Code's JavaScript debugger, reached through the DevTools socket that it shares. */
export class JsDebugDebuggee implements Debuggee {
  private connection: Promise<Connection> | undefined;
  private lastFrame: { frameId: number; paused: PausedFrame } | undefined;
  private readonly frameIds = new WeakMap<PausedFrame, number>();

  constructor(
    private readonly session: AdapterSession,
    private readonly runtime: Runtime,
  ) {}

  async capture(frame: DapFrame, roots: readonly RootRequest[], options: CaptureOptions): Promise<Capture> {
    const { inspector, program, fallback } = await this.connect();
    if (fallback) return fallback.capture(frame, roots, options);
    return program.capture(await this.locate(frame, inspector), roots, options);
  }

  async variableNames(frame: DapFrame): Promise<string[]> {
    const { inspector, program, fallback } = await this.connect();
    if (fallback) return fallback.variableNames(frame);
    return program.variableNames(await this.locate(frame, inspector));
  }

  async findSource(frame: DapFrame, id: number): Promise<FunctionSource> {
    const { inspector, program, fallback } = await this.connect();
    if (fallback)
      throw new UserError(
        'This JavaScript engine cannot tell where a function is written. Search the source for its name.',
      );
    return program.withContext(await this.locate(frame, inspector), (context) =>
      findFunctionSource(this.session, frame.frameId, id, context),
    );
  }

  async dispose(): Promise<void> {
    const connection = await this.connection?.catch(() => undefined);
    await connection?.program.dispose();
    connection?.inspector.close();
  }

  private connect(): Promise<Connection> {
    return (this.connection ??= this.open().catch((error: unknown) => {
      this.connection = undefined;
      throw error;
    }));
  }

  private async open(): Promise<Connection> {
    const address = await this.session.devtoolsAddress?.();
    if (!address) {
      throw new UserError(
        'The JavaScript debugger shared no connection to this session. Select a paused frame in Call Stack.',
      );
    }
    const inspector = await Inspector.connect(address);
    // Enabling replays the current pause. The connection is js-debug's own, so nothing may ever be disabled.
    const [missing] = await Promise.all([
      missingMethods(inspector),
      inspector.send('JsDebug.subscribe', { events: ['Debugger.paused', 'Debugger.resumed'] }),
      inspector.send('Debugger.enable', {}),
    ]);
    const program = new InspectorDebuggee(inspector, this.runtime, (row, context) =>
      resolveRow(this.session, this.frameIds.get(context.frame)!, row, context),
    );
    if (missing.length === 0) return { inspector, program };
    const cause =
      `This JavaScript engine's debugger lacks ${missing.join(', ')}, so the graph is a walk of the rows of Variables, ` +
      'which leaves out prototypes, and runs what the debugger runs to show the rows.';
    return { inspector, program, fallback: genericDebuggee(this.session, cause) };
  }

  /** js-debug lists V8's frames first and in order, and then the frames of earlier asynchronous calls. */
  private async locate({ threadId, frameId }: DapFrame, inspector: Inspector): Promise<PausedFrame> {
    if (this.lastFrame?.frameId === frameId && this.lastFrame.paused.isCurrent) return this.lastFrame.paused;
    const [stackFrames] = await Promise.all([
      this.stackTo({ threadId, frameId }),
      // A pause reaches us by another way than it reaches the editor. Any reply comes after it.
      inspector.send('Runtime.getIsolateId'),
    ]);
    const { pause } = inspector;
    const index = stackFrames.findIndex(({ id }) => id === frameId);
    if (!pause || index < 0) throw programResumedError();
    const callFrame = pause.callFrames[index];
    if (!callFrame) {
      throw new UserError(
        'This frame belongs to a call that has returned, so it has no values. Select a frame above it.',
      );
    }
    const { source, line } = stackFrames[index]!;
    const file = source?.path ?? source?.name;
    const location = file === undefined ? undefined : { file, line };
    const paused = new PausedFrame(
      inspector,
      pause,
      callFrame,
      location,
      new JsDebugRenames(this.session, stackFrames[index]!, callFrame),
    );
    this.lastFrame = { frameId, paused };
    this.frameIds.set(paused, frameId);
    return paused;
  }

  /** To name a frame, js-debug runs the `toString` of its `this`, once. So ask for no more than the editor has. */
  private async stackTo({ threadId, frameId }: DapFrame): Promise<DebugProtocol.StackFrame[]> {
    for (const levels of EDITOR_STACK_DEPTHS) {
      const reply = await this.session
        .request<DebugProtocol.StackTraceResponse['body']>('stackTrace', { threadId, levels })
        .catch(() => undefined);
      if (reply?.stackFrames.some(({ id }) => id === frameId)) return reply.stackFrames;
    }
    return [];
  }
}
