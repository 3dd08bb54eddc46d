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

/** Where macOS keeps it, off PATH. */
const USUAL_FOLDERS = [
  '/Library/Developer/CommandLineTools/usr/bin',
  '/Applications/Xcode.app/Contents/Developer/usr/bin',
];

export const launchLldb: Launcher = async (launch, onPause) =>
  runUnderAdapter(await startLldb(launch), launch, onPause);

export async function startLldb(launch: LaunchOptions): Promise<StartedAdapter> {
  const path = findTool(/^lldb-dap(-\d+)?$/, USUAL_FOLDERS);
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
    // The adapter would give the program no environment at all.
    env: Object.entries(process.env).map(([name, value]) => `${name}=${value}`),
    // A container does not allow turning it off.
    disableASLR: false,
    initCommands: [`settings set target.input-path ${inputPath()}`],
  };
  const print = process.platform === 'win32' ? undefined : printerFromTerminal();
  const debuggee = lldbDebuggee(client);
  return {
    process: adapter,
    client,
    debuggee,
    configuration,
    print,
    lineVisits: new LineVisitTracker(),
    findsSourceByName: true,
  };
}

/** Our own input, where it can be opened by a name. Left to LLDB, a program that reads would wait for ever. */
function inputPath(): string {
  return process.platform === 'linux' && !fstatSync(0).isSocket() ? `/proc/${process.pid}/fd/0` : devNull;
}

/** The program writes both its streams to a terminal, which adds a return to each line. `stderr` is LLDB's own. */
function printerFromTerminal(): (output: OutputEventBody) => void {
  let heldBack = '';
  return ({ category, output }) => {
    if (category !== 'stdout') return;
    const text = (heldBack + output).replaceAll('\r\n', '\n');
    heldBack = text.endsWith('\r') ? '\r' : '';
    process.stderr.write(heldBack ? text.slice(0, -1) : text);
  };
}
