import { UserError } from '../../common/user-error.ts';
import { MultiTable } from '../../tables/multi-table.ts';
import type { WeakHashSetStats } from '../../tables/weak-hash-set.ts';
import type { ObjectJson, SourceLocation } from '../snapshot/pause-json.ts';
import { objectToJson } from '../snapshot/snapshot-json.ts';
import type { Snapshot, SnapshotHead } from '../snapshot/snapshot.ts';
import { changesBetween, type ObjectChanges } from './changes.ts';
import { PageStore, restoreSnapshot } from './page-store.ts';
import { findHeadPage, type HistoryPage } from './paging.ts';

/** When either bound is exceeded, the oldest pauses are forgotten. `maxBytes` never removes the last two. */
export interface HistoryBounds {
  maxPauses: number;
  maxBytes: number;
}

export const DEFAULT_BOUNDS: HistoryBounds = { maxPauses: 200, maxBytes: 256 * 2 ** 20 };
export const UNBOUNDED: HistoryBounds = { maxPauses: Infinity, maxBytes: Infinity };

/** Roughly how many bytes the multi-table spends on a binding. */
const BINDING_BYTES = 100;

export interface PauseInfo {
  /** Pauses count from 1. A pause keeps its number when earlier ones are forgotten. */
  number: number;
  location?: SourceLocation;
}

/** The state of one object at a pause where it was added, changed or removed. */
export interface ObjectVersion {
  pause: PauseInfo;
  /** `present` means that the object was already there at the oldest pause in the history. */
  status: 'present' | 'added' | 'changed' | 'removed';
  /** This is missing if the object was removed. */
  object?: ObjectJson;
  /**
   * This is set if the object changed. It is computed from one page of each pause, so its field indexes do not apply to
   * the full snapshots, and it may miss a look-alike.
   */
  changes?: ObjectChanges;
}

export interface HistoryStats extends HistoryBounds {
  pauses: number;
  forgotten: number;
  /** The estimated memory use, which `maxBytes` limits. */
  bytes: number;
  /** The size of the multi-table: how many objects were added, changed or removed, and how many times in all. */
  versions: { keys: number; bindings: number };
  pages: WeakHashSetStats;
}

interface HistoryEntry {
  pause: PauseInfo;
  head: SnapshotHead;
  pages: HistoryPage[];
  /** The ids of the objects that were added, changed or removed at this pause. */
  affectedIds: number[];
}

/** The pauses of one run, for the timeline and for each object's history. Pauses share their unchanged pages. */
export class History {
  private readonly bounds: HistoryBounds;
  private readonly entries: HistoryEntry[] = [];
  private readonly store = new PageStore();
  /** For each id, the pauses at which the object was added, changed or removed. The oldest pause is never listed. */
  private readonly entriesById = new MultiTable<number, HistoryEntry>();
  /** The last pause and one other are cached as full snapshots, since restoring a snapshot takes linear time. */
  private last: Snapshot | undefined;
  private cached: { entry: HistoryEntry; snapshot: Snapshot } | undefined;
  private forgotten = 0;

  constructor(bounds: Partial<HistoryBounds> = {}) {
    this.bounds = { ...DEFAULT_BOUNDS, ...bounds };
  }

  get pauses(): PauseInfo[] {
    return this.entries.map(({ pause }) => pause);
  }

  /** Adds a pause. `replaceLast` is for a second capture of the same pause, which keeps its number. */
  add(snapshot: Snapshot, { replaceLast = false } = {}): PauseInfo {
    if (replaceLast) this.dropLast();
    const { entries } = this;
    const { head } = snapshot;
    const number = this.forgotten + entries.length + 1;
    const pause = head.location ? { number, location: head.location } : { number };
    const entry: HistoryEntry = { pause, head, pages: this.store.store(snapshot), affectedIds: [] };
    if (entries.length > 0) {
      const previous = this.at(number - 1);
      const { added, removed, changed } = changesBetween(previous, snapshot);
      entry.affectedIds = added.concat(removed, changed);
      for (const id of entry.affectedIds) this.entriesById.add(id, entry);
      this.cached = { entry: entries.at(-1)!, snapshot: previous };
    }
    entries.push(entry);
    this.last = snapshot;
    const { maxPauses, maxBytes } = this.bounds;
    while (entries.length > Math.max(1, maxPauses) || (entries.length > 2 && this.bytes > maxBytes))
      this.forgetOldest();
    return pause;
  }

