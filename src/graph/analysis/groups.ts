import { bucketsOf, itemsOf, type Buckets } from './buckets.ts';
import type { AnalysisResult } from './result.ts';

export const NO_GROUP = -1;

/** Disjoint groups of objects, such as cycles or duplicates, numbered from 0 in the order of their first members. */
export class Groups implements AnalysisResult {
  readonly count: number;
  private readonly groups: Int32Array;
  private readonly buckets: Buckets;

  /** Objects with the same label form a group. Each label is NO_GROUP or a number below `labels.length`. */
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

  groupOf(object: number): number {
    return this.groups[object] ?? NO_GROUP;
  }

  /** The group's objects in ascending order, or none for NO_GROUP. The result is a view: do not write to it. */
  members(group: number): Uint32Array {
    return itemsOf(this.buckets, group);
  }

  *[Symbol.iterator](): IterableIterator<Uint32Array> {
    for (let group = 0; group < this.count; group++) yield this.members(group);
  }
}
