import { WeakHashSet, type WeakHashSetStats } from '../../tables/weak-hash-set.ts';
import { SnapshotBuilder } from '../snapshot/snapshot-builder.ts';
import { Snapshot, type SnapshotHead } from '../snapshot/snapshot.ts';
import { bytesOf, pagesAreEqual, type HistoryPage } from './page.ts';
import { paginate, sliceOf } from './paging.ts';

/** Keeps one copy of each page, however many pauses have it, and none once they have all let go. */
export class PageStore {
  /** An estimate for the pages in use. */
  bytes = 0;
  private readonly pages = new WeakHashSet<HistoryPage>({ hash: (page) => page.hash, equal: pagesAreEqual });

  store(snapshot: Snapshot): HistoryPage[] {
    const pages = paginate(snapshot, (page) => this.pages.merge(page));
    for (const page of pages) this.count(page, 1);
    return pages;
  }

  release(pages: readonly HistoryPage[]): void {
    for (const page of pages) this.count(page, -1);
  }

  stats(): WeakHashSetStats {
    return this.pages.stats();
  }

  /** Recurs once: a part has no parts. */
  private count(page: HistoryPage, step: 1 | -1): void {
    page.holders += step;
    if (page.holders !== (step > 0 ? 1 : 0)) return;
    this.bytes += step * bytesOf(page);
    for (const part of page.parts) this.count(part, step);
  }
}

/** A snapshot of these pages. What they refer to beyond themselves is unopened. */
export function restore(head: SnapshotHead, pages: readonly HistoryPage[]): Snapshot {
  const builder = new SnapshotBuilder();
  for (const page of pages) builder.add(sliceOf(page));
  return new Snapshot(head, builder.build(head).columns);
}
