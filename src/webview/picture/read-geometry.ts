/** Reads the boxes' rectangles and the edges' ends from Graphviz's SVG, as input for the stable layout. */
import { elementId, parseElementId } from '../../picture/dot/element-ids.ts';
import type { LayoutEdge, Rectangle } from '../../picture/stabilize/geometry.ts';

/** A node's name in the layout. A removed or folded object has its box's name, so that it keeps its position. */
export function layoutNameOf(nodeId: string): string {
  const parsed = parseElementId(nodeId);
  return parsed?.kind === 'removed' || parsed?.kind === 'fold'
    ? elementId({ kind: 'box', id: parsed.id })
    : nodeId;
}

/** Computes a node's rectangle from its outline, because `getBBox` does not work in a document that is not rendered. */
export function boundsOf(node: Element): Rectangle {
  const points = [...node.querySelectorAll(':scope > :is(polygon, path)')].flatMap(pointsOf);
  const [xs, ys] = [points.map(([x]) => x).sort(ascending), points.map(([, y]) => y).sort(ascending)];
  return { x: xs[0]!, y: ys[0]!, width: xs.at(-1)! - xs[0]!, height: ys.at(-1)! - ys[0]! };
}

export function edgeOf(edge: Element, rectangles: Record<string, Rectangle>): LayoutEdge {
  const ends = edge.querySelector('title')!.textContent.split('->');
  const [from, to] = ends.map((end) => layoutNameOf(end.split(':')[0]!)) as [string, string];
  const { y: top, height } = rectangles[from]!;
  // An edge to a map's key starts at the far corner of its diamond, not at the start of its path.
  const [diamond] = [...edge.querySelectorAll('polygon')].slice(0, -1);
  const pathStart = pointsOf(edge.querySelector('path'))[0] ?? [0, top];
  const distance = ([x, y]: Coordinates): number => Math.hypot(x - pathStart[0], y - pathStart[1]);
  const [, y] = pointsOf(diamond).sort((a, b) => distance(b) - distance(a))[0] ?? pathStart;
  return { from, to, tailOffset: Math.min(height, Math.max(0, Math.round(y - top))) };
}

type Coordinates = [number, number];

const ascending = (a: number, b: number): number => a - b;

function pointsOf(shape: Element | null | undefined): Coordinates[] {
  const text = shape?.getAttribute('points') ?? shape?.getAttribute('d') ?? '';
  return Array.from(text.matchAll(/(-?[\d.]+),(-?[\d.]+)/g), ([, x, y]) => [Number(x), Number(y)]);
}
