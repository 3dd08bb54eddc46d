/**
 * The stable layout keeps the picture still from one step to the next. Graphviz lays out every picture from scratch,
 * so one new edge can move every box.
 *
 * The method is incremental layered layout. Graphviz's fresh layout supplies the boxes' sizes and ranks. Boxes of the
 * previous picture are pinned, which means that they prefer their old column and position. New boxes are inserted
 * among them and may push them aside (columns.ts, vertical.ts), and overlaps are removed with the least total movement
 * (pack-line.ts). The caller then routes the edges again (routes.ts).
 *
 * The invariants are that boxes never overlap, and that pinned boxes keep their order within a column. If no object's
 * box can be pinned, or if the edges have changed and pinning makes them far too long, the fresh layout is used
 * instead, shifted as a whole onto the old one.
 */
import { ROOTS } from '../dot/element-ids.ts';
import { chooseColumns, positionColumns } from './columns.ts';
import { edgesBy, type BoxPositions, type LayoutEdge, type LayoutGeometry } from './geometry.ts';
import { median } from './pack-line.ts';
import { positionWithinColumns } from './vertical.ts';

/** Pinning is abandoned once the edges' total length exceeds that of the fresh layout by this factor plus the slack. */
const MAX_EDGE_LENGTH = { factor: 1.6, slack: 600 };

/** Returns positions for the boxes of the `fresh` layout that stay as close as possible to the previous layout. */
export function stabilize(fresh: LayoutGeometry, { boxes: before, edges }: LayoutGeometry): BoxPositions {
  const unanchoredEdgesOf = countUnanchoredEdges(fresh);
  const edgesInto = edgesBy('to', fresh.edges);
  const isAnchored = (name: string): boolean =>
    name !== ROOTS && !!before[name] && before[name].unanchoredEdges === undefined;
  const pinned: BoxPositions = {};
  for (const name in fresh.boxes) {
    const position = before[name];
    // An unanchored box is placed again when it gains or loses an edge to an object, as a new list node does when it
    // is linked in.
    const isRelinked =
      unanchoredEdgesOf(name) === undefined
        ? edgesInto(name).some(({ from }) => isAnchored(from))
        : unanchoredEdgesOf(name) !== position?.unanchoredEdges;
    if (position && (position.unanchoredEdges === undefined || !isRelinked)) pinned[name] = position;
  }
  if (Object.keys(pinned).every((name) => name === ROOTS)) return shiftOnto(fresh.boxes, before);

  const positions: BoxPositions = {};
  for (const [name, column] of chooseColumns(fresh, pinned)) {
    const staysAnchored = pinned[name] && pinned[name].unanchoredEdges === undefined;
    const unanchoredEdges = staysAnchored ? undefined : unanchoredEdgesOf(name);
    positions[name] = { ...fresh.boxes[name]!, column, unanchoredEdges };
  }
  positionColumns(positions, pinned);
  const vacated = Object.keys(before).flatMap((name) => (positions[name] ? [] : before[name]!));
  positionWithinColumns(positions, pinned, fresh, vacated);
  if (edgeSetKey(edges) === edgeSetKey(fresh.edges)) return positions;
  const areEdgesTooLong =
    totalLength(fresh.edges, positions) >
    MAX_EDGE_LENGTH.factor * totalLength(fresh.edges, fresh.boxes) + MAX_EDGE_LENGTH.slack;
  return areEdgesTooLong ? shiftOnto(fresh.boxes, before) : positions;
}

/** Translates a layout as a whole, so that its boxes are as near as possible to their previous positions. */
export function shiftOnto(positions: BoxPositions, before: BoxPositions): BoxPositions {
  const names = Object.keys(positions).filter((name) => before[name]);
  const shift = (axis: 'x' | 'y'): number =>
    median(names.map((name) => ({ position: before[name]![axis] - positions[name]![axis], weight: 1 }))) ?? 0;
  const [right, down] = [shift('x'), shift('y')];
  return Object.fromEntries(
    Object.entries(positions).map(([name, box]) => [name, { ...box, x: box.x + right, y: box.y + down }]),
  );
}

function edgeSetKey(edges: LayoutEdge[]): string {
  return edges
    .map(({ from, to }) => `${from}>${to}`)
    .sort()
    .join();
}

/** Returns a function that gives a box's out-degree if only roots refer to it, and undefined otherwise. */
function countUnanchoredEdges({ edges }: LayoutGeometry): (name: string) => number | undefined {
  const [edgesInto, edgesOutOf] = [edgesBy('to', edges), edgesBy('from', edges)];
  return (name) =>
    name !== ROOTS && edgesInto(name).every(({ from }) => from === ROOTS)
      ? edgesOutOf(name).length
      : undefined;
}

/** Sums the edges' lengths. Root edges are ignored, so that a variable walking along a list does not rearrange it. */
function totalLength(edges: LayoutEdge[], positions: BoxPositions): number {
  return edges.reduce((sum, { from, to, tailOffset }) => {
    const [tail, head] = [positions[from]!, positions[to]!];
    return from === ROOTS ? sum : sum + Math.abs(head.x - tail.x) + Math.abs(head.y - tail.y - tailOffset);
  }, 0);
}
