import {
  columnsOf,
  widthOf,
  type BoxPosition,
  type BoxPositions,
  type LayoutEdge,
  type LayoutGeometry,
} from './geometry.ts';
import { lineUp } from './line-up.ts';

/** From a box's top to the middle of its header, where arrows arrive. */
const HEADER_MIDDLE = 12;
/** How near a passing wire comes to a box, if there is room. */
const CLEARANCE = 10;
const LANE_WIDTH = 5;

/** The level stretches of a wire, each within one column. Curves across the gutters join them. */
export type Route = { y: number; from: number; to: number }[];

/** The room between two boxes of a column, and the stretches that pass through it. */
interface Passage {
  top: number;
  bottom: number;
  stretches: { stretch: Route[number]; order: number }[];
}

interface Column {
  left: number;
  right: number;
  passages: Passage[];
}

/** A route for each wire, which passes between boxes and never through one. */
export function routesOf({ boxes, edges }: LayoutGeometry): Route[] {
  const columns = columnsOf(boxes).map((names) => columnOf(names, boxes));
  const routes = edges.map((wire) => routeOf(wire, boxes, columns));
  for (const { passages } of columns) passages.forEach(giveLanes);
  return routes;
}

function columnOf(names: string[], places: BoxPositions): Column {
  const boxes = names.map((name) => places[name]!);
  const passages = [...boxes, undefined].map((below, index): Passage => {
    const above = boxes[index - 1];
    const [top, bottom] = [above ? above.y + above.height : -Infinity, below?.y ?? Infinity];
    const clearance = Math.min(CLEARANCE, (bottom - top) / 3);
    return { top: top + clearance, bottom: bottom - clearance, stretches: [] };
  });
  return { left: boxes[0]!.x, right: boxes[0]!.x + widthOf(names, places), passages };
}

function routeOf({ from, to, drop }: LayoutEdge, places: BoxPositions, columns: Column[]): Route {
  const [tail, head] = [places[from]!, places[to]!];
  const east = ({ x, width }: BoxPosition): number => x + width;
  const [start, goal] = [tail.y + drop, head.y + Math.min(HEADER_MIDDLE, head.height / 2)];
  const way = Math.sign(head.column - tail.column);
  const route: Route = [
    way < 0
      ? { y: start, from: tail.x, to: tail.x }
      : { y: start, from: east(tail), to: columns[tail.column]!.right },
  ];
  for (let index = tail.column + way; index !== head.column; index += way) {
    const { left, right, passages } = columns[index]!;
    const { y, passage } = bestPassage(passages, route.at(-1)!.y, goal);
    const stretch = way > 0 ? { y, from: left, to: right } : { y, from: right, to: left };
    // Of the wires that skirt a box, the one with the furthest to go keeps outermost.
    passage.stretches.push({ stretch, order: Math.sign(y - goal) * Math.abs(head.column - tail.column) });
    route.push(stretch);
  }
  route.push(
    way > 0
      ? { y: goal, from: head.x, to: head.x }
      : { y: goal, from: columns[head.column]!.right, to: east(head) },
  );
  return route;
}

/** The least detour, and of equal ones the nearest to the goal. */
function bestPassage(passages: Passage[], now: number, goal: number): { y: number; passage: Passage } {
  let best = { y: goal, passage: passages[0]!, cost: Infinity };
  for (const passage of passages) {
    const y = Math.min(Math.max(goal, passage.top), passage.bottom);
    const cost = Math.abs(y - now) + 1.01 * Math.abs(y - goal);
    if (cost < best.cost) best = { y, passage, cost };
  }
  return best;
}

function giveLanes({ top, bottom, stretches }: Passage): void {
  stretches.sort((a, b) => a.stretch.y - b.stretch.y || a.order - b.order);
  const step = Math.min(LANE_WIDTH, (bottom - top) / stretches.length);
  const lanes = lineUp(stretches.map(({ stretch }) => ({ step, wishes: [{ at: stretch.y, weight: 1 }] })));
  stretches.forEach(({ stretch }, index) => {
    const lowest = bottom - (stretches.length - 1 - index) * step;
    stretch.y = Math.min(Math.max(lanes[index]!, top + index * step), lowest);
  });
}
