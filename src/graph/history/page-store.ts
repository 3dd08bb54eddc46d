import { WeakHashSet } from '../../tables/weak-hash-set.ts';
import { SnapshotBuilder } from '../snapshot/snapshot-builder.ts';
import { Snapshot, type SnapshotHead } from '../snapshot/snapshot.ts';
import { paginate, sliceOf, type HistoryPage } from './paging.ts';

/** Roughly how many bytes the engine spends on a page, and on a string, apart from their contents. */
const PAGE_OVERHEAD = 400;
const STRING_OVERHEAD = 32;

/**
 * Interns the history's pages (hash consing), so that there is one copy of a page however many pauses have it. The
 * garbage collector frees a page that no pause uses. Reference counts serve only to estimate the memory in use.
 */
export class PageStore {
  bytes = 0;
  readonly pages = new WeakHashSet<HistoryPage>({ hash: (page) => page.hash, equal: arePagesEqual });

  store(snapshot: Snapshot): HistoryPage[] {
    const pages = paginate(snapshot, (page) => this.pages.merge(page));
    for (const page of pages) this.changeReferenceCount(page, 1);
    return pages;
  }

  release(pages: readonly HistoryPage[]): void {
    for (const page of pages) this.changeReferenceCount(page, -1);
  }

  /** The recursion is one level deep, since a field page refers to no other page. */
  private changeReferenceCount(page: HistoryPage, change: 1 | -1): void {
    page.referenceCount += change;
    if (page.referenceCount !== (change > 0 ? 1 : 0)) return;
    const textBytes = page.strings.reduce((sum, string) => sum + STRING_OVERHEAD + 2 * string.length, 0);
    this.bytes += change * (PAGE_OVERHEAD + page.numbers.byteLength + textBytes);
    for (const fieldPage of page.fieldPages) this.changeReferenceCount(fieldPage, change);
  }
}

/** Rebuilds a snapshot from head pages. An object that they refer to but do not contain is marked as unopened. */
export function restoreSnapshot(head: SnapshotHead, pages: readonly HistoryPage[]): Snapshot {
  const builder = new SnapshotBuilder();
  for (const page of pages) builder.add(sliceOf(page));
  return new Snapshot(head, builder.build(head).columns);
}

function arePagesEqual(a: HistoryPage, b: HistoryPage): boolean {
  return (
    areEqual(a.numbers, b.numbers) && areEqual(a.strings, b.strings) && areEqual(a.fieldPages, b.fieldPages)
  );
}

function areEqual<Item>(a: ArrayLike<Item>, b: ArrayLike<Item>): boolean {
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) return false;
  return true;
}
