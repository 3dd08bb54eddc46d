import { History, type HistoryBounds, type PauseInfo } from '../../graph/history/history.ts';
import type { Snapshot } from '../../graph/snapshot/snapshot.ts';
import type { TimelineState } from '../protocol/messages.ts';
import { PauseModel } from '../table/pause-model.ts';

/** Formats a pause's location as a file name and a line, such as `shop.js:12`. */
export function locationLabelOf({ location }: PauseInfo): string | undefined {
  return location && `${location.file.split(/[\\/]/).pop()}:${location.line}`;
}

/** Holds a run's pauses, and tracks which one is shown and which one is the baseline that it is compared with. */
export class Timeline {
  readonly history: History;
  private shown = 0;
  private newest = 0;
  private chosenBaseline?: number;
  private current?: PauseModel;
  private newestIsPreview = false;

  constructor(bounds?: HistoryBounds) {
    this.history = new History(bounds);
  }

  /** Shows a new pause. If the newest pause was only captured again, a user viewing an earlier one stays there. */
  add(snapshot: Snapshot, samePause: boolean, preview = false): void {
    this.newestIsPreview = preview;
    const keepsShownPause = samePause && this.shown < this.newest;
    this.newest = this.history.add(snapshot, { replaceLast: samePause }).number;
    if (!keepsShownPause || !this.history.has(this.shown)) this.shown = this.newest;
    this.current = undefined;
  }

  show(pause: number): void {
    // The history may have dropped the pause while the user was choosing it.
    if (pause === this.shown || !this.history.has(pause)) return;
    this.shown = pause;
    this.current = undefined;
  }

  compareWith(pause: number | undefined): void {
    this.chosenBaseline = pause;
    this.current = undefined;
  }

  get isAtNewest(): boolean {
    return this.shown === this.newest;
  }

  get pauseModel(): PauseModel {
    const { history, baseline } = this;
    return (this.current ??= new PauseModel(
      history.at(this.shown),
      baseline === undefined ? undefined : history.at(baseline),
    ));
  }

  state(): TimelineState {
    const { shown, baseline } = this;
    const pauses = this.history.pauses.map((pause) => ({
      number: pause.number,
      locationLabel: locationLabelOf(pause),
    }));
    const baselineChosen = baseline !== undefined && baseline === this.chosenBaseline;
    return { pauses, shown, baseline, baselineChosen };
  }

  /** The chosen baseline if it is still in the history and precedes the shown pause, or else the previous pause. */
  get baseline(): number | undefined {
    const { history, shown } = this;
    // A preview is not compared, because the objects that have not arrived yet would look removed.
    if (this.isAtNewest && this.newestIsPreview) return undefined;
    return [this.chosenBaseline, shown - 1].find(
      (pause) => pause !== undefined && pause < shown && history.has(pause),
    );
  }
}
