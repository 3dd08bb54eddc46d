import { drawnSharingOf } from '../../graph/analysis/sharing.ts';
import type { Changes } from '../../graph/history/changes.ts';
import { NO_OBJECT, type Snapshot } from '../../graph/snapshot/snapshot.ts';
import { boxChangesOf, highlightIndexOf } from './emphasis.ts';
import type { Highlight } from './view.ts';
import type { VisibleTree } from './visible-tree.ts';

/** A reason to draw some objects, however deep they lie. It is read from the front, and seldom to its end. */
export interface DrawPriority {
  count: number;
  object(index: number): number;
  /** Up to `limit` of the object's fields, whose rows should be drawn too. */
  fields(object: number, limit: number): number[];
}

/** How many changed objects are searched for references that now lead elsewhere. */
const SEARCHED_OBJECTS = 40;
const SEARCHED_FIELDS = 12;

/** What changed, what is new, and where the changed references lead. */
export function changePriorities(changes: Changes | undefined): DrawPriority[] {
  if (!changes) return [];
  const { after, changed, added } = changes;
  const fields = (object: number, limit: number): number[] => {
    const found: number[] = [];
    for (const field of boxChangesOf(changes, object)?.fields.keys() ?? [])
      if (found.push(field) === limit) break;
    return found;
  };
  const targets = changed
    .slice(0, SEARCHED_OBJECTS)
    .flatMap((id) => fields(after.indexOf(id), SEARCHED_FIELDS).map((field) => after.target(field)))
    .flatMap((target) => (target === NO_OBJECT ? [] : after.id(target)));
  return [changed, targets, added]
    .filter((ids) => ids.length > 0)
    .map((ids) => ({ count: ids.length, object: (index) => after.indexOf(ids[index]), fields }));
}

export function highlightPriorities(snapshot: Snapshot, answer: Highlight | undefined): DrawPriority[] {
  const lights = highlightIndexOf(snapshot, answer);
  if (!answer || !lights) return [];
  const fields = (object: number, limit: number): number[] => {
    const found: number[] = [];
    const end = snapshot.endField(object);
    for (let field = snapshot.firstField(object); field < end && found.length < limit; field++)
      if (lights.ofField(field)) found.push(field);
    return found;
  };
  return answer.groups.map(({ objects }) => ({
    count: objects.length,
    object: (index) => objects[index]!,
    fields,
  }));
}

/** The objects with the most holders, and of equals the nearest. With `dataOnly`, none that is in a closure. */
export function mostShared(
  { snapshot, tree: { order, parents } }: VisibleTree,
  count: number,
  dataOnly: boolean,
): number[] {
  const sharing = drawnSharingOf(snapshot);
  const best: number[] = [];
  const isCode = new Uint8Array(snapshot.size);
  let least = 1;
  for (let index = 0; index < order.length; index++) {
    const object = order[index]!;
    if (
      dataOnly &&
      parents[object] !== NO_OBJECT &&
      (isCode[parents[object]!] || snapshot.isCallable(object))
    )
      isCode[object] = 1;
    const holders = sharing.countReferences(object);
    if (holders <= least || isCode[object]) continue;
    const place = best.findIndex((other) => sharing.countReferences(other) < holders);
    best.splice(place < 0 ? best.length : place, 0, object);
    if (best.length > count) best.pop();
    if (best.length === count) least = sharing.countReferences(best.at(-1)!);
  }
  return best;
}
