import type { Route } from '../../picture/stabilize/routes.ts';

const ARROW = { length: 7, halfWidth: 2.6, gap: 1.5 };
const DIAMOND = { length: 9, halfWidth: 3 };
/** From the middle of a label to its baseline. */
const LABEL_DROP = 4;
/** How far a wire that returns to its own column swings out. */
export const LOOP_REACH = 44;

const at = (x: number, y: number): string => `${x.toFixed(1)},${y.toFixed(1)}`;

/** Lays Graphviz's line, arrowhead, diamond and label along another route. `way` is the sign of the columns crossed. */
export function redrawEdge(edge: Element, route: Route, way: number): void {
  const [leaving, arriving] = [way < 0 ? -1 : 1, way > 0 ? 1 : -1];
  const [first, last] = [route[0]!, route.at(-1)!];
  const shapes = [...edge.querySelectorAll('polygon')];
  const [arrow, diamond] = [shapes.pop(), shapes.pop()];
  const start = first.from + (diamond ? leaving * DIAMOND.length : 0);
  const tip = last.to - arriving * ARROW.gap;
  const base = tip - arriving * ARROW.length;

  let x = leaving * Math.max(leaving * start, leaving * first.to);
  let { y } = first;
  let path = `M${at(start, y)}L${at(x, y)}`;
  for (const stretch of route.slice(1)) {
    const to = stretch === last ? base : stretch.to;
    const from = arriving * Math.min(arriving * stretch.from, arriving * to);
    const swing = Math.min(LOOP_REACH, 18 + Math.abs(stretch.y - y) / 6);
    const bend = way === 0 ? Math.max(x, from) + swing : (x + from) / 2;
    path += `C${at(bend, y)} ${at(bend, stretch.y)} ${at(from, stretch.y)}L${at(to, stretch.y)}`;
    [x, y] = [to, stretch.y];
  }
  edge.querySelector('path')?.setAttribute('d', path);
  arrow?.setAttribute(
    'points',
    [at(base, y - ARROW.halfWidth), at(tip, y), at(base, y + ARROW.halfWidth)].join(' '),
  );

  const middle = (first.from + start) / 2;
  const corners = [
    at(first.from, first.y),
    at(middle, first.y - DIAMOND.halfWidth),
    at(start, first.y),
    at(middle, first.y + DIAMOND.halfWidth),
  ];
  diamond?.setAttribute('points', corners.join(' '));
  const label = edge.querySelector('text');
  // Wires fan out from a row and meet again at a header, so they are furthest apart half way across the gutter.
  label?.setAttribute('x', String((first.to + route[1]!.from) / 2));
  label?.setAttribute('y', String((first.y + route[1]!.y) / 2 + LABEL_DROP));
  label?.setAttribute('text-anchor', 'middle');
}
