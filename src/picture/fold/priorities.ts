import { drawnSharingOf } from '../../graph/analysis/sharing.ts';
import type { Changes } from '../../graph/history/changes.ts';
import { NO_OBJECT, type Snapshot } from '../../graph/snapshot/snapshot.ts';
import { highlightIndexOf } from './highlight-index.ts';
import type { Highlight } from './view.ts';
import type { VisibleTree } from './visible-tree.ts';

/** A lazy list of objects that should be drawn however deep they are, most important first. */
export interface DrawPriority {
  count: number;
  object(index: number): number;
  /** Returns up to `limit` fields of the object whose rows should be drawn too. */
  fields(object: number, limit: number): number[];
}

/** Only this many changed objects, and this many fields of each, are searched for redirected references. */
const SEARCHED_OBJECTS = 40;
const SEARCHED_FIELDS = 12;

/** Returns three lists: the changed objects, the new targets of their references, and the added objects. */
export function changePriorities(changes: Changes | undefined): DrawPriority[] {
  if (!changes) return [];
  const { after, changed, added } = changes;
  const fields = (object: number, limit: number): number[] => {
    const found: number[] = [];
    for (const field of changes.indexedChangesOf(object)?.fields.keys() ?? [])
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

export function highlightPriorities(snapshot: Snapshot, highlight: Highlight | undefined): DrawPriority[] {
  const highlights = highlightIndexOf(snapshot, highlight);
  if (!highlight || !highlights) return [];
  const fields = (object: number, limit: number): number[] => {
    const found: number[] = [];
    const end = snapshot.endField(object);
    for (let field = snapshot.firstField(object); field < end && found.length < limit; field++)
      if (highlights.ofField(field)) found.push(field);
    return found;
  };
  return highlight.groups.map(({ objects }) => ({
    count: objects.length,
    object: (index) => objects[index]!,
    fields,
  }));
}

/**
 * Returns the `count` objects with the most referrers, with ties going to the object nearer a root. `dataOnly`
 * excludes functions and everything that is reached through them.
 */
export function mostShared({ snapshot, tree }: VisibleTree, count: number, dataOnly: boolean): number[] {
  const { order, parents } = tree;
  const sharing = drawnSharingOf(snapshot);
  const best: number[] = [];
  const isInClosure = new Uint8Array(snapshot.size);
  let threshold = 1;
  for (let index = 0; index < order.length; index++) {
    const object = order[index]!;
    const parent = parents[object]!;
    if (dataOnly && parent !== NO_OBJECT && (isInClosure[parent] || snapshot.isCallable(object)))
      isInClosure[object] = 1;
    const referrerCount = sharing.countReferences(object);
    if (referrerCount <= threshold || isInClosure[object]) continue;
    const position = best.findIndex((other) => sharing.countReferences(other) < referrerCount);
    best.splice(position < 0 ? best.length : position, 0, object);
    if (best.length > count) best.pop();
    if (best.length === count) threshold = sharing.countReferences(best.at(-1)!);
  }
  return best;
}
