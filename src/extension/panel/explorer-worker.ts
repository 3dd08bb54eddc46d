/** The worker thread that keeps a panel's captures and runs its queries, so that they never block the editor. */
import { parentPort, workerData } from 'node:worker_threads';
import { RpcClient } from '../../common/rpc.ts';
import { messageOf } from '../../common/user-error.ts';
import type { CaptureFormat } from '../../explorer/protocol/host.ts';
import { ViewServer } from '../../explorer/view-server.ts';
import { Snapshot } from '../../graph/snapshot/snapshot.ts';
import { buildOfflinePage } from '../../io/offline-page.ts';
import { readCapture } from '../../io/read-capture.ts';
import { writeTextAtomically } from '../../io/write-text.ts';
import type { EditorCalls, FromThread, ThreadSetup, ToThread } from './explorer-messages.ts';

const { dist, hasProgram, hidden } = workerData as ThreadSetup;
const post = (message: FromThread): void => parentPort!.postMessage(message);
const rpc = new RpcClient<EditorCalls>(post);

/** Every method of this proxy is a remote call to the extension host. */
const editor = new Proxy({} as EditorCalls, {
  get: (_, method: keyof EditorCalls) => rpc.call.bind(rpc, method),
});

async function saveCapture(format: CaptureFormat, text: Iterable<string>): Promise<boolean> {
  const path = await editor.chooseFile(format);
  if (path === undefined) return false;
  await writeTextAtomically(path, format === 'html' ? await buildOfflinePage(dist, text) : text);
  return true;
}

const server = new ViewServer({
  send: (message) => post({ kind: 'toView', message }),
  exports: { copy: editor.copy, save: editor.save, saveCapture },
  program: hasProgram ? editor : undefined,
  hidden,
  rememberHidden: (...change) => editor.rememberHidden(...change),
  openSource: (location) => editor.openSource(location),
});

async function handle(message: ToThread): Promise<void> {
  switch (message.kind) {
    case 'show':
      return server.show(new Snapshot(message.head, message.columns), message.options);
    case 'open':
      return server.open((await readCapture(message.path)).map(({ snapshot }) => snapshot));
    case 'status':
      return server.setStatus(message.status);
    case 'frozen':
      return server.setFrozen(message.frozen);
    case 'listening':
      return server.setListening(message.listening);
    case 'fromView':
      return server.receive(message.message);
    default:
      return rpc.receive(message);
  }
}

parentPort!.on('message', (message: ToThread) => {
  handle(message).catch((error) => server.setStatus({ kind: 'failed', message: messageOf(error) }));
});
