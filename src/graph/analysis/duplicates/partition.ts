import { bucketsOf } from '../buckets.ts';

/** A partition of the numbers below n into sets. Mark some items, then `split`, in time linear in the marks. */
export class RefinablePartition {
  count = 0;
  /** Set `s` is `items[starts[s]]` up to `items[ends[s]]`, its marked items first. */
  readonly items: Uint32Array;
  readonly starts: Uint32Array;
  readonly ends: Uint32Array;
  /** For each item, the set that it belongs to. `positions` has its index in `items`. */
  readonly sets: Int32Array;
  private readonly positions: Uint32Array;
  private readonly markedCounts: Uint32Array;
  private readonly setsWithMarks: number[] = [];

  /** Items with the same key start in one set. */
  constructor(keys: Int32Array, keyCount: number) {
    const { starts, items } = bucketsOf(keys, keyCount);
    this.items = items;
    this.starts = new Uint32Array(keys.length);
    this.ends = new Uint32Array(keys.length);
    this.sets = new Int32Array(keys.length);
    this.positions = new Uint32Array(keys.length);
    this.markedCounts = new Uint32Array(keys.length);
    for (let position = 0; position < items.length; position++) this.positions[items[position]!] = position;
    for (let key = 0; key < keyCount; key++) {
      if (starts[key]! < starts[key + 1]!) this.addSet(starts[key]!, starts[key + 1]!);
    }
  }

  /** An item may be marked only once before a split. */
  mark(item: number): void {
    const { items, positions } = this;
    const set = this.sets[item]!;
    if (this.markedCounts[set] === 0) this.setsWithMarks.push(set);
    const position = this.starts[set]! + this.markedCounts[set]!++;
    const displaced = items[position]!;
    items[positions[item]!] = displaced;
    positions[displaced] = positions[item]!;
    items[position] = item;
    positions[item] = position;
  }

  /** Separates the marked items of each set from the others. The smaller part becomes a new set, numbered last. */
  split(): void {
    for (let set = this.setsWithMarks.pop(); set !== undefined; set = this.setsWithMarks.pop()) {
      const start = this.starts[set]!;
      const end = this.ends[set]!;
      const boundary = start + this.markedCounts[set]!;
      this.markedCounts[set] = 0;
      if (boundary === end) continue;
      if (boundary - start <= end - boundary) {
        this.starts[set] = boundary;
        this.addSet(start, boundary);
      } else {
        this.ends[set] = boundary;
        this.addSet(boundary, end);
      }
    }
  }

  private addSet(start: number, end: number): void {
    this.starts[this.count] = start;
    this.ends[this.count] = end;
    for (let position = start; position < end; position++) this.sets[this.items[position]!] = this.count;
    this.count++;
  }
}
