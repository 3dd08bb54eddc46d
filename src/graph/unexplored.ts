/** The objects that may hold references which were not read. No answer knows what lies beyond them. */
import { perSnapshot } from './per-snapshot.ts';
import type { Snapshot } from './snapshot.ts';
import { isPartial } from './wholeness.ts';

/** By object: 1 if a reader could not read it, or one of its fields. */
const unreadableFlagsOf = perSnapshot((snapshot): Uint8Array => {
  const flags = new Uint8Array(snapshot.size);
  for (let object = 0; object < snapshot.size; object++) {
    let isUnreadable = snapshot.unreadable(object) !== undefined;
    const end = snapshot.endField(object);
    for (let field = snapshot.firstField(object); field < end && !isUnreadable; field++)
      isUnreadable = snapshot.fieldUnreadable(field) !== undefined;
    if (isUnreadable) flags[object] = 1;
  }
  return flags;
});

/** Whether the object, or one of its fields, is marked as unreadable. Loading more does not mend that. */
export function hasUnreadablePart(snapshot: Snapshot, object: number): boolean {
  return unreadableFlagsOf(snapshot)[object] === 1;
}

/** Whether the object is unopened, cut or unreadable, or has an unreadable field. */
export function isUnexplored(snapshot: Snapshot, object: number): boolean {
  return isPartial(snapshot, object) || hasUnreadablePart(snapshot, object);
}
