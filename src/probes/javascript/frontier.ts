import type { IdentityTable } from '../../tables/identity-table.ts';
import { indexOf, newList, newMap } from './builtins/safe-collections.ts';

/** The queue of a breadth-first walk: every object reached so far, in order, up to `limit` objects. */
export class Frontier {
  readonly objects = newList<object>();
  readonly ids = newList<number>();
  /** The reached objects that an earlier walk numbered. Ids from `firstNewId` on belong to this walk. */
  private readonly reachedAgain = newMap<number, true>();
  private firstNewId = 1 / 0;

  constructor(
    private readonly table: IdentityTable,
    public limit: number,
  ) {}

  /** Queues the object if it is new to this walk, and returns its id. Returns undefined if over the limit. */
  reach(object: object): number | undefined {
    let id = this.table.get(object);
    if (id !== undefined && (id >= this.firstNewId || this.reachedAgain.get(id))) return id;
    if (this.objects.length >= this.limit) return undefined;
    if (id === undefined) {
      id = this.table.serial(object);
      if (id < this.firstNewId) this.firstNewId = id;
    } else {
      this.reachedAgain.set(id, true);
    }
    // Inline stores are far faster than `push`, whose single store is megamorphic.
    const position = this.objects.length;
    this.objects[position] = object;
    this.ids[position] = id;
    return id;
  }

  /** Returns the index in `objects` of the object with this id, or -1. */
  positionOf(id: number): number {
    return indexOf(this.ids, id);
  }
}
