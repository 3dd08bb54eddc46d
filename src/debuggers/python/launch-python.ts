/** Runs a Python program under debugpy for the command. */
import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import COMMAND_SCRIPT from 'embed:../../probes/python/command.py';
import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { DapClient } from '../dap/dap-client.ts';
import { runUnderAdapter, type StartedAdapter } from '../dap/launch-adapter.ts';
import type { LaunchOptions, Launcher } from '../launch.ts';
import { DebugpyDebuggee } from './debugpy.ts';
import { buildExec } from './expressions.ts';
import { findPython } from './find-python.ts';

/** Like `-m debugpy.adapter`, but a file such as `queue.py` in the current folder cannot shadow the library. */
const ADAPTER_SCRIPT = `import sys
sys.path = [folder for folder in sys.path if folder]
import runpy
runpy.run_module('debugpy.adapter', run_name='__main__', alter_sys=True)`;
const detached = process.platform !== 'win32';

export const launchPython: Launcher = async (launch, onPause) => {
  const adapter = startDebugpy(await findPython(launch.python), launch);
  const { client } = adapter;
  // Acting as debugpy's terminal lets the program inherit our standard input, and keeps its output unaltered.
  let launcher: ChildProcess | undefined;
  client.onReverseRequest<Dap.RunInTerminalRequestArguments>('runInTerminal', ({ args, cwd, env }) => {
    const options = { cwd, env: { ...process.env, ...env } as NodeJS.ProcessEnv, detached };
    launcher = spawn(args[0]!, args.slice(1), { ...options, stdio: ['inherit', 2, 2] });
    launcher.on('error', () => adapter.process.kill());
    return { processId: launcher.pid };
  });
  const expression = `${buildExec(COMMAND_SCRIPT, 'command')} and None`;
  const settings: Partial<StartedAdapter> = {
    configuration: { ...adapter.configuration, console: 'integratedTerminal', redirectOutput: false },
    capabilities: { supportsRunInTerminalRequest: true },
    // command.py installs the hook that `breakpoint()` calls.
    prepare: () => client.request('evaluate', { expression, context: 'repl' }),
    pauseHookName: 'identity_graph_pause',
  };
  try {
    return await runUnderAdapter({ ...adapter, ...settings }, launch, onPause);
  } finally {
    if (launcher?.kill('SIGKILL')) await once(launcher, 'exit');
  }
};

export function startDebugpy(
  python: string,
  { program, args }: Pick<LaunchOptions, 'program' | 'args'>,
): StartedAdapter {
  const adapter = spawn(python, ['-c', ADAPTER_SCRIPT], { stdio: ['pipe', 'pipe', 'ignore'], detached });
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
      // The unit is seconds. Without this, debugpy warns that a long capture is a hung evaluation.
      PYDEVD_WARN_EVALUATION_TIMEOUT: '86400',
      // In a child process, `breakpoint()` would start pdb. Our hook in the main process ignores this variable.
      PYTHONBREAKPOINT: '0',
    },
  };
  return { process: adapter, client, debuggee: new DebugpyDebuggee(client), configuration };
}
