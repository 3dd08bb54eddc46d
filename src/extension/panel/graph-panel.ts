import * as vscode from 'vscode';
import type { ProgramActions, ShowOptions, Status } from '../../explorer/protocol/host.ts';
import type { Snapshot } from '../../graph/snapshot/snapshot.ts';
import type { ExplorerThread } from './explorer-thread.ts';
import { mountView } from './mount-view.ts';

export const PANEL_TYPE = 'identityGraph.panel';

/** The editor tab that shows a debugged program. It opens beside the editor, without taking focus. */
export class GraphPanel {
  readonly onDidDispose: vscode.Event<void>;
  readonly onDidChangeViewState: vscode.Event<unknown>;
  private readonly tab: vscode.WebviewPanel;
  private readonly thread: ExplorerThread;

  constructor(
    extensionUri: vscode.Uri,
    actions: ProgramActions,
    restored?: vscode.WebviewPanel,
    workspaceState?: vscode.Memento,
  ) {
    this.tab =
      restored ??
      vscode.window.createWebviewPanel(PANEL_TYPE, 'Identity Graph', {
        viewColumn: vscode.ViewColumn.Beside,
        preserveFocus: true,
      });
    this.thread = mountView(this.tab, extensionUri, workspaceState, actions);
    this.onDidDispose = this.tab.onDidDispose;
    this.onDidChangeViewState = this.tab.onDidChangeViewState;
  }

  get isVisible(): boolean {
    return this.tab.visible;
  }

  reveal(): void {
    this.tab.reveal(undefined, true);
  }

  /** The status becomes `current`, unless it is a preview. */
  show({ head, columns }: Snapshot, options: ShowOptions): void {
    this.thread.post({ kind: 'show', head, columns, options });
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
