// The entry point of the page when it runs as a VS Code webview.
import type { ToHost, ToView } from '../explorer/protocol/messages.ts';
import type { PersistedState } from './page.ts';
import { start } from './start.tsx';

declare function acquireVsCodeApi(): {
  postMessage(message: ToHost): void;
  getState(): PersistedState | undefined;
  setState(state: PersistedState): void;
};

const editor = acquireVsCodeApi();
const read = (): PersistedState => editor.getState() ?? {};

start({
  port: {
    send: (message) => editor.postMessage(message),
    listen: (receive) => window.addEventListener('message', ({ data }) => receive(data as ToView)),
  },
  storage: { read, write: (change) => editor.setState({ ...read(), ...change }) },
  layoutWorker: document.getElementById('app')!.dataset.layoutWorker!,
  hasMenus: true,
});
