import * as vscode from 'vscode';
import { messageOf } from '../../common/user-error.ts';
import type { RootRequest } from '../../debuggers/debuggee.ts';
import type { ProgramActions } from '../../explorer/protocol/host.ts';
import type { Log } from '../log.ts';
import { setMenuContext } from '../menu-context.ts';
import type { GraphPanel } from '../panel/graph-panel.ts';
import { NotPausedError, type FrameReference, type SessionTracker } from '../session/session-tracker.ts';
import { configuredMaxObjects } from '../settings.ts';
import { newRequest, withRoot } from './graph-request.ts';
import { LiveGraph } from './live-graph.ts';

const RELOADED =
  'The window was reloaded, and captures are kept in memory only. To keep one next time, save it from Export.';

/** What the commands act on. It opens the one live graph when that is first needed. */
export class GraphController {
  private live?: LiveGraph;

  constructor(
    private readonly sessions: SessionTracker,
    private readonly log: Log,
    private readonly openPanel: (actions: ProgramActions, tab?: vscode.WebviewPanel) => GraphPanel,
  ) {}

  /** Starts a new picture. */
  graph(place: FrameReference, root: RootRequest): Promise<void> {
    const request = newRequest(place, [root], configuredMaxObjects());
    return (this.live ??= this.open()).capture(request, 'new');
  }

  /** Adds a root to the picture, unless that is of another program, with which it can share nothing. */
  add(place: FrameReference, root: RootRequest): Promise<void> {
    const request = this.live?.request;
    if (request?.place.session.id !== place.session.id) return this.graph(place, root);
    return this.live!.capture(withRoot({ ...request, place }, root), 'revised');
  }

  /** Takes over a tab that outlived a reload of the window. The editor offers it only once it is in view. */
  restore(tab: vscode.WebviewPanel): void {
    if (this.live) return void tab.dispose();
    this.live = this.open(tab);
    this.live.panel.setStatus({ kind: 'stale', reason: RELOADED });
  }

  /** Says why nothing was graphed: in the panel, over the last good picture, if there is a panel. */
  report(error: unknown): void {
    this.log.failed(error);
    if (error instanceof NotPausedError) void vscode.window.showInformationMessage(error.message);
    else if (this.live) this.live.fail(error);
    else void vscode.window.showErrorMessage(messageOf(error));
  }

  /** The tab stays, so that after a reload it can say what happened. */
  dispose(): void {
    this.live?.dispose();
  }

  private open(tab?: vscode.WebviewPanel): LiveGraph {
    const openPanel = (actions: ProgramActions): GraphPanel => this.openPanel(actions, tab);
    const live = new LiveGraph(this.sessions, this.log, openPanel, (error) => this.report(error));
    live.panel.onDidDispose(() => {
      live.dispose();
      this.live = undefined;
      this.sessions.releaseDebuggees();
      setMenuContext('hasGraph', false);
    });
    return live;
  }
}
