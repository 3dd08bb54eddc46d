/** Holds a panel's captures and answers its questions, so that neither can hold up the editor or the debugger. */
import { parentPort, workerData } from 'node:worker_threads';
import { messageOf, UserError } from '../../common/user-error.ts';
import type { CaptureFormat, ProgramActions } from '../../explorer/protocol/host.ts';
import { ViewServer } from '../../explorer/view-server.ts';
import { Snapshot } from '../../graph/snapshot/snapshot.ts';
import { buildOfflinePage } from '../../io/offline-page.ts';
import { readCapture } from '../../io/read-capture.ts';
import { writeTextAtomically } from '../../io/write-text.ts';
import type { EditorServices, FromThread, Service, ThreadSetup, ToThread } from './explorer-messages.ts';

const { dist, hasProgram, hidden } = workerData as ThreadSetup;
const post = (message: FromThread): void => parentPort!.postMessage(message);
const waiting = new Map<number, (reply: { value?: unknown; failure?: string }) => void>();
let lastRequest = 0;

function request(service: Service, args: unknown[]): Promise<unknown> {
  return new Promise((resolve, reject) => {
    waiting.set(++lastRequest, ({ value, failure }) =>
      failure === undefined ? resolve(value) : reject(new UserError(failure)),
    );
    post({ kind: 'request', request: lastRequest, service, args });
  });
}

/** Each method is a request to the editor. */
const editor = new Proxy({} as EditorServices & ProgramActions, {
  get:
    (_, service: Service) =>
    (...args: unknown[]) =>
      request(service, args),
});

async function saveCapture(format: CaptureFormat, text: Iterable<string>): Promise<boolean> {
  const path = await editor.chooseFile(format);
  if (path === undefined) return false;
  await writeTextAtomically(path, format === 'html' ? await buildOfflinePage(dist, text) : text);
  return true;
}

const server = new ViewServer({
  send: (message) => post({ kind: 'toView', message }),
  exports: {
    copy: (text) => editor.copy(text),
    save: (format, content) => editor.save(format, content),
    saveCapture,
  },
  program: hasProgram ? editor : undefined,
  hidden,
  rememberHidden: (...change) => editor.rememberHidden(...change),
  openSource: (location) => editor.openSource(location),
});

async function handle(message: ToThread): Promise<void> {
  switch (message.kind) {
    case 'show':
      return server.show(new Snapshot(message.head, message.columns), message.arrival);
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
    case 'served':
      waiting.get(message.request)?.(message);
      waiting.delete(message.request);
  }
}

parentPort!.on('message', (message: ToThread) => {
  handle(message).catch((error) => server.setStatus({ kind: 'failed', message: messageOf(error) }));
});
