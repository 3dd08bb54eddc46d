import { elementId, parseElementId } from '../../picture/dot/element-ids.ts';
import type { LayoutEdge } from '../../picture/stabilize/geometry.ts';
import type { Rectangle } from './camera.ts';

/** An object that leaves, or is folded, keeps its name, and so its place. */
export function nameOf(vertexId: string): string {
  const mark = parseElementId(vertexId);
  return mark?.kind === 'ghost' || mark?.kind === 'fold' ? elementId({ kind: 'box', id: mark.id }) : vertexId;
}

/** Where Graphviz drew a vertex. It is read from the outline, since a document that is not on show has no geometry. */
export function areaOf(vertex: Element): Rectangle {
  const points = [...vertex.querySelectorAll(':scope > :is(polygon, path)')].flatMap(pointsOf);
  const [xs, ys] = [points.map(([x]) => x).sort(ascending), points.map(([, y]) => y).sort(ascending)];
  return { x: xs[0]!, y: ys[0]!, width: xs.at(-1)! - xs[0]!, height: ys.at(-1)! - ys[0]! };
}

export function wireOf(edge: Element, areas: Record<string, Rectangle>): LayoutEdge {
  const ends = edge.querySelector('title')!.textContent.split('->');
  const [from, to] = ends.map((end) => nameOf(end.split(':')[0]!)) as [string, string];
  const { y: top, height } = areas[from]!;
  // A key's edge sets out from the far corner of its diamond.
  const [diamond] = [...edge.querySelectorAll('polygon')].slice(0, -1);
  const line = pointsOf(edge.querySelector('path'))[0] ?? [0, top];
  const distance = ([x, y]: Point): number => Math.hypot(x - line[0], y - line[1]);
  const [, y] = pointsOf(diamond).sort((a, b) => distance(b) - distance(a))[0] ?? line;
  return { from, to, drop: Math.min(height, Math.max(0, Math.round(y - top))) };
}

type Point = [number, number];

const ascending = (a: number, b: number): number => a - b;

function pointsOf(shape: Element | null | undefined): Point[] {
  const text = shape?.getAttribute('points') ?? shape?.getAttribute('d') ?? '';
  return Array.from(text.matchAll(/(-?[\d.]+),(-?[\d.]+)/g), ([, x, y]) => [Number(x), Number(y)]);
}
