// Runs a Go executable under `dlv dap`, for the command line and the tests.
import type { DebugProtocol } from '@vscode/debugprotocol';
import { spawn, type ChildProcessByStdio } from 'node:child_process';
import { once } from 'node:events';
import { connect } from 'node:net';
import { homedir } from 'node:os';
import { join } from 'node:path';
import type { Readable } from 'node:stream';
import { isatty } from 'node:tty';
import { UserError } from '../../common/user-error.ts';
import { DapClient } from '../dap/dap-client.ts';
import { findTool } from '../dap/find-tool.ts';
import { runUnderAdapter, type StartedAdapter } from '../dap/launch-adapter.ts';
import type { LaunchOptions, Launcher } from '../launch.ts';
import { delveDebuggee } from './delve.ts';

/** The folders where `go install` puts dlv. */
const GO_BIN_FOLDERS = [process.env.GOBIN, join(process.env.GOPATH ?? join(homedir(), 'go'), 'bin')];

export const launchDelve: Launcher = async (launch, onPause) => {
  const adapter = await startDelve(launch);
  // Older versions of Delve send no `exited` event, and only print the exit status when the client disconnects.
  let printedStatus = 0;
  adapter.client.on<DebugProtocol.OutputEvent>('output', ({ output }) => {
    const status = /^Process \d+ has exited with status (-?\d+)/.exec(output);
    if (status) printedStatus = Number(status[1]);
  });
  return (await runUnderAdapter(adapter, launch, onPause)) || printedStatus;
};

export async function startDelve(launch: LaunchOptions): Promise<StartedAdapter> {
  const dlv = findTool(/^dlv$/, GO_BIN_FOLDERS);
  if (!dlv) {
    throw new UserError(
      'Cannot find dlv, the Go debugger Delve. Install it (`go install github.com/go-delve/delve/cmd/dlv@latest`, ' +
        'or `apt install delve` on Debian), and put it on PATH.',
    );
  }
  // Delve serves DAP only over a socket. It accepts a single client, which must belong to the same user.
  const adapter = spawn(dlv, ['dap', '--listen=127.0.0.1:0'], {
    // If its input is a terminal, Delve tries to make the program that terminal's foreground process.
    stdio: [isatty(0) ? 'ignore' : 'inherit', 'pipe', 'inherit'],
    detached: process.platform !== 'win32',
  });
  const socket = connect({ host: '127.0.0.1', port: await readPort(adapter, dlv), noDelay: true });
  const client = new DapClient('go', socket, socket);
  const configuration = { mode: 'exec', program: launch.program, args: launch.args, cwd: process.cwd() };
  return { process: adapter, client, debuggee: delveDebuggee(client), configuration };
}

/** Reads the port from Delve's first line of output. The rest is the program's own output, which is forwarded. */
async function readPort(adapter: ChildProcessByStdio<null, Readable, null>, dlv: string): Promise<number> {
  const first = await Promise.race([once(adapter.stdout, 'data'), once(adapter, 'close')]).catch(() => []);
  const port = /listening at: \S+:(\d+)/.exec(String(first[0]));
  if (!port) {
    adapter.kill('SIGKILL');
    throw new UserError(`${dlv} did not start. Check that \`dlv dap\` runs on its own.`);
  }
  adapter.stdout.on('data', (text: Buffer) => process.stderr.write(text));
  return Number(port[1]);
}
