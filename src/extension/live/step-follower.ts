import * as vscode from 'vscode';
import type { GraphPanel } from '../panel/graph-panel.ts';
import type { SessionTracker } from '../session/session-tracker.ts';

/** While a key is held down to step, pauses come faster than this, and none of them is captured. */
const SETTLE_MS = 40;

/** Says when a panel should catch up with the selected frame: never while it is hidden or frozen, which is idle. */
export class StepFollower {
  private isFrozen = false;
  private timer: NodeJS.Timeout | undefined;
  private readonly subscriptions: vscode.Disposable;

  constructor(
    private readonly panel: GraphPanel,
    sessions: SessionTracker,
    private readonly catchUp: () => void,
    private readonly onIdle: () => void,
  ) {
    this.subscriptions = vscode.Disposable.from(
      vscode.debug.onDidChangeActiveStackItem(() => this.schedule()),
      sessions.onDidResume(() => this.schedule()),
      sessions.onDidListStack(() => this.schedule()),
      sessions.onDidChangeValues(() => this.schedule()),
      panel.onDidChangeViewState(() => this.schedule()),
    );
  }

  setFrozen(frozen: boolean): void {
    this.isFrozen = frozen;
    this.panel.setFrozen(frozen);
    this.schedule();
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.subscriptions.dispose();
  }

  private schedule(): void {
    clearTimeout(this.timer);
    if (this.panel.isVisible && !this.isFrozen) this.timer = setTimeout(this.catchUp, SETTLE_MS);
    else this.timer = setTimeout(this.onIdle);
  }
}
