import { randomUUID } from 'node:crypto';
import * as vscode from 'vscode';
import type { ProgramActions } from '../../explorer/protocol/host.ts';
import type { ToHost, ToView } from '../../explorer/protocol/messages.ts';
import { editorServices } from './editor-services.ts';
import { ExplorerThread } from './explorer-thread.ts';
import { HiddenNames } from './hidden-names.ts';
import { pageHtml } from './page-html.ts';

const mounted = new Set<vscode.Webview>();

export function tellEveryView(message: ToView): void {
  for (const webview of mounted) void webview.postMessage(message);
}

/** Puts the view in a tab, with an explorer of its own that lasts as long as the tab. */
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

  const hidden = new HiddenNames(workspaceState);
  const thread = new ExplorerThread(
    () => ({ dist: dist.fsPath, hasProgram: program !== undefined, hidden: hidden.read() }),
    { ...editorServices(hidden), ...program },
    (message) => void webview.postMessage(message),
  );
  mounted.add(webview);
  const listeners = vscode.Disposable.from(
    thread,
    { dispose: () => mounted.delete(webview) },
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
