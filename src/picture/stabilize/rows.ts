import { ROW_GAP } from '../dot/blank-graph.ts';
import {
  columnsOf,
  edgesBy,
  type BoxPosition,
  type BoxPositions,
  type LayoutEdge,
  type LayoutGeometry,
} from './geometry.ts';
import { lineUp } from './line-up.ts';

/** A box may grow until it nearly touches the one below. */
const TIGHT_GAP = 6;
/** A newcomer gives way to any box that was there. */
const NEWCOMER_WEIGHT = 0.001;

/** A hole that boxes left behind is closed once it is this much higher than Graphviz would have it. */
const HIGHEST_HOLE = 200;

interface Entrant {
  name: string;
  /** The top that it would like. */
  wish: number;
  /** The height at which its nearest wire from the left sets out. */
  source?: number;
}

/** Sets each place's `y`. Boxes that stayed keep their order, and a newcomer goes where it crosses the fewest wires. */
export function stackRows(
  places: BoxPositions,
  stayed: BoxPositions,
  fresh: LayoutGeometry,
  vacated: BoxPosition[],
): void {
  const into = edgesBy('to', fresh.edges);
  const columnOf = ({ from }: LayoutEdge): number => places[from]!.column;

  function entrant(name: string): Entrant {
    const [wire] = into(name)
      .filter((wire) => columnOf(wire) < places[name]!.column)
      .sort((a, b) => columnOf(b) - columnOf(a));
    const shift = wire ? places[wire.from]!.y - fresh.boxes[wire.from]!.y : 0;
    const wish = stayed[name]?.y ?? fresh.boxes[name]!.y + shift;
    return { name, wish, source: wire && places[wire.from]!.y + wire.drop };
  }

  function holeBetween(upper: string, lower: string): number {
    const [above, below] = [stayed[upper], stayed[lower]];
    if (!above || !below) return 0;
    const excess = below.y - above.y - Math.abs(fresh.boxes[lower]!.y - fresh.boxes[upper]!.y);
    const isBetween = ({ column, y }: BoxPosition): boolean =>
      column === below.column && above.y < y && y < below.y;
    return excess > HIGHEST_HOLE && vacated.some(isBetween) ? excess : 0;
  }

  for (const column of columnsOf(places)) {
    const entrants = column.map(entrant).sort((a, b) => a.wish - b.wish);
    const order = entrants.filter(({ name }) => stayed[name]);
    for (const each of entrants) if (!stayed[each.name]) order.splice(bestIndex(order, each), 0, each);
    let lift = 0;
    const items = order.map(({ name, wish }, index) => {
      const above = order[index - 1]?.name;
      if (above) lift += holeBetween(above, name);
      const tight = above && stayed[name] && stayed[name].column === stayed[above]?.column;
      return {
        step: above ? places[above]!.height + (tight ? TIGHT_GAP : ROW_GAP) : 0,
        wishes: [{ at: wish - lift, weight: stayed[name] ? 1 : NEWCOMER_WEIGHT }],
      };
    });
    lineUp(items).forEach((y, index) => (places[order[index]!.name]!.y = y));
  }
}

function bestIndex(order: Entrant[], { wish, source }: Entrant): number {
  let best = { index: 0, cost: 0 };
  let cost = 0;
  order.forEach((other, index) => {
    const crossing = source === undefined || other.source === undefined ? 0 : other.source - source;
    cost += Math.abs(crossing) > 1 ? Math.sign(crossing) : other.wish > wish ? 0.01 : -0.01;
    if (cost < best.cost) best = { index: index + 1, cost };
  });
  return best.index;
}