  has(number: number): boolean {
    return this.entries[number - this.forgotten - 1] !== undefined;
  }

  at(number: number): Snapshot {
    const entry = this.entries[number - this.forgotten - 1];
    if (!entry) {
      const choice = `Choose one from ${this.forgotten + 1} to ${this.forgotten + this.entries.length}.`;
      throw new UserError(
        `There is no pause ${number} in the history. ${this.entries.length > 0 ? choice : 'Graph a value first.'}`,
      );
    }
    if (this.last && entry === this.entries.at(-1)) return this.last;
    if (this.cached?.entry !== entry)
      this.cached = { entry, snapshot: restoreSnapshot(entry.head, entry.pages) };
    return this.cached.snapshot;
  }

  /** The snapshots at the time of the call, oldest first. Each is restored only when the iteration reaches it. */
  all(): Iterable<Snapshot> {
    const entries = this.entries.slice();
    const { last } = this;
    return {
      *[Symbol.iterator]() {
        for (const entry of entries)
          yield entry === entries.at(-1) ? last! : restoreSnapshot(entry.head, entry.pages);
      },
    };
  }

  /** The object's history, newest first: one version for each pause at which it was added, changed or removed. */
  versionsOf(id: number, limit = Infinity): ObjectVersion[] {
    const entries = this.entriesOf(id).slice(0, limit);
    return entries.map((entry): ObjectVersion => {
      const { pause } = entry;
      const after = restorePageOf(id, entry);
      if (!after) return { pause, status: 'removed' };
      const object = objectToJson(after, after.indexOf(id));
      if (entry === this.entries[0]) return { pause, status: 'present', object };
      const before = restorePageOf(id, this.entries[pause.number - this.forgotten - 2]!);
      if (!before) return { pause, status: 'added', object };
      return { pause, status: 'changed', object, changes: changesBetween(before, after).ofObject(id) };
    });
  }

  /** How many versions `versionsOf` would return, without the cost of restoring them. */
  countVersionsOf(id: number): number {
    return this.entriesOf(id).length;
  }

  stats(): HistoryStats {
    return {
      ...this.bounds,
      pauses: this.entries.length,
      forgotten: this.forgotten,
      bytes: this.bytes,
      versions: { keys: this.entriesById.keyCount, bindings: this.entriesById.size },
      pages: this.store.pages.stats(),
    };
  }

  private entriesOf(id: number): HistoryEntry[] {
    const oldest = this.entries.slice(0, 1).filter(({ pages }) => findHeadPage(pages, id));
    return [...this.entriesById.getAll(id), ...oldest];
  }

  private get bytes(): number {
    return this.store.bytes + BINDING_BYTES * this.entriesById.size;
  }

  private dropLast(): void {
    const entry = this.entries.pop();
    if (!entry) return;
    for (const id of entry.affectedIds) this.entriesById.delete(id);
    this.store.release(entry.pages);
    this.last = undefined;
  }

  private forgetOldest(): void {
    const entry = this.entries.shift()!;
    this.forgotten++;
    this.store.release(entry.pages);
    if (this.cached?.entry === entry) this.cached = undefined;
    const oldest = this.entries[0]!;
    for (const id of oldest.affectedIds)
      this.entriesById.setAll(id, this.entriesById.getAll(id).slice(0, -1));
    oldest.affectedIds = [];
  }
}

/** Restores only the page that contains the object. Returns undefined if the pause does not have the object. */
function restorePageOf(id: number, { head, pages }: HistoryEntry): Snapshot | undefined {
  const page = findHeadPage(pages, id);
  return page && restoreSnapshot(head, [page]);
}
