import { bucketsOf } from '../buckets.ts';

/** Sets of the numbers from 0, which can only be split. A split costs as much as was marked for it. */
export class RefinablePartition {
  count = 0;
  /** Set `s` is `items[starts[s]]` up to `items[ends[s]]`, its marked items first. */
  readonly items: Uint32Array;
  readonly starts: Uint32Array;
  readonly ends: Uint32Array;
  /** By item. */
  readonly sets: Int32Array;
  private readonly places: Uint32Array;
  private readonly markedCounts: Uint32Array;
  private readonly touched: number[] = [];

  /** Items with the same key start in one set. */
  constructor(keys: Int32Array, keyCount: number) {
    const { starts, items } = bucketsOf(keys, keyCount);
    this.items = items;
    this.starts = new Uint32Array(keys.length);
    this.ends = new Uint32Array(keys.length);
    this.sets = new Int32Array(keys.length);
    this.places = new Uint32Array(keys.length);
    this.markedCounts = new Uint32Array(keys.length);
    for (let place = 0; place < items.length; place++) this.places[items[place]!] = place;
    for (let key = 0; key < keyCount; key++) {
      if (starts[key]! < starts[key + 1]!) this.addSet(starts[key]!, starts[key + 1]!);
    }
  }

  /** An item may be marked only once before a split. */
  mark(item: number): void {
    const { items, places } = this;
    const set = this.sets[item]!;
    if (this.markedCounts[set] === 0) this.touched.push(set);
    const place = this.starts[set]! + this.markedCounts[set]!++;
    const displaced = items[place]!;
    items[places[item]!] = displaced;
    places[displaced] = places[item]!;
    items[place] = item;
    places[item] = place;
  }

  /** Parts the marked items of each set from the others. The smaller part becomes a new set, at the end. */
  split(): void {
    for (let set = this.touched.pop(); set !== undefined; set = this.touched.pop()) {
      const start = this.starts[set]!;
      const end = this.ends[set]!;
      const border = start + this.markedCounts[set]!;
      this.markedCounts[set] = 0;
      if (border === end) continue;
      if (border - start <= end - border) {
        this.starts[set] = border;
        this.addSet(start, border);
      } else {
        this.ends[set] = border;
        this.addSet(border, end);
      }
    }
  }

  private addSet(start: number, end: number): void {
    this.starts[this.count] = start;
    this.ends[this.count] = end;
    for (let place = start; place < end; place++) this.sets[this.items[place]!] = this.count;
    this.count++;
  }
}
