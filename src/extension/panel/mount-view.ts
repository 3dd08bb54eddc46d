import { randomUUID } from 'node:crypto';
import * as vscode from 'vscode';
import type { ProgramActions } from '../../explorer/protocol/host.ts';
import type { ToHost, ToView } from '../../explorer/protocol/messages.ts';
import { MENU_CHOICES } from '../../explorer/queries/menu.ts';
import { createEditorServices, readHidden } from './editor-services.ts';
import { ExplorerThread } from './explorer-thread.ts';
import { pageHtml } from './page-html.ts';

/** The `data-vscode-context` of the right-clicked element, which VS Code passes to a menu's command. */
type MenuContext = { identityGraphMenu?: string };

const mountedViews = new Set<vscode.Webview>();

/**
 * Loads the webview into a tab, and connects it to an explorer thread that lives as long as the tab.
 * `program` is omitted for a saved capture, which has no debugged program.
 */
export function mountView(
  tab: vscode.WebviewPanel,
  extensionUri: vscode.Uri,
  workspaceState: vscode.Memento | undefined,
  program?: ProgramActions,
): ExplorerThread {
  const { webview } = tab;
  const dist = vscode.Uri.joinPath(extensionUri, 'dist');
  const icon = (theme: string): vscode.Uri => vscode.Uri.joinPath(extensionUri, 'media', `tab-${theme}.svg`);
  tab.iconPath = { light: icon('light'), dark: icon('dark') };

  const thread = new ExplorerThread(
    () => ({ dist: dist.fsPath, hasProgram: program !== undefined, hidden: readHidden(workspaceState) }),
    { ...createEditorServices(workspaceState), ...program },
    (message) => void webview.postMessage(message),
  );
  mountedViews.add(webview);
  const listeners = vscode.Disposable.from(
    thread,
    { dispose: () => mountedViews.delete(webview) },
    webview.onDidReceiveMessage((message: ToHost) => thread.post({ kind: 'fromView', message })),
    tab.onDidChangeViewState(() => thread.post({ kind: 'listening', listening: tab.visible })),
  );
  tab.onDidDispose(() => void listeners.dispose());

  const asset = (name: string): string => webview.asWebviewUri(vscode.Uri.joinPath(dist, name)).toString();
  webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [dist] };
  webview.html = pageHtml({
    source: webview.cspSource,
    script: asset('webview.js'),
    styles: asset('webview.css'),
    layoutWorker: asset('webview-layout.js'),
    nonce: randomUUID(),
  });
  return thread;
}

/**
 * Registers the commands of the webview's context menus. VS Code does not say which tab opened a menu, so
 * each choice goes to every view, and the view that recognizes the menu's id acts on it.
 */
export function registerViewMenus(): vscode.Disposable {
  const commands = MENU_CHOICES.map((choice) =>
    vscode.commands.registerCommand(`identityGraph.view.${choice}`, (context?: MenuContext) => {
      const menu = context?.identityGraphMenu;
      if (menu === undefined) return;
      for (const view of mountedViews)
        void view.postMessage({ kind: 'chosen', menu, choice } satisfies ToView);
    }),
  );
  return vscode.Disposable.from(...commands);
}
