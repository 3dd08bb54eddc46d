/** Runs a JavaScript program for the command, talking directly to Node's inspector instead of a debug adapter. */
import type { Protocol } from 'devtools-protocol';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import type { Socket } from 'node:net';
import { join } from 'node:path';
import type { Readable } from 'node:stream';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { UserError } from '../../common/user-error.ts';
import type { ExitStatus, LaunchOptions, Launcher, PauseHandler } from '../launch.ts';
import { InspectorDebuggee } from './inspector-debuggee.ts';
import { Inspector } from './inspector.ts';
import { PausedFrame } from './paused-frame.ts';
import { detectBunOrDeno, nodeFlagsOf } from './runtime.ts';

/** Node's own messages about its inspector. They are filtered out, not least because the address is a secret. */
const INSPECTOR_BANNER =
  /(Debugger (listening|ending) on ws:\S+|For help, see: https:\/\/nodejs\.org\/\S+|Debugger attached\.|Waiting for the debugger to disconnect\.\.\.)\r?\n/g;

export const launchNode: Launcher = async (launch, onPause) => {
  const runtime = detectBunOrDeno();
  if (runtime) {
    throw new UserError(
      `The command debugs JavaScript only with Node, and was started by ${runtime}. Start it with Node, as \`npx identity-graph\` does, ` +
        `or call the library from the program under ${runtime}.`,
    );
  }
  const flags = nodeFlagsOf(join(__dirname, 'node-preload.cjs'));
  const child = spawn(process.execPath, [...flags, '--', launch.program, ...launch.args], {
    stdio: ['inherit', process.stderr, 'pipe'],
  });
  const kill = (): void => void child.kill('SIGKILL');
  launch.signal.addEventListener('abort', kill);
  const exit = once(child, 'exit').then(([status, signal]) => (status ?? signal) as ExitStatus);
  try {
    const address = await Promise.race([relayStderr(child.stderr), exit]);
    if (typeof address !== 'object')
      throw new UserError('Node did not start its inspector. Use Node 20.19 or later.');
    const inspector = await Inspector.connect(address.href);
    await Promise.race([handlePauses(inspector, launch, onPause), exit]);
    inspector.close();
    return await exit;
  } finally {
    launch.signal.removeEventListener('abort', kill);
    kill();
    await exit;
    // A process that the program left running may hold the pipe open.
    (child.stderr as Socket).unref();
  }
};

/** Forwards the program's standard error, and resolves to the inspector's address when Node prints it. */
function relayStderr(stream: Readable): Promise<URL> {
  return new Promise((resolve) => {
    // Latin-1 keeps every byte as it is, whatever the program writes.
    stream.setEncoding('latin1').on('data', (text: string) => {
      const address = /Debugger listening on (ws:\S+)/.exec(text)?.[1];
      if (address) resolve(new URL(address));
      process.stderr.write(text.replace(INSPECTOR_BANNER, ''), 'latin1');
    });
  });
}

/** Resolves when the program has run to its end, and rejects if `onPause` fails. */
function handlePauses(inspector: Inspector, launch: LaunchOptions, onPause: PauseHandler): Promise<void> {
  const debuggee = new InspectorDebuggee(inspector, 'node');
  const urls = new Map<string, string>();
  inspector.on('Debugger.scriptParsed', ({ scriptId, url }) => urls.set(scriptId, url));
  const handlePause = async (pause: Protocol.Debugger.PausedEvent): Promise<void> => {
    const top = pause.callFrames[0]!;
    const url = urls.get(top.location.scriptId) ?? '';
    const file = url.startsWith('file:') ? fileURLToPath(url) : url;
    const frame = new PausedFrame(inspector, pause, top, { file, line: top.location.lineNumber + 1 });
    await onPause((roots, options) => debuggee.capture(frame, roots, options));
    // The program may end before the inspector responds.
    await inspector.send('Debugger.resume', {}).catch(() => undefined);
  };
  return new Promise((resolve, reject) => {
    inspector.on('NodeRuntime.waitingForDisconnect', resolve);
    inspector.on('Debugger.paused', (pause) => void handlePause(pause).catch(reject));
    startProgram(inspector, launch).catch(reject);
  });
}

async function startProgram(inspector: Inspector, { breakpoints }: LaunchOptions): Promise<void> {
  // A worker thread inherits `--inspect-wait`, so it waits until a debugger lets it run.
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

/** Node's two module loaders escape different characters in a file's URL, so the pattern accepts each in both forms. */
function urlPatternOf(file: string): string {
  const pattern = pathToFileURL(file).href.replace(/%[2-7][\dA-F]|[^\w/%]/g, (piece) => {
    const hex = piece.length > 1 ? piece.slice(1) : piece.charCodeAt(0).toString(16).toUpperCase();
    return `(?:%${hex}|\\x${hex})`;
  });
  return `^${pattern}$`;
}
