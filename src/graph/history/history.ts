import { UserError } from '../../common/user-error.ts';
import { MultiTable } from '../../tables/multi-table.ts';
import type { WeakHashSetStats } from '../../tables/weak-hash-set.ts';
import type { ObjectJson, SourceLocation } from '../snapshot/pause-json.ts';
import { objectToJson } from '../snapshot/snapshot-json.ts';
import type { Snapshot, SnapshotHead } from '../snapshot/snapshot.ts';
import { changesBetween, type ObjectChanges } from './changes.ts';
import { PageStore, restore } from './page-store.ts';
import type { HistoryPage } from './page.ts';
import { pageWith } from './paging.ts';

/** Past either bound the oldest pauses are forgotten. The last two stay, whatever their size. */
export interface HistoryBounds {
  maxPauses: number;
  maxBytes: number;
}

export const DEFAULT_BOUNDS: HistoryBounds = { maxPauses: 200, maxBytes: 256 * 2 ** 20 };
export const UNBOUNDED: HistoryBounds = { maxPauses: Infinity, maxBytes: Infinity };

/** Roughly what the multi-table spends on a binding. */
const BINDING_BYTES = 100;

export interface PauseInfo {
  /** From 1. A pause keeps its number when earlier ones are forgotten. */
  number: number;
  location?: SourceLocation;
}

/** What became of one object at one pause. */
export interface ObjectVersion {
  pause: PauseInfo;
  /** `present`: it was there at the oldest pause remembered. */
  status: 'present' | 'added' | 'changed' | 'removed';
  /** Unless it was removed. */
  object?: ObjectJson;
  /** If it changed. Field indexes mean nothing here, and a look-alike may go unnoticed. */
  changes?: ObjectChanges;
}

export interface HistoryStats extends HistoryBounds {
  pauses: number;
  forgotten: number;
  /** An estimate, which is what `maxBytes` bounds. */
  bytes: number;
  /** The multi-table: the objects that came, went or changed, and how often they did. */
  versions: { keys: number; bindings: number };
  /** The weak hash set of pages. */
  pages: WeakHashSetStats;
}

interface Entry {
  pause: PauseInfo;
  head: SnapshotHead;
  pages: HistoryPage[];
  /** The ids that are bound to this entry. */
  touched: number[];
}

/** The pauses of one run. They share whatever did not change. */
export class History {
  private readonly bounds: HistoryBounds;
  private readonly entries: Entry[] = [];
  private readonly store = new PageStore();
  /** For each id, the pauses at which it came, went or changed. The oldest pause binds nothing. */
  private readonly states = new MultiTable<number, Entry>();
  /** Whole snapshots of the last pause and of one other, since restoring takes linear time. */
  private last: Snapshot | undefined;
  private recent: { entry: Entry; snapshot: Snapshot } | undefined;
  private forgotten = 0;

  constructor(bounds: Partial<HistoryBounds> = {}) {
    this.bounds = { ...DEFAULT_BOUNDS, ...bounds };
  }

  /** Oldest first. */
  get pauses(): PauseInfo[] {
    return this.entries.map(({ pause }) => pause);
  }

  /** Remembers a pause. `replaceLast` is for a second capture of the same pause, which keeps its number. */
  add(snapshot: Snapshot, { replaceLast = false } = {}): PauseInfo {
    if (replaceLast) this.dropLast();
    const { entries } = this;
    const { head } = snapshot;
    const number = this.forgotten + entries.length + 1;
    const pause = head.location ? { number, location: head.location } : { number };
    const entry: Entry = { pause, head, pages: this.store.store(snapshot), touched: [] };
    if (entries.length > 0) {
      const previous = this.at(number - 1);
      const { added, removed, changed } = changesBetween(previous, snapshot);
      entry.touched = added.concat(removed, changed);
      for (const id of entry.touched) this.states.add(id, entry);
      this.recent = { entry: entries.at(-1)!, snapshot: previous };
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
    if (this.recent?.entry !== entry) this.recent = { entry, snapshot: restore(entry.head, entry.pages) };
    return this.recent.snapshot;
  }

  /** The pauses remembered now, oldest first, each restored only when its turn comes. */
  all(): Iterable<Snapshot> {
    const entries = this.entries.slice();
    const { last } = this;
    return {
      *[Symbol.iterator]() {
        for (const entry of entries)
          yield entry === entries.at(-1) ? last! : restore(entry.head, entry.pages);
      },
    };
  }

  /** The object's own history, newest first: one state for each pause at which something became of it. */
  versionsOf(id: number, limit = Infinity): ObjectVersion[] {
    const oldest = this.entries[0];
    const entries = [...this.states.getAll(id), ...(oldest && pageWith(oldest.pages, id) ? [oldest] : [])];
    return entries.slice(0, limit).map((entry): ObjectVersion => {
      const { pause } = entry;
      const now = surroundingsOf(id, entry);
      if (!now) return { pause, status: 'removed' };
      const object = objectToJson(now, now.indexOf(id));
      if (entry === oldest) return { pause, status: 'present', object };
      const before = surroundingsOf(id, this.entries[pause.number - this.forgotten - 2]!);
      if (!before) return { pause, status: 'added', object };
      return { pause, status: 'changed', object, changes: changesBetween(before, now).ofObject(id) };
    });
  }

  /** How many states `statesOf` has, without the cost of restoring them. */
  countVersionsOf(id: number): number {
    return this.states.getAll(id).length + (pageWith(this.entries[0]?.pages ?? [], id) ? 1 : 0);
  }

  stats(): HistoryStats {
    return {
      ...this.bounds,
      pauses: this.entries.length,
      forgotten: this.forgotten,
      bytes: this.bytes,
      versions: { keys: this.states.keyCount, bindings: this.states.size },
      pages: this.store.stats(),
    };
  }

  private get bytes(): number {
    return this.store.bytes + BINDING_BYTES * this.states.size;
  }

  private dropLast(): void {
    const entry = this.entries.pop();
    if (!entry) return;
    for (const id of entry.touched) this.states.delete(id);
    this.store.release(entry.pages);
    this.last = undefined;
  }

  private forgetOldest(): void {
    const entry = this.entries.shift()!;
    this.forgotten++;
    this.store.release(entry.pages);
    if (this.recent?.entry === entry) this.recent = undefined;
    const oldest = this.entries[0]!;
    for (const id of oldest.touched) this.states.setAll(id, this.states.getAll(id).slice(0, -1));
    oldest.touched = [];
  }
}

/** The object and those that share its page, if the pause has it. */
function surroundingsOf(id: number, { head, pages }: Entry): Snapshot | undefined {
  const page = pageWith(pages, id);
  return page && restore(head, [page]);
}
