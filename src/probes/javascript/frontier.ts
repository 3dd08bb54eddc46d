import type { IdentityTable } from '../../tables/identity-table.ts';
import { newList, newMap } from './builtins/natives.ts';

/** The objects that one walk has reached, in the order reached, and the budget for more. */
export class Frontier {
  readonly objects = newList<object>();
  readonly ids = newList<number>();
  /** Objects that an earlier walk numbered are told by this; the others, by their numbers being new. */
  private readonly reachedAgain = newMap<number, true>();
  private firstNewId = 1 / 0;

  constructor(
    private readonly table: IdentityTable,
    public limit: number,
  ) {}

  /** The object's id, once it is among those reached. Undefined if it is not, and the budget has no room. */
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
    // Stores of their own are far faster than the one in `push`, which sees every kind of list.
    const position = this.objects.length;
    this.objects[position] = object;
    this.ids[position] = id;
    return id;
  }

  /** Where the object with this id stands, or -1. */
  positionOf(id: number): number {
    for (let position = 0; position < this.ids.length; position++)
      if (this.ids[position] === id) return position;
    return -1;
  }
}
