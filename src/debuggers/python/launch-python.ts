import type { DebugProtocol } from '@vscode/debugprotocol';
import COMMAND from 'embed:../../probes/python/command.py';
import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { DapClient } from '../dap/dap-client.ts';
import { runUnderAdapter, type StartedAdapter } from '../dap/launch-adapter.ts';
import type { DapFrame, Debuggee } from '../debuggee.ts';
import type { LaunchOptions, Launcher } from '../launch.ts';
import { DebugpyDebuggee } from './debugpy.ts';
import { run } from './expressions.ts';
import { findPython } from './find-python.ts';

/** The function of command.py that `breakpoint()` calls. */
const PAUSE_FUNCTION = 'identity_graph_pause';
/** As `-m debugpy.adapter`, but a `queue.py` in the current folder does not stand in for the library's. */
const ADAPTER = `import sys
sys.path = [folder for folder in sys.path if folder]
import runpy
runpy.run_module('debugpy.adapter', run_name='__main__', alter_sys=True)`;
const detached = process.platform !== 'win32';

export const launchPython: Launcher = async (launch, onPause) => {
  const adapter = startDebugpy(await findPython(launch.python), launch);
  const { client } = adapter;
  // As a terminal, we give the program our standard input, and its output reaches us byte for byte.
  let launcher: ChildProcess | undefined;
  client.serve<DebugProtocol.RunInTerminalRequestArguments>('runInTerminal', ({ args, cwd, env }) => {
    const options = { cwd, env: { ...process.env, ...env } as NodeJS.ProcessEnv, detached };
    launcher = spawn(args[0]!, args.slice(1), { ...options, stdio: ['inherit', 2, 2] });
    launcher.on('error', () => adapter.process.kill());
    return { processId: launcher.pid };
  });
  try {
    return await runUnderAdapter(
      {
        ...adapter,
        debuggee: inCaller(client, adapter.debuggee),
        configuration: { ...adapter.configuration, console: 'integratedTerminal', redirectOutput: false },
        capabilities: { supportsRunInTerminalRequest: true },
        prepare: () =>
          client.request('evaluate', { expression: `${run(COMMAND, 'command')} and None`, context: 'repl' }),
      },
      launch,
      onPause,
    );
  } finally {
    if (launcher?.kill('SIGKILL')) await once(launcher, 'exit');
  }
};

export function startDebugpy(
  python: string,
  { program, args }: Pick<LaunchOptions, 'program' | 'args'>,
): StartedAdapter {
  const adapter = spawn(python, ['-c', ADAPTER], { stdio: ['pipe', 'pipe', 'ignore'], detached });
  const client = new DapClient('debugpy', adapter.stdout, adapter.stdin);
  const configuration = {
    program,
    args,
    cwd: process.cwd(),
    justMyCode: false,
    // A child process would wait for a debugger for ever.
    subProcess: false,
    env: {
      PYDEVD_DISABLE_FILE_VALIDATION: '1',
      // In seconds. A long capture is no hung evaluation to warn of.
      PYDEVD_WARN_EVALUATION_TIMEOUT: '86400',
      // A child's `breakpoint()` would start pdb. The program's own has a hook, which does not read this.
      PYTHONBREAKPOINT: '0',
    },
  };
  return { process: adapter, client, debuggee: new DebugpyDebuggee(client), configuration };
}

/** Captures where `breakpoint()` was called. */
function inCaller(client: DapClient, debuggee: Debuggee): Debuggee {
  async function callerOf(frame: DapFrame): Promise<DapFrame> {
    const { stackFrames } = await client.request<DebugProtocol.StackTraceResponse['body']>('stackTrace', {
      threadId: frame.threadId,
      levels: 2,
    });
    const [top, caller] = stackFrames;
    return top?.name === PAUSE_FUNCTION && caller ? { ...frame, frameId: caller.id } : frame;
  }
  return {
    capture: async (frame, roots, options) => debuggee.capture(await callerOf(frame), roots, options),
    variableNames: async (frame) => debuggee.variableNames(await callerOf(frame)),
    dispose: () => debuggee.dispose(),
  };
}
