/** Lists the edges of a view, and decides which of them are back edges, which run against the left-to-right flow. */
import { NO_OBJECT } from '../../graph/snapshot/snapshot.ts';
import type { Box, Bundle, View } from '../fold/view.ts';

/** An edge from a row of a box, or from a fold, to a drawn object or a fold. */
export interface Edge {
  /** The index of the row that the edge starts at. Undefined if it starts at a fold. */
  row?: number;
  /** Undefined if the edge starts at a gap or a fold. */
  field?: number;
  target: number;
  weak: boolean;
  /** The target is a map's key. */
  key: boolean;
  /** The references that the edge represents, if it starts at a gap or a fold. */
  bundle?: Bundle;
  /** The target is the edge's own box, or is laid out to its left. */
  isBackEdge?: boolean;
}

/** Returns the object that names the node in which `object` appears: itself, or the first object of its fold. */
function nodeOf(view: View, object: number): number {
  if (object === NO_OBJECT || view.isDrawn(object)) return object;
  return view.foldAt(object)?.object ?? NO_OBJECT;
}

/** Returns the outgoing edges of each drawn object, and of each fold under its first object. */
export function edgesOf(view: View): Map<number, Edge[]> {
  const edges = new Map(view.boxes.map((box) => [box.object, edgesOfBox(view, box)]));
  for (const { object, bundles } of view.folds) edges.set(object, edgesOfBundles(bundles));
  const roots = view.snapshot.head.roots.map(({ ref }) => nodeOf(view, view.snapshot.indexOf(ref)));
  const starts = roots.filter((object) => edges.has(object));
  if (view.isCompact) markEdgesTowardsRoots(view, edges, starts);
  markCycleEdges(view, edges, [...starts, ...edges.keys()]);
  return edges;
}

function edgesOfBundles(bundles: Bundle[], row?: number): Edge[] {
  return bundles.map((bundle) => ({ row, target: bundle.target, weak: bundle.weak, key: false, bundle }));
}

function edgesOfBox(view: View, { rows }: Box): Edge[] {
  const { snapshot } = view;
  const edges: Edge[] = [];
  const addField = (row: number, field: number): void => {
    const target = snapshot.target(field);
    if (nodeOf(view, target) === NO_OBJECT) return;
    edges.push({ row, field, target, weak: snapshot.isWeak(field), key: snapshot.kind(field) === 'key' });
  };
  rows.forEach((drawnRow, row) => {
    if (drawnRow.kind === 'gap') {
      for (const edge of edgesOfBundles(drawnRow.bundles, row)) edges.push(edge);
    } else {
      addField(row, drawnRow.field);
      if (drawnRow.kind === 'entry') addField(row, drawnRow.field + 1);
    }
  });
  return edges;
}

/**
 * Makes a back edge of every edge to a box nearer the roots, even if it closes no cycle. Otherwise Graphviz stretches
 * a dense graph along its longest path. The edges of a chain's fold, and of every box in a picture with a chain, are
 * exempt, because a chain should be laid out in a line, and one that is entered at both ends would be bent double.
 */
function markEdgesTowardsRoots(view: View, edges: Map<number, Edge[]>, starts: number[]): void {
  const depths = new Map(starts.map((start) => [start, 0]));
  const hasChain = view.folds.some(({ chainFieldLabels }) => chainFieldLabels !== undefined);
  const targetHasEdges = (edge: Edge): boolean => edges.get(nodeOf(view, edge.target))!.length > 0;
  const isDeadEnd = (object: number): boolean => !edges.get(object)!.some(targetHasEdges);
  for (const [object, depth] of depths) {
    const fold = view.foldAt(object);
    const isExempt = fold ? fold.chainFieldLabels !== undefined : hasChain;
    for (const edge of edges.get(object)!) {
      const target = nodeOf(view, edge.target);
      if (!depths.has(target)) depths.set(target, depth + 1);
      else if (depths.get(target)! < depth && !isDeadEnd(target) && !isExempt) edge.isBackEdge = true;
    }
  }
}

const UNVISITED = 0;
const ON_PATH = 1;
const DONE = 2;

/**
 * Finds the edges that close a cycle, by depth-first search. Graphviz would break cycles itself, but we must know the
 * back edges first in order to choose the side of the box that each one uses.
 */
function markCycleEdges(view: View, edges: Map<number, Edge[]>, starts: number[]): void {
  const states = new Uint8Array(view.snapshot.size);
  const nextEdges = new Uint32Array(view.snapshot.size);
  for (const start of starts) {
    const path = states[start] === UNVISITED ? [start] : [];
    while (path.length > 0) {
      const object = path.at(-1)!;
      const edge = edges.get(object)![nextEdges[object]!++];
      states[object] = edge ? ON_PATH : DONE;
      if (!edge) {
        path.pop();
        continue;
      }
      if (edge.isBackEdge) continue;
      const target = nodeOf(view, edge.target);
      if (states[target] === ON_PATH) edge.isBackEdge = true;
      else if (states[target] === UNVISITED) path.push(target);
    }
  }
}
