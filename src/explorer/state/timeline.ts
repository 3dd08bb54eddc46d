import { History, type HistoryBounds, type PauseInfo } from '../../graph/history/history.ts';
import type { Snapshot } from '../../graph/snapshot/snapshot.ts';
import type { TimelineState } from '../protocol/messages.ts';
import { PauseModel } from '../table/pause-model.ts';

/** A pause's file, without its folders, and its line. */
export function locationLabelOf({ location }: PauseInfo): string | undefined {
  return location && `${location.file.split(/[\\/]/).pop()}:${location.line}`;
}

/** A run's pauses, which of them is on show, and which that is compared with. */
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

  /** A new pause comes on show. A second capture of the newest does not call the user back from an earlier one. */
  add(snapshot: Snapshot, samePause: boolean, preview = false): void {
    this.newestIsPreview = preview;
    const stays = samePause && this.shown < this.newest;
    this.newest = this.history.add(snapshot, { replaceLast: samePause }).number;
    if (!stays || !this.history.has(this.shown)) this.shown = this.newest;
    this.current = undefined;
  }

  show(pause: number): void {
    // The pause may have been forgotten while the user chose it.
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
      place: locationLabelOf(pause),
    }));
    return {
      pauses,
      shown,
      baseline,
      baselineChosen: baseline !== undefined && baseline === this.chosenBaseline,
    };
  }

  /** The chosen pause counts while it is remembered, and earlier than the one on show. */
  get baseline(): number | undefined {
    const { history, shown } = this;
    // All that has yet to arrive would seem to have left.
    if (this.isAtNewest && this.newestIsPreview) return undefined;
    return [this.chosenBaseline, shown - 1].find(
      (pause) => pause !== undefined && pause < shown && history.has(pause),
    );
  }
}
