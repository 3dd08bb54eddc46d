import { spawn } from 'node:child_process';
import { dirname } from 'node:path';
import { messageOf, UserError } from '../../common/user-error.ts';

/** The inspector listens on a free loopback port, and publishes its address only on its stderr. */
const INSPECTOR_FLAGS = ['--inspect-brk=127.0.0.1:0', '--inspect-publish-uid=stderr'];
const START_TIMEOUT_MS = 30_000;

export interface ExampleProcess {
  /** The inspector's WebSocket address, once the program waits for a debugger. It is secret: never log it. */
  address: Promise<string>;
  kill(): void;
}

/**
 * Starts a program on VS Code's own runtime, so that the user does not need Node.js.
 *
 * On the desktop that runtime is Electron, which acts as Node.js only if ELECTRON_RUN_AS_NODE is set.
 * js-debug removes that variable from every program that it launches, so we start the process ourselves and
 * have js-debug attach. A served or remote VS Code runs on real Node.js, which ignores the variable.
 */
export function startExampleProcess(program: string): ExampleProcess {
  const child = spawn(process.execPath, [...INSPECTOR_FLAGS, program], {
    cwd: dirname(program),
    // NODE_OPTIONS is meant for other programs, and may load another debugger's hook.
    env: { ...process.env, ELECTRON_RUN_AS_NODE: '1', NODE_OPTIONS: undefined },
    // The debugger already shows the program's console output, so stdout is not needed.
    stdio: ['ignore', 'ignore', 'pipe'],
    windowsHide: true,
  });
  let timer: NodeJS.Timeout;
  const address = new Promise<string>((resolve, reject) => {
    const advice = "With Node.js installed, press F5 in the example's file.";
    const fail = (cause: string): void =>
      reject(new UserError(`Cannot run the example: the editor's runtime ${cause}. ${advice}`));
    let stderr = '';
    child.stderr.setEncoding('utf8').on('data', (text: string) => {
      const found = /Debugger listening on (ws:\S+)\s/.exec((stderr += text))?.[1];
      if (found) resolve(found);
    });
    child.on('error', (error) => fail(`did not start (${messageOf(error)})`));
    child.on('close', (status, signal) => fail(`ended before it could be debugged (${status ?? signal})`));
    timer = setTimeout(() => fail('did not open its debugging port'), START_TIMEOUT_MS);
  });
  return { address: address.finally(() => clearTimeout(timer)), kill: () => void child.kill('SIGKILL') };
}
