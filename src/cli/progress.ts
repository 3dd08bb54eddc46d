/** A capture that finishes within this time shows no progress. */
const INITIAL_DELAY_MS = 300;
const REDRAW_INTERVAL_MS = 100;

/** Shows how many objects a capture has read, on one line of standard error, if that is a terminal. */
export class ProgressLine {
  private nextDraw = performance.now() + INITIAL_DELAY_MS;
  private isDrawn = false;

  constructor(private readonly pauseNumber: number) {}

  readonly update = (objectCount: number): void => {
    if (!process.stderr.isTTY || performance.now() < this.nextDraw) return;
    this.nextDraw = performance.now() + REDRAW_INTERVAL_MS;
    this.clear();
    process.stderr.write(`Capturing pause ${this.pauseNumber}: ${objectCount.toLocaleString('en')} objects`);
    this.isDrawn = true;
  };

  clear(): void {
    if (!this.isDrawn) return;
    process.stderr.cursorTo(0);
    process.stderr.clearLine(1);
    this.isDrawn = false;
  }
}
