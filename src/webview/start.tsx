import { render } from 'preact';
import { App } from './app.tsx';
import { Connection, type Port } from './connection.ts';
import { keepFocus } from './keep-focus.ts';
import type { Memory } from './page.ts';
import { adoptPictureColours } from './picture/theme.ts';
import { workerLayouter } from './picture/worker-layouter.ts';

/** All that the page gets from its host: an editor's webview, or the offline file. */
export interface PageHost {
  port: Port;
  memory: Memory;
  /** The address of the layout worker's script. */
  layoutWorker: string;
  /** The host shows context menus. */
  hasMenus?: boolean;
}

export function start({ port, memory, layoutWorker, hasMenus = false }: PageHost): void {
  adoptPictureColours();
  keepFocus(document.getElementById('app')!);
  render(
    <App
      connection={new Connection(port)}
      memory={memory}
      hasMenus={hasMenus}
      layOut={workerLayouter(layoutWorker)}
      layOutExport={workerLayouter(layoutWorker)}
    />,
    document.getElementById('app')!,
  );
}
