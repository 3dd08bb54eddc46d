import type { DebugProtocol } from '@vscode/debugprotocol';
import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { basename } from 'node:path';
import { messageOf, UserError } from '../../common/user-error.ts';
import type { Debuggee } from '../debuggee.ts';
import type { ExitStatus, Launcher, LaunchOptions } from '../launch.ts';
import type { DapClient } from './dap-client.ts';
import { meaningOf, type LineVisitTracker, type Meaning } from './stops.ts';

const DISCONNECT_PATIENCE_MS = 2000;

export type OutputEventBody = DebugProtocol.OutputEvent['body'];

/** A debug adapter that has been started, and what to do with it. */
export interface StartedAdapter {
  /** Spawned with `detached` except on Windows, so that it can be ended with all that it started. */
  process: ChildProcess;
  client: DapClient;
  debuggee: Debuggee;
  /** The arguments of its `launch` request. */
  configuration: object;
  /** For an adapter whose `output` events are not simply the program's. */
  print?: (output: OutputEventBody) => void;
  /** For an adapter that may stop more than once in one run of a line. */
  lineVisits?: LineVisitTracker;
  /** For an adapter that can match a source by its name alone, which is tried where the whole path matches none. */
  findsSourceByName?: boolean;
  /** What the client offers beyond the usual. */
  capabilities?: Partial<DebugProtocol.InitializeRequestArguments>;
  /** Runs when the program is loaded, before its first line. */
  prepare?: () => Promise<unknown>;
}

/** Runs a program under an adapter, as a Launcher does. */
export async function runUnderAdapter(
  adapter: StartedAdapter,
  launch: LaunchOptions,
  onPause: Parameters<Launcher>[1],
): Promise<ExitStatus> {
  const { client, debuggee } = adapter;
  let programId: number | undefined;
  let exit: ExitStatus | undefined;
  let last: Meaning | undefined;
  let abandon = (): void => undefined;
  try {
    await new Promise<void>((resolve, reject) => {
      launch.signal.addEventListener('abort', (abandon = () => resolve()));
      void client.closed.then(() => (exit === undefined ? reject(adapterDied(client)) : resolve()));
      client.on<DebugProtocol.ProcessEvent>(
        'process',
        ({ systemProcessId }) => (programId = systemProcessId),
      );
      client.on<DebugProtocol.ExitedEvent>('exited', ({ exitCode }) => {
        programId = undefined;
        exit = last?.kind === 'signal' && last.number === exitCode ? last.cause : exitCode;
      });
      client.on('terminated', () => resolve());
      client.on<DebugProtocol.OutputEvent>('output', (body) => (adapter.print ?? printOutput)(body));
      let serving = Promise.resolve();
      let unserved = 0;
      client.on<DebugProtocol.StoppedEvent>('stopped', (stop) => {
        const { threadId = 0 } = stop;
        unserved++;
        serving = serving.then(async () => {
          last = meaningOf(stop);
          if (last.kind === 'crash') {
            exit = last.cause;
            return resolve();
          }
          const top = await topFrame(client, threadId);
          if (last.kind === 'pause' && (!top || (adapter.lineVisits?.isNewVisit(threadId, top) ?? true)))
            await onPause((roots, options) =>
              debuggee.capture({ threadId, frameId: top?.id ?? 0 }, roots, options),
            );
          // Threads that stop together are reported one by one, and resume together.
          if (--unserved === 0) await client.request('continue', { threadId }).catch(() => undefined);
        });
        serving.catch(reject);
      });
      start(adapter, launch).catch(reject);
    });
    return exit ?? 0;
  } finally {
    launch.signal.removeEventListener('abort', abandon);
    await endAdapter(adapter, programId);
  }
}

async function start(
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
  // Some adapters answer `launch` only once they have been configured, and others ask for that only afterwards.
  await Promise.race([initialized, launched.then(() => initialized)]);
  for (const path of new Set(breakpoints.map(({ file }) => file))) {
    const lines = breakpoints.flatMap(({ file, line }) => (file === path ? [{ line }] : []));
    const setIn = (path: string) =>
      client.request<DebugProtocol.SetBreakpointsResponse['body']>('setBreakpoints', {
        source: { path },
        breakpoints: lines,
      });
    const { breakpoints: set } = await setIn(path);
    // The program may have been built in another folder, or through a symbolic link.
    if (findsSourceByName && !set.some(({ verified }) => verified)) await setIn(basename(path));
  }
  await prepare?.();
  await Promise.all([client.request('configurationDone'), launched]);
}

function printOutput({ category, output }: OutputEventBody): void {
  if (category === 'stdout' || category === 'stderr') process.stderr.write(output);
}

async function topFrame(client: DapClient, threadId: number): Promise<DebugProtocol.StackFrame | undefined> {
  const { stackFrames } = await client.request<DebugProtocol.StackTraceResponse['body']>('stackTrace', {
    threadId,
    levels: 1,
  });
  return stackFrames[0];
}

/** Asks the adapter to end the program, and then makes sure of both. */
async function endAdapter(
  { process: adapter, client }: StartedAdapter,
  runningProgram: number | undefined,
): Promise<void> {
  const disconnected = client.request('disconnect', { terminateDebuggee: true }).catch(() => undefined);
  await Promise.race([disconnected, once(AbortSignal.timeout(DISCONNECT_PATIENCE_MS), 'abort')]);
  const isRunning = adapter.exitCode === null && adapter.signalCode === null;
  const exited = isRunning && once(adapter, 'exit');
  for (const id of [
    runningProgram,
    process.platform === 'win32' ? adapter.pid : adapter.pid && -adapter.pid,
  ]) {
    try {
      if (id) process.kill(id, 'SIGKILL');
    } catch {
      // It has ended already.
    }
  }
  await exited;
}

function adapterDied({ type }: DapClient): UserError {
  return new UserError(
    `The debugger (${type}) ended before the program did. Check that it runs on its own, and try again.`,
  );
}
