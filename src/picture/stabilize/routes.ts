/** Routes the edges after the stable layout has moved the boxes, which makes Graphviz's own splines invalid. */
import {
  columnsOf,
  widthOf,
  type BoxPosition,
  type BoxPositions,
  type LayoutEdge,
  type LayoutGeometry,
} from './geometry.ts';
import { packLine } from './pack-line.ts';

/** The distance from a box's top to the middle of its header, where edges arrive. */
const HEADER_MIDDLE = 12;
/** The distance that a passing edge keeps from a box, if there is room. */
const CLEARANCE = 10;
const LANE_WIDTH = 5;

/** The horizontal segments of an edge, one in each column. The view joins them with curves between the columns. */
export type Route = { y: number; from: number; to: number }[];

/** The space between two boxes of a column, and the segments that pass through it. */
interface Channel {
  top: number;
  bottom: number;
  segments: { segment: Route[number]; order: number }[];
}

interface Column {
  left: number;
  right: number;
  channels: Channel[];
}

/** Returns a route for each edge. A route passes between boxes, never through one. */
export function routesOf({ boxes, edges }: LayoutGeometry): Route[] {
  const columns = columnsOf(boxes).map((names) => columnOf(names, boxes));
  const routes = edges.map((edge) => routeOf(edge, boxes, columns));
  for (const { channels } of columns) channels.forEach(assignLanes);
  return routes;
}

function columnOf(names: string[], positions: BoxPositions): Column {
  const boxes = names.map((name) => positions[name]!);
  const channels = [...boxes, undefined].map((below, index): Channel => {
    const above = boxes[index - 1];
    const [top, bottom] = [above ? above.y + above.height : -Infinity, below?.y ?? Infinity];
    const clearance = Math.min(CLEARANCE, (bottom - top) / 3);
    return { top: top + clearance, bottom: bottom - clearance, segments: [] };
  });
  return { left: boxes[0]!.x, right: boxes[0]!.x + widthOf(names, positions), channels };
}

function routeOf({ from, to, tailOffset }: LayoutEdge, positions: BoxPositions, columns: Column[]): Route {
  const [tail, head] = [positions[from]!, positions[to]!];
  const east = ({ x, width }: BoxPosition): number => x + width;
  const [start, goal] = [tail.y + tailOffset, head.y + Math.min(HEADER_MIDDLE, head.height / 2)];
  const direction = Math.sign(head.column - tail.column);
  const route: Route = [
    direction < 0
      ? { y: start, from: tail.x, to: tail.x }
      : { y: start, from: east(tail), to: columns[tail.column]!.right },
  ];
  for (let index = tail.column + direction; index !== head.column; index += direction) {
    const { left, right, channels } = columns[index]!;
    const { y, channel } = bestChannel(channels, route.at(-1)!.y, goal);
    const segment = direction > 0 ? { y, from: left, to: right } : { y, from: right, to: left };
    // Among the edges that go around a box, the longest takes the outermost lane.
    channel.segments.push({ segment, order: Math.sign(y - goal) * Math.abs(head.column - tail.column) });
    route.push(segment);
  }
  route.push(
    direction > 0
      ? { y: goal, from: head.x, to: head.x }
      : { y: goal, from: columns[head.column]!.right, to: east(head) },
  );
  return route;
}

/** Chooses the channel with the smallest detour. The factor 1.01 breaks ties in favour of the one nearest the goal. */
function bestChannel(channels: Channel[], currentY: number, goal: number): { y: number; channel: Channel } {
  let best = { y: goal, channel: channels[0]!, cost: Infinity };
  for (const channel of channels) {
    const y = Math.min(Math.max(goal, channel.top), channel.bottom);
    const cost = Math.abs(y - currentY) + 1.01 * Math.abs(y - goal);
    if (cost < best.cost) best = { y, channel, cost };
  }
  return best;
}

/** Spreads the segments in a channel apart, so that they do not overlap. */
function assignLanes({ top, bottom, segments }: Channel): void {
  segments.sort((a, b) => a.segment.y - b.segment.y || a.order - b.order);
  const minDistance = Math.min(LANE_WIDTH, (bottom - top) / segments.length);
  const lanes = packLine(
    segments.map(({ segment }) => ({ minDistance, preferred: [{ position: segment.y, weight: 1 }] })),
  );
  segments.forEach(({ segment }, index) => {
    const lowest = bottom - (segments.length - 1 - index) * minDistance;
    segment.y = Math.min(Math.max(lanes[index]!, top + index * minDistance), lowest);
  });
}
