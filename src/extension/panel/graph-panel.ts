import * as vscode from 'vscode';
import type { ProgramActions, ShowOptions, Status } from '../../explorer/protocol/host.ts';
import type { Snapshot } from '../../graph/snapshot/snapshot.ts';
import type { ExplorerThread } from './explorer-thread.ts';
import { mountView } from './mount-view.ts';

export const PANEL_TYPE = 'identityGraph.panel';

/** The editor tab that shows a debugged program's graph. It opens beside the editor without taking focus. */
export class GraphPanel {
  readonly onDidDispose: vscode.Event<void>;
  readonly onDidChangeViewState: vscode.Event<unknown>;
  private readonly tab: vscode.WebviewPanel;
  private readonly thread: ExplorerThread;

  constructor(
    extensionUri: vscode.Uri,
    actions: ProgramActions,
    restoredTab?: vscode.WebviewPanel,
    workspaceState?: vscode.Memento,
  ) {
    this.tab =
      restoredTab ??
      vscode.window.createWebviewPanel(PANEL_TYPE, 'Identity Graph', {
        viewColumn: vscode.ViewColumn.Beside,
        preserveFocus: true,
      });
    this.thread = mountView(this.tab, extensionUri, workspaceState, actions);
    this.tab.onDidDispose(() => setHasGraph(false));
    this.onDidDispose = this.tab.onDidDispose;
    this.onDidChangeViewState = this.tab.onDidChangeViewState;
  }

  get isVisible(): boolean {
    return this.tab.visible;
  }

  reveal(): void {
    this.tab.reveal(undefined, true);
  }

  /** Displays a snapshot. The status becomes `current`, unless the snapshot is a preview. */
  show({ head, columns }: Snapshot, options: ShowOptions): void {
    this.thread.post({ kind: 'show', head, columns, options });
    setHasGraph(true);
  }

  setStatus(status: Status): void {
    this.thread.post({ kind: 'status', status });
  }

  setFrozen(frozen: boolean): void {
    this.thread.post({ kind: 'frozen', frozen });
  }

  dispose(): void {
    this.tab.dispose();
  }
}

/** Sets the context key that shows "Add to graph" in menus only while there is a graph. */
function setHasGraph(hasGraph: boolean): void {
  void vscode.commands.executeCommand('setContext', 'identityGraph.hasGraph', hasGraph);
}

/** Registers the read-only editor that shows a saved .idgraph capture. It needs no debugger. */
export function registerCaptureEditor(
  extensionUri: vscode.Uri,
  workspaceState: vscode.Memento,
): vscode.Disposable {
  const provider: vscode.CustomReadonlyEditorProvider = {
    openCustomDocument: (uri) => ({ uri, dispose: () => undefined }),
    resolveCustomEditor({ uri }, tab) {
      const thread = mountView(tab, extensionUri, workspaceState);
      if (uri.scheme === 'file') {
        thread.post({ kind: 'status', status: { kind: 'capturing' } });
        thread.post({ kind: 'open', path: uri.fsPath });
      } else {
        const message = "A capture can be opened only from the workspace's disk. Copy it there first.";
        thread.post({ kind: 'status', status: { kind: 'failed', message } });
      }
    },
  };
  return vscode.window.registerCustomEditorProvider('identityGraph.capture', provider);
}
