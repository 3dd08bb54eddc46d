import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fstatSync } from 'node:fs';
import { devNull } from 'node:os';
import { messageOf, UserError } from '../../common/user-error.ts';
import { DapClient } from '../dap/dap-client.ts';
import { findTool } from '../dap/find-tool.ts';
import { runUnderAdapter, type OutputEventBody, type StartedAdapter } from '../dap/launch-adapter.ts';
import { LineVisitTracker } from '../dap/stops.ts';
import type { Launcher, LaunchOptions } from '../launch.ts';
import { lldbDebuggee } from './lldb.ts';

/** The folders in which macOS installs lldb-dap, which are not on PATH. */
const MACOS_FOLDERS = [
  '/Library/Developer/CommandLineTools/usr/bin',
  '/Applications/Xcode.app/Contents/Developer/usr/bin',
];

/** Runs a compiled program under lldb-dap, for the command line. */
export const launchLldb: Launcher = async (launch, onPause) =>
  runUnderAdapter(await startLldb(launch), launch, onPause);

export async function startLldb(launch: LaunchOptions): Promise<StartedAdapter> {
  const path = findTool(/^lldb-dap(-\d+)?$/, MACOS_FOLDERS);
  if (!path) {
    throw new UserError(
      'Cannot find lldb-dap, the debugger for C, C++ and Rust. Install LLDB 19 or later ' +
        '(`apt install lldb-19` on Debian), and put lldb-dap on PATH.',
    );
  }
  const adapter = spawn(path, [], {
    stdio: ['pipe', 'pipe', 'ignore'],
    detached: process.platform !== 'win32',
  });
  await once(adapter, 'spawn').catch((error: unknown) => {
    throw new UserError(`Cannot start ${path}: ${messageOf(error)}. Check that it runs on its own.`);
  });
  const client = new DapClient('lldb-dap', adapter.stdout, adapter.stdin);
  const configuration = {
    program: launch.program,
    args: launch.args,
    cwd: process.cwd(),
    // Without this, the adapter gives the program an empty environment.
    env: Object.entries(process.env).map(([name, value]) => `${name}=${value}`),
    // LLDB turns off address randomisation by default, which fails inside a container.
    disableASLR: false,
    initCommands: [`settings set target.input-path ${stdinPath()}`],
  };
  const print = process.platform === 'win32' ? undefined : createOutputPrinter();
  const quirks = { print, lineVisits: new LineVisitTracker(), findsSourceByName: true };
  return { process: adapter, client, debuggee: lldbDebuggee(client), configuration, ...quirks };
}

/** The path of our own stdin, if it has one. With LLDB's default input, a program that reads would wait for ever. */
function stdinPath(): string {
  return process.platform === 'linux' && !fstatSync(0).isSocket() ? `/proc/${process.pid}/fd/0` : devNull;
}

/** Both of the program's streams arrive as `stdout`, through a terminal that adds CRs. `stderr` is LLDB's own. */
function createOutputPrinter(): (output: OutputEventBody) => void {
  let pendingCr = '';
  return ({ category, output }) => {
    if (category !== 'stdout') return;
    const text = (pendingCr + output).replaceAll('\r\n', '\n');
    pendingCr = text.endsWith('\r') ? '\r' : '';
    process.stderr.write(pendingCr ? text.slice(0, -1) : text);
  };
}
