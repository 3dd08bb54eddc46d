import { render } from 'preact';
import { App } from './app.tsx';
import { Connection, type Port } from './connection.ts';
import { keepFocus } from './keep-focus.ts';
import type { StateStorage } from './page.ts';
import { adoptPictureColours } from './picture/theme.ts';
import { createWorkerLayouter } from './picture/worker-layouter.ts';

/** What the page needs from its host, which is a VS Code webview or the offline page. */
export interface PageHost {
  port: Port;
  storage: StateStorage;
  /** The URL of the layout worker's script. */
  layoutWorker: string;
  /** Whether the host can show context menus. */
  hasMenus?: boolean;
}

export function start({ port, storage, layoutWorker, hasMenus = false }: PageHost): void {
  adoptPictureColours();
  keepFocus(document.getElementById('app')!);
  render(
    <App
      connection={new Connection(port)}
      storage={storage}
      hasMenus={hasMenus}
      layOut={createWorkerLayouter(layoutWorker)}
      layOutExport={createWorkerLayouter(layoutWorker)}
    />,
    document.getElementById('app')!,
  );
}
