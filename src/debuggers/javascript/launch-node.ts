import type { Protocol } from 'devtools-protocol';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import type { Socket } from 'node:net';
import { join } from 'node:path';
import type { Readable } from 'node:stream';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { UserError } from '../../common/user-error.ts';
import type { ExitStatus, LaunchOptions, Launcher } from '../launch.ts';
import { InspectorDebuggee } from './inspector-debuggee.ts';
import { Inspector } from './inspector.ts';
import { nodeFlags } from './node-flags.ts';
import { otherRuntime } from './other-runtime.ts';
import { PausedFrame } from './paused-frame.ts';

/** Node's own lines about its inspector. The address is a secret. */
const BANNER =
  /(Debugger (listening|ending) on ws:\S+|For help, see: https:\/\/nodejs\.org\/\S+|Debugger attached\.|Waiting for the debugger to disconnect\.\.\.)\r?\n/g;

export const launchNode: Launcher = async (launch, onPause) => {
  const runtime = otherRuntime();
  if (runtime) {
    throw new UserError(
      `The command debugs JavaScript only with Node, and was started by ${runtime}. Start it with Node, as \`npx identity-graph\` does, ` +
        `or call the library from the program under ${runtime}.`,
    );
  }
  const flags = nodeFlags(join(__dirname, 'node-preload.cjs'));
  const child = spawn(process.execPath, [...flags, '--', launch.program, ...launch.args], {
    stdio: ['inherit', process.stderr, 'pipe'],
  });
  const end = (): void => void child.kill('SIGKILL');
  launch.signal.addEventListener('abort', end);
  const exit = once(child, 'exit').then(([status, signal]) => (status ?? signal) as ExitStatus);
  try {
    const address = await Promise.race([relayErrors(child.stderr), exit]);
    if (typeof address !== 'object')
      throw new UserError('Node did not start its inspector. Use Node 20.19 or later.');
    const inspector = await Inspector.connect(address.href);
    await Promise.race([servePauses(inspector, launch, onPause), exit]);
    inspector.close();
    return await exit;
  } finally {
    launch.signal.removeEventListener('abort', end);
    end();
    await exit;
    // A process that the program left running may hold the pipe open.
    (child.stderr as Socket).unref();
  }
};

/** Passes the program's standard error on, and gives the inspector's address. */
function relayErrors(stream: Readable): Promise<URL> {
  return new Promise((resolve) => {
    // Latin-1 keeps every byte as it is, whatever the program writes.
    stream.setEncoding('latin1').on('data', (text: string) => {
      const address = /Debugger listening on (ws:\S+)/.exec(text)?.[1];
      if (address) resolve(new URL(address));
      process.stderr.write(text.replace(BANNER, ''), 'latin1');
    });
  });
}

/** Settles when the program has run to its end, or `onPause` fails. */
function servePauses(
  inspector: Inspector,
  launch: LaunchOptions,
  onPause: Parameters<Launcher>[1],
): Promise<void> {
  const program = new InspectorDebuggee(inspector, 'node');
  const urls = new Map<string, string>();
  inspector.on('Debugger.scriptParsed', ({ scriptId, url }) => urls.set(scriptId, url));
  const serve = async (pause: Protocol.Debugger.PausedEvent): Promise<void> => {
    const top = pause.callFrames[0]!;
    const url = urls.get(top.location.scriptId) ?? '';
    const file = url.startsWith('file:') ? fileURLToPath(url) : url;
    const frame = new PausedFrame(inspector, pause, top, { file, line: top.location.lineNumber + 1 });
    await onPause((roots, options) => program.capture(frame, roots, options));
    // The program may end before it has answered.
    await inspector.send('Debugger.resume', {}).catch(() => undefined);
  };
  return new Promise((resolve, reject) => {
    inspector.on('NodeRuntime.waitingForDisconnect', resolve);
    inspector.on('Debugger.paused', (pause) => void serve(pause).catch(reject));
    start(inspector, launch).catch(reject);
  });
}

async function start(inspector: Inspector, { breakpoints }: LaunchOptions): Promise<void> {
  // A worker inherits the flag too, and waits until it is told to run.
  inspector.on('NodeWorker.attachedToWorker', ({ sessionId }) => {
    const message = JSON.stringify({ id: 1, method: 'Runtime.runIfWaitingForDebugger' });
    inspector.send('NodeWorker.sendMessageToWorker', { sessionId, message }).catch(() => undefined);
  });
  await Promise.all([
    inspector.send('NodeWorker.enable', { waitForDebuggerOnStart: false }),
    inspector.send('NodeRuntime.notifyWhenWaitingForDisconnect', { enabled: true }),
    inspector.send('Debugger.enable', {}),
    ...breakpoints.map(({ file, line }) =>
      inspector.send('Debugger.setBreakpointByUrl', { urlRegex: urlPatternOf(file), lineNumber: line - 1 }),
    ),
  ]);
  await inspector.send('Runtime.runIfWaitingForDebugger');
}

/** Node's two module loaders escape different characters in a file's URL. */
function urlPatternOf(file: string): string {
  const pattern = pathToFileURL(file).href.replace(/%[2-7][\dA-F]|[^\w/%]/g, (piece) => {
    const hex = piece.length > 1 ? piece.slice(1) : piece.charCodeAt(0).toString(16).toUpperCase();
    return `(?:%${hex}|\\x${hex})`;
  });
  return `^${pattern}$`;
}
