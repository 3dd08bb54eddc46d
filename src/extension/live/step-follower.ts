import * as vscode from 'vscode';
import type { GraphPanel } from '../panel/graph-panel.ts';
import type { SessionTracker } from '../session/session-tracker.ts';

/** Pauses arrive faster than this while a step key is held down, so none of those pauses is captured. */
const DEBOUNCE_MS = 40;

/**
 * Decides when the LiveGraph should capture the selected frame. After each debugger event it calls
 * `onUpdate`, debounced, or `onIdle` if the panel is hidden or frozen.
 */
export class StepFollower {
  private isFrozen = false;
  private timer: NodeJS.Timeout | undefined;
  private readonly subscriptions: vscode.Disposable;

  constructor(
    private readonly panel: GraphPanel,
    sessions: SessionTracker,
    private readonly onUpdate: () => void,
    private readonly onIdle: () => void,
  ) {
    this.subscriptions = vscode.Disposable.from(
      vscode.debug.onDidChangeActiveStackItem(() => this.schedule()),
      sessions.onDidResume(() => this.schedule()),
      sessions.onDidReceiveStackTrace(() => this.schedule()),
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
    if (this.panel.isVisible && !this.isFrozen) this.timer = setTimeout(this.onUpdate, DEBOUNCE_MS);
    else this.timer = setTimeout(this.onIdle);
  }
}
