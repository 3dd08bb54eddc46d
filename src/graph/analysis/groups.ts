import { bucketsOf, type Buckets } from './buckets.ts';
import type { AnalysisResult } from './result.ts';

export const NO_GROUP = -1;

/** Groups of objects that do not overlap, numbered from 0 in the order of their first members. */
export class Groups implements AnalysisResult {
  readonly count: number;
  private readonly groups: Int32Array;
  private readonly buckets: Buckets;

  /** `labels` has, for each object, a number below their count that its group shares, or NO_GROUP. */
  constructor(
    labels: Int32Array,
    readonly caveat: string | undefined,
  ) {
    const numbers = new Int32Array(labels.length).fill(NO_GROUP);
    let count = 0;
    this.groups = labels.map((label) => {
      if (label === NO_GROUP) return NO_GROUP;
      if (numbers[label] === NO_GROUP) numbers[label] = count++;
      return numbers[label]!;
    });
    this.count = count;
    this.buckets = bucketsOf(this.groups, count);
  }

  /** The object's group, or NO_GROUP. */
  groupOf(object: number): number {
    return this.groups[object] ?? NO_GROUP;
  }

  /** Ascending, and empty for NO_GROUP. This is a window on the index: do not write to it. */
  members(group: number): Uint32Array {
    const { starts, items } = this.buckets;
    return items.subarray(starts[group] ?? 0, starts[group + 1]);
  }

  *[Symbol.iterator](): IterableIterator<Uint32Array> {
    for (let group = 0; group < this.count; group++) yield this.members(group);
  }
}
