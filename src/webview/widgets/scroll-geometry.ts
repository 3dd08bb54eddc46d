export const ROW_HEIGHT = 22;

/**
 * Browsers limit an element's height. Chromium's limit is 2^25 device pixels, which a million rows exceed on a
 * high-density screen. A longer list gets this height, and its rows scroll faster than its scrollbar.
 */
const MAX_HEIGHT = 6_000_000;

const OVERSCAN = 8;

/** Converts between scroll positions and row indices for a virtual list of any length. */
export class ScrollGeometry {
  /** The height of the scrolled element. */
  readonly height: number;
  /** How many pixels the rows move for each pixel of `scrollTop`. It is 1 unless the height is capped. */
  private readonly speed: number;
  private readonly maxVirtualTop: number;

  constructor(
    private readonly count: number,
    private readonly viewport: number,
  ) {
    this.height = Math.min(count * ROW_HEIGHT, MAX_HEIGHT);
    this.maxVirtualTop = Math.max(0, count * ROW_HEIGHT - viewport);
    this.speed = this.height < MAX_HEIGHT ? 1 : this.maxVirtualTop / (MAX_HEIGHT - viewport);
  }

  /** Returns the range of rows to render, and the first row's offset from the top of the scrolled element. */
  visibleRange(scrollTop: number): { start: number; end: number; top: number } {
    const virtualTop = Math.min(scrollTop * this.speed, this.maxVirtualTop);
    const start = Math.max(0, Math.floor(virtualTop / ROW_HEIGHT) - OVERSCAN);
    const end = Math.min(this.count, Math.ceil((virtualTop + this.viewport) / ROW_HEIGHT) + OVERSCAN);
    return { start, end, top: virtualTop / this.speed - virtualTop + start * ROW_HEIGHT };
  }

  /** Returns the scroll position nearest to `scrollTop` at which the row is fully visible. */
  scrollTopFor(row: number, scrollTop: number): number {
    const highest = Math.floor((row * ROW_HEIGHT) / this.speed);
    const lowest = Math.ceil(((row + 1) * ROW_HEIGHT - this.viewport) / this.speed);
    return Math.min(Math.max(scrollTop, lowest), highest);
  }

  /** Returns the row that a navigation key moves to, or undefined for any other key. */
  rowForKey(key: string, row: number): number | undefined {
    const page = Math.max(1, Math.floor(this.viewport / ROW_HEIGHT) - 1);
    const steps: Partial<Record<string, number>> = {
      ArrowDown: 1,
      ArrowUp: -1,
      PageDown: page,
      PageUp: -page,
      End: Infinity,
      Home: -Infinity,
    };
    const step = steps[key];
    if (step === undefined || this.count === 0) return undefined;
    return Math.max(0, Math.min(this.count - 1, row + step));
  }
}
