import { sharingOf, sharingWithoutBackPointersOf } from '../../graph/analysis/sharing.ts';
import type { Snapshot } from '../../graph/snapshot/snapshot.ts';
import { typeLabelOf } from '../../graph/snapshot/type-labels.ts';
import type { TableFilter } from '../protocol/rows.ts';
import { matchObjects, type Matches } from './filter.ts';
import { LastResult } from './last-result.ts';
import { sortObjects } from './sort.ts';

/** The objects that the table lists, in order. Sorting and filtering are cached apart, so neither repeats the other. */
export class ObjectTable {
  private readonly sorted = new LastResult<Uint32Array>();
  private readonly matched = new LastResult<Matches>();
  private readonly listed = new LastResult<Uint32Array>();

  constructor(private readonly snapshot: Snapshot) {}

  matches(text: string): Matches {
    return this.matched.get([text], () => matchObjects(this.snapshot, text));
  }

  objects({ sort, descending, filter, sharedOnly, skipBackPointers, type = null }: TableFilter): Uint32Array {
    const { snapshot } = this;
    const text = filter.trim();
    return this.listed.get([sort, descending, text, sharedOnly, skipBackPointers, type], () => {
      const order = this.sorted.get([sort, descending], () => sortObjects(snapshot, sort, descending));
      if (!text && !sharedOnly && type === null) return order;
      const matches = text ? this.matches(text).isMatch : undefined;
      const sharing = (skipBackPointers ? sharingWithoutBackPointersOf : sharingOf)(snapshot);
      return order.filter(
        (object) =>
          matches?.[object] !== 0 &&
          (!sharedOnly || sharing.isShared(object)) &&
          (type === null || typeLabelOf(snapshot, object) === type),
      );
    });
  }
}
