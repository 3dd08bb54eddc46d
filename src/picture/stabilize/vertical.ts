/** The vertical half of the stable layout: the order and the position of the boxes within each column. */
import { ROW_GAP } from '../dot/safe-graph.ts';
import {
  columnsOf,
  edgesBy,
  type BoxPosition,
  type BoxPositions,
  type LayoutEdge,
  type LayoutGeometry,
} from './geometry.ts';
import { packLine } from './pack-line.ts';

/** A box may grow without moving the box below it until the gap is this narrow. */
const MIN_ROW_GAP = 6;
/** A new box has so little weight that it yields to any pinned box. */
const NEW_BOX_WEIGHT = 0.001;

/** The gap that removed boxes leave is closed once it is this much taller than in the fresh layout. */
const MAX_HOLE_HEIGHT = 200;

interface ColumnEntry {
  name: string;
  preferredY: number;
  /** The `y` at which the box's nearest incoming edge from the left starts. */
  sourceY?: number;
}

/** Sets each box's `y`. Pinned boxes keep their order, and a new box goes where it crosses the fewest edges. */
export function positionWithinColumns(
  positions: BoxPositions,
  pinned: BoxPositions,
  fresh: LayoutGeometry,
  vacated: BoxPosition[],
): void {
  const edgesInto = edgesBy('to', fresh.edges);
  const columnOf = ({ from }: LayoutEdge): number => positions[from]!.column;

  function entryOf(name: string): ColumnEntry {
    const [edge] = edgesInto(name)
      .filter((edge) => columnOf(edge) < positions[name]!.column)
      .sort((a, b) => columnOf(b) - columnOf(a));
    const shift = edge ? positions[edge.from]!.y - fresh.boxes[edge.from]!.y : 0;
    const preferredY = pinned[name]?.y ?? fresh.boxes[name]!.y + shift;
    return { name, preferredY, sourceY: edge && positions[edge.from]!.y + edge.tailOffset };
  }

  /** Returns how far to move `lower` up, in order to close the hole that removed boxes have left above it. */
  function holeBetween(upper: string, lower: string): number {
    const [above, below] = [pinned[upper], pinned[lower]];
    if (!above || !below) return 0;
    const excess = below.y - above.y - Math.abs(fresh.boxes[lower]!.y - fresh.boxes[upper]!.y);
    const isBetween = ({ column, y }: BoxPosition): boolean =>
      column === below.column && above.y < y && y < below.y;
    return excess > MAX_HOLE_HEIGHT && vacated.some(isBetween) ? excess : 0;
  }

  for (const column of columnsOf(positions)) {
    const entries = column.map(entryOf).sort((a, b) => a.preferredY - b.preferredY);
    const order = entries.filter(({ name }) => pinned[name]);
    for (const entry of entries) if (!pinned[entry.name]) order.splice(bestIndex(order, entry), 0, entry);
    let closedHoles = 0;
    const items = order.map(({ name, preferredY }, index) => {
      const above = order[index - 1]?.name;
      if (above) closedHoles += holeBetween(above, name);
      const wereInOneColumn = above && pinned[name] && pinned[name].column === pinned[above]?.column;
      return {
        minDistance: above ? positions[above]!.height + (wereInOneColumn ? MIN_ROW_GAP : ROW_GAP) : 0,
        preferred: [{ position: preferredY - closedHoles, weight: pinned[name] ? 1 : NEW_BOX_WEIGHT }],
      };
    });
    packLine(items).forEach((y, index) => (positions[order[index]!.name]!.y = y));
  }
}

/** Returns the insertion index with the fewest edge crossings. The preferred position breaks ties. */
function bestIndex(order: ColumnEntry[], { preferredY, sourceY }: ColumnEntry): number {
  let best = { index: 0, cost: 0 };
  let cost = 0;
  order.forEach((other, index) => {
    const crossing = sourceY === undefined || other.sourceY === undefined ? 0 : other.sourceY - sourceY;
    cost += Math.abs(crossing) > 1 ? Math.sign(crossing) : other.preferredY > preferredY ? 0.01 : -0.01;
    if (cost < best.cost) best = { index: index + 1, cost };
  });
  return best.index;
}
