import { WeakArray } from '../../tables/weak-array.ts';
import { call, construct } from './builtins/natives.ts';
import { indexOf, newList } from './builtins/safe-collections.ts';

const MAX_FOLLOWED = 256;

/** Maps serial numbers back to objects, weakly, for the few objects that the user follows across pauses. */
export class FollowedObjects {
  private readonly ids = newList<number>();
  private nextSlot = 0;
  private readonly objects = new WeakArray<object>(MAX_FOLLOWED, (object) => {
    const reference = construct<object>('WeakRef', object);
    return { deref: () => call<object | undefined>('deref', reference) };
  });

  /** Once the ring buffer is full, a new object replaces the oldest. */
  add(id: number, object: object): void {
    if (indexOf(this.ids, id) >= 0) return;
    this.ids[this.nextSlot] = id;
    this.objects.set(this.nextSlot, object);
    this.nextSlot = (this.nextSlot + 1) % MAX_FOLLOWED;
  }

  /** Returns undefined if the object is not followed, or has been garbage-collected. */
  get(id: number): object | undefined {
    const slot = indexOf(this.ids, id);
    return slot < 0 ? undefined : this.objects.get(slot);
  }
}
