import type { ToHost, ToView } from '../explorer/protocol/messages.ts';
import type { Remembered } from './page.ts';
import type { PageHost } from './start.tsx';

declare function acquireVsCodeApi(): {
  postMessage(message: ToHost): void;
  getState(): Remembered | undefined;
  setState(state: Remembered): void;
};

/** The page's host inside an editor's webview. */
export function editorFrame(): PageHost {
  const editor = acquireVsCodeApi();
  const read = (): Remembered => editor.getState() ?? {};
  return {
    port: {
      send: (message) => editor.postMessage(message),
      listen: (receive) => window.addEventListener('message', ({ data }) => receive(data as ToView)),
    },
    memory: { read, write: (change) => editor.setState({ ...read(), ...change }) },
    layoutWorker: document.getElementById('app')!.dataset.layoutWorker!,
    hasMenus: true,
  };
}
