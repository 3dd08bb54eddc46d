import * as vscode from 'vscode';
import { messageOf } from '../../common/user-error.ts';
import type { RootRequest } from '../../debuggers/debuggee.ts';
import type { ProgramActions } from '../../explorer/protocol/host.ts';
import type { Log } from '../log.ts';
import type { GraphPanel } from '../panel/graph-panel.ts';
import { NotPausedError, type FrameReference, type SessionTracker } from '../session/session-tracker.ts';
import { configuredMaxObjects } from '../settings.ts';
import { createRequest, withRoot } from './graph-request.ts';
import { LiveGraph } from './live-graph.ts';

const RELOADED_MESSAGE =
  'The window was reloaded, and captures are kept in memory only. To keep one next time, save it from Export.';

/** Carries out the graph commands. It opens the single LiveGraph whenever a command needs one. */
export class GraphController {
  private liveGraph?: LiveGraph;

  constructor(
    private readonly sessions: SessionTracker,
    private readonly log: Log,
    private readonly openPanel: (actions: ProgramActions, tab?: vscode.WebviewPanel) => GraphPanel,
  ) {}

  /** Replaces the graph with a new one that has this root. */
  graph(frameRef: FrameReference, root: RootRequest): Promise<void> {
    const request = createRequest(frameRef, [root], configuredMaxObjects());
    return (this.liveGraph ??= this.open()).capture(request, 'new');
  }

  /** Adds a root to the graph. A root from another program can share no objects, so it starts a new graph. */
  add(frameRef: FrameReference, root: RootRequest): Promise<void> {
    const request = this.liveGraph?.request;
    if (request?.frameRef.session.id !== frameRef.session.id) return this.graph(frameRef, root);
    return this.liveGraph!.capture(withRoot({ ...request, frameRef }, root), 'revised');
  }

  /** Adopts a tab that survived a window reload. VS Code restores a tab only once it becomes visible. */
  restore(tab: vscode.WebviewPanel): void {
    if (this.liveGraph) return void tab.dispose();
    this.liveGraph = this.open(tab);
    this.liveGraph.panel.setStatus({ kind: 'stale', reason: RELOADED_MESSAGE });
  }

  /** Shows an error in the panel, above the last good graph, or as a notification if no panel is open. */
  reportError(error: unknown): void {
    this.log.logFailure(error);
    if (error instanceof NotPausedError) void vscode.window.showInformationMessage(error.message);
    else if (this.liveGraph) this.liveGraph.showError(error);
    else void vscode.window.showErrorMessage(messageOf(error));
  }

  /** Leaves the tab open, so that after a window reload it can explain why the graph is gone. */
  dispose(): void {
    this.liveGraph?.dispose();
  }

  private open(tab?: vscode.WebviewPanel): LiveGraph {
    const openPanel = (actions: ProgramActions): GraphPanel => this.openPanel(actions, tab);
    const liveGraph = new LiveGraph(this.sessions, this.log, openPanel, (error) => this.reportError(error));
    liveGraph.panel.onDidDispose(() => {
      liveGraph.dispose();
      this.liveGraph = undefined;
      this.sessions.releaseDebuggees();
    });
    return liveGraph;
  }
}
