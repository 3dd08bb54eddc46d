import type { Route } from '../../picture/stabilize/routes.ts';

const ARROW = { length: 7, halfWidth: 2.6, gap: 1.5 };
const DIAMOND = { length: 9, halfWidth: 3 };
/** The distance from the middle of a label to its baseline. */
const BASELINE_OFFSET = 4;
/** How far an edge that returns to its own column swings out to the right. */
export const LOOP_REACH = 44;

const point = (x: number, y: number): string => `${x.toFixed(1)},${y.toFixed(1)}`;

/**
 * Moves an SVG edge's path, arrowhead, diamond and label onto a new route. `direction` is 1 for an edge that goes
 * right, -1 for one that goes left, and 0 for one that stays in its column.
 */
export function redrawEdge(edge: Element, route: Route, direction: number): void {
  const [startSign, endSign] = [direction < 0 ? -1 : 1, direction > 0 ? 1 : -1];
  const [first, last] = [route[0]!, route.at(-1)!];
  const shapes = [...edge.querySelectorAll('polygon')];
  const [arrow, diamond] = [shapes.pop(), shapes.pop()];
  const start = first.from + (diamond ? startSign * DIAMOND.length : 0);
  const tip = last.to - endSign * ARROW.gap;
  const base = tip - endSign * ARROW.length;

  let x = startSign * Math.max(startSign * start, startSign * first.to);
  let { y } = first;
  let path = `M${point(start, y)}L${point(x, y)}`;
  for (const segment of route.slice(1)) {
    const to = segment === last ? base : segment.to;
    const from = endSign * Math.min(endSign * segment.from, endSign * to);
    const swing = Math.min(LOOP_REACH, 18 + Math.abs(segment.y - y) / 6);
    const bend = direction === 0 ? Math.max(x, from) + swing : (x + from) / 2;
    path += `C${point(bend, y)} ${point(bend, segment.y)} ${point(from, segment.y)}L${point(to, segment.y)}`;
    [x, y] = [to, segment.y];
  }
  edge.querySelector('path')?.setAttribute('d', path);
  arrow?.setAttribute(
    'points',
    [point(base, y - ARROW.halfWidth), point(tip, y), point(base, y + ARROW.halfWidth)].join(' '),
  );

  const middle = (first.from + start) / 2;
  const corners = [
    point(first.from, first.y),
    point(middle, first.y - DIAMOND.halfWidth),
    point(start, first.y),
    point(middle, first.y + DIAMOND.halfWidth),
  ];
  diamond?.setAttribute('points', corners.join(' '));
  const label = edge.querySelector('text');
  // Edges fan out from a row and converge on a header, so they are furthest apart midway between two columns.
  label?.setAttribute('x', String((first.to + route[1]!.from) / 2));
  label?.setAttribute('y', String((first.y + route[1]!.y) / 2 + BASELINE_OFFSET));
  label?.setAttribute('text-anchor', 'middle');
}
