/** The client side of a DAP session, from `initialize` to `disconnect`. Each DAP-based Launcher is built on this. */
import type { DebugProtocol } from '@vscode/debugprotocol';
import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { basename } from 'node:path';
import { messageOf, UserError } from '../../common/user-error.ts';
import type { Debuggee } from '../debuggee.ts';
import type { ExitStatus, LaunchOptions, PauseHandler } from '../launch.ts';
import { TaskQueue } from '../task-queue.ts';
import type { DapClient } from './dap-client.ts';
import { stackFramesOf } from './frames.ts';
import { classifyStop, type LineVisitTracker, type StopKind } from './stops.ts';

const DISCONNECT_TIMEOUT_MS = 2000;

export type OutputEventBody = DebugProtocol.OutputEvent['body'];

/** A running debug adapter, with the settings that adapt `runUnderAdapter` to its quirks. */
export interface StartedAdapter {
  /** Spawn it with `detached` (except on Windows), so that its whole process group can be killed. */
  process: ChildProcess;
  client: DapClient;
  debuggee: Debuggee;
  /** The arguments of the `launch` request. */
  configuration: object;
  /** Replaces the default handling of `output` events, for an adapter that alters the program's output. */
  print?: (output: OutputEventBody) => void;
  /** Needed if the adapter may stop more than once in one execution of a line. */
  lineVisits?: LineVisitTracker;
  /** Whether to retry a breakpoint with the bare file name if the full path matches no source. */
  findsSourceByName?: boolean;
  /** The name of a function that pauses for the program. A stop inside it is captured in its caller's frame. */
  pauseHookName?: string;
  /** Additional client capabilities for the `initialize` request. */
  capabilities?: Partial<DebugProtocol.InitializeRequestArguments>;
  /** Runs after the program has been loaded, before its first line. */
  prepare?: () => Promise<unknown>;
}

/** Runs a program under an adapter, with the contract of a Launcher. */
export async function runUnderAdapter(
  adapter: StartedAdapter,
  launch: LaunchOptions,
  onPause: PauseHandler,
): Promise<ExitStatus> {
  const { client, debuggee, pauseHookName } = adapter;
  let programPid: number | undefined;
  let exit: ExitStatus | undefined;
  let lastStop: StopKind | undefined;
  let hasEnded = false;
  let onAbort = (): void => undefined;
  try {
    await new Promise<void>((resolve, reject) => {
      launch.signal.addEventListener('abort', (onAbort = () => resolve()));
      void client.closed.then(() => (exit === undefined ? reject(adapterDiedError(client)) : resolve()));
      client.on<DebugProtocol.ProcessEvent>('process', (body) => (programPid = body.systemProcessId));
      client.on<DebugProtocol.ExitedEvent>('exited', ({ exitCode }) => {
        programPid = undefined;
        exit = lastStop?.kind === 'signal' && lastStop.number === exitCode ? lastStop.cause : exitCode;
      });
      client.on('terminated', () => resolve());
      client.on<DebugProtocol.OutputEvent>('output', adapter.print ?? printOutput);
      const stops = new TaskQueue();
      let unhandledStops = 0;
      const handleStop = async (stop: DebugProtocol.StoppedEvent['body']): Promise<void> => {
        if (hasEnded) return;
        const { threadId = 0 } = stop;
        lastStop = classifyStop(stop);
        if (lastStop.kind === 'crash') {
          exit = lastStop.cause;
          return resolve();
        }
        const [top, caller] = await stackFramesOf(client, threadId, pauseHookName ? 2 : 1);
        const frame = { threadId, frameId: (caller && top?.name === pauseHookName ? caller : top)?.id ?? 0 };
        if (lastStop.kind === 'pause' && (!top || (adapter.lineVisits?.isNewVisit(threadId, top) ?? true)))
          await onPause((roots, options) => debuggee.capture(frame, roots, options));
        // Threads that stop together are reported one by one, but a single `continue` resumes them all.
        if (--unhandledStops === 0) await client.request('continue', { threadId }).catch(() => undefined);
      };
      client.on<DebugProtocol.StoppedEvent>('stopped', (stop) => {
        unhandledStops++;
        void stops.run(() => handleStop(stop).catch(reject));
      });
      startSession(adapter, launch).catch(reject);
    });
    return exit ?? 0;
  } finally {
    hasEnded = true;
    launch.signal.removeEventListener('abort', onAbort);
    await endSession(adapter, programPid);
  }
}

async function startSession(
  { client, configuration, capabilities, prepare, findsSourceByName }: StartedAdapter,
  { program, breakpoints }: LaunchOptions,
): Promise<void> {
  const initialized = new Promise((resolve) => client.on('initialized', resolve));
  await client.request('initialize', {
    clientID: 'identity-graph',
    adapterID: client.type,
    pathFormat: 'path',
    linesStartAt1: true,
    columnsStartAt1: true,
    supportsVariableType: true,
    supportsVariablePaging: true,
    supportsMemoryReferences: true,
    ...capabilities,
  });
  const launched = client.request('launch', configuration).catch((error: unknown) => {
    throw new UserError(`Cannot start ${program}: ${messageOf(error)}`);
  });
  // Some adapters respond to `launch` only after `configurationDone`. Others send `initialized` only after responding.
  await Promise.race([initialized, launched.then(() => initialized)]);
  for (const path of new Set(breakpoints.map(({ file }) => file))) {
    const lines = breakpoints.flatMap(({ file, line }) => (file === path ? [{ line }] : []));
    const setBreakpoints = (path: string) =>
      client.request<DebugProtocol.SetBreakpointsResponse['body']>('setBreakpoints', {
        source: { path },
        breakpoints: lines,
      });
    const isVerified = (await setBreakpoints(path)).breakpoints.some(({ verified }) => verified);
    // The program may have been built in another folder, or through a symbolic link.
    if (findsSourceByName && !isVerified) await setBreakpoints(basename(path));
  }
  await prepare?.();
  await Promise.all([client.request('configurationDone'), launched]);
}

function printOutput({ category, output }: OutputEventBody): void {
  if (category === 'stdout' || category === 'stderr') process.stderr.write(output);
}

/** Asks the adapter to end the program, and then kills both in case either is still running. */
async function endSession({ process: adapter, client }: StartedAdapter, programPid?: number): Promise<void> {
  const disconnected = client.request('disconnect', { terminateDebuggee: true }).catch(() => undefined);
  await Promise.race([disconnected, once(AbortSignal.timeout(DISCONNECT_TIMEOUT_MS), 'abort')]);
  const isRunning = adapter.exitCode === null && adapter.signalCode === null;
  const exited = isRunning && once(adapter, 'exit');
  // A negative id names a process group.
  const adapterGroup = process.platform === 'win32' ? adapter.pid : adapter.pid && -adapter.pid;
  for (const pid of [programPid, adapterGroup]) {
    try {
      if (pid) process.kill(pid, 'SIGKILL');
    } catch {
      // The process has already ended.
    }
  }
  await exited;
}

function adapterDiedError({ type }: DapClient): UserError {
  return new UserError(
    `The debugger (${type}) ended before the program did. Check that it runs on its own, and try again.`,
  );
}
