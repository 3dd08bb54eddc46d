import { NO_OBJECT } from '../../graph/snapshot/snapshot.ts';
import type { Box, Bundle, View } from '../fold/view.ts';

/** An edge from a row of a box, or from a fold, to a drawn object or a fold. */
export interface Edge {
  /** None if it leaves a fold. */
  row?: number;
  /** None if it leaves a gap or a fold. */
  field?: number;
  target: number;
  weak: boolean;
  /** It leads to a map's key. */
  key: boolean;
  /** The references that it stands for, if it leaves a gap or a fold. */
  bundle?: Bundle;
  /** Its target is its own box or lies to the left. */
  back?: boolean;
}

/** The object by which the box that shows `object` is known: itself, or the first of its fold. */
function standInFor(view: View, object: number): number {
  if (object === NO_OBJECT || view.isDrawn(object)) return object;
  return view.foldAt(object)?.object ?? NO_OBJECT;
}

/** The links of each drawn object, and of each fold by its first object. */
export function edgesOf(view: View): Map<number, Edge[]> {
  const links = new Map(view.boxes.map((box) => [box.object, linksOfBox(view, box)]));
  for (const { object, bundles } of view.folds)
    links.set(
      object,
      bundles.map((bundle) => linkOf(bundle)),
    );
  const roots = view.snapshot.head.roots.map(({ ref }) => standInFor(view, view.snapshot.indexOf(ref)));
  const starts = roots.filter((object) => links.has(object));
  if (view.isCompact) markUphillLinks(view, links, starts);
  markBackLinks(view, links, [...starts, ...links.keys()]);
  return links;
}

function linkOf(bundle: Bundle, row?: number): Edge {
  return { row, target: bundle.target, weak: bundle.weak, key: false, bundle };
}

function linksOfBox(view: View, { rows }: Box): Edge[] {
  const { snapshot } = view;
  const links: Edge[] = [];
  const addField = (row: number, field: number): void => {
    const target = snapshot.target(field);
    if (standInFor(view, target) === NO_OBJECT) return;
    links.push({ row, field, target, weak: snapshot.isWeak(field), key: snapshot.kind(field) === 'key' });
  };
  rows.forEach((shown, row) => {
    if (shown.kind === 'gap') {
      for (const bundle of shown.bundles) links.push(linkOf(bundle, row));
    } else {
      addField(row, shown.field);
      if (shown.kind === 'entry') addField(row, shown.field + 1);
    }
  });
  return links;
}

/**
 * A link to a box that is nearer to the roots leads back, though it may close no loop. Otherwise a tangle is strung out
 * along its longest path. A chain is meant to be, and one that is entered at both ends would be bent double.
 */
function markUphillLinks(view: View, links: Map<number, Edge[]>, starts: number[]): void {
  const depths = new Map(starts.map((start) => [start, 0]));
  const hasChain = view.folds.some(({ linkedBy }) => linkedBy !== undefined);
  const leadsOn = (link: Edge): boolean => links.get(standInFor(view, link.target))!.length > 0;
  const isDeadEnd = (object: number): boolean => !links.get(object)!.some(leadsOn);
  for (const [object, depth] of depths) {
    const fold = view.foldAt(object);
    for (const link of links.get(object)!) {
      const target = standInFor(view, link.target);
      if (!depths.has(target)) depths.set(target, depth + 1);
      else if (
        depths.get(target)! < depth &&
        !isDeadEnd(target) &&
        (fold ? fold.linkedBy === undefined : !hasChain)
      )
        link.back = true;
    }
  }
}

const UNSEEN = 0;
const ON_PATH = 1;
const DONE = 2;

/** A depth-first walk. Graphviz would break the loops itself, but too late for us to choose the edges' sides. */
function markBackLinks(view: View, links: Map<number, Edge[]>, starts: number[]): void {
  const states = new Uint8Array(view.snapshot.size);
  const nextLinks = new Uint32Array(view.snapshot.size);
  for (const start of starts) {
    const path = states[start] === UNSEEN ? [start] : [];
    while (path.length > 0) {
      const object = path.at(-1)!;
      const link = links.get(object)![nextLinks[object]!++];
      states[object] = link ? ON_PATH : DONE;
      if (!link) {
        path.pop();
        continue;
      }
      if (link.back) continue;
      const target = standInFor(view, link.target);
      if (states[target] === ON_PATH) link.back = true;
      else if (states[target] === UNSEEN) path.push(target);
    }
  }
}
