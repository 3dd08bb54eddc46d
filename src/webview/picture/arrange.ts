import type { Layout } from '../../picture/layout/layouter.ts';
import { assignColumns, type LayoutGeometry } from '../../picture/stabilize/geometry.ts';
import { routesOf } from '../../picture/stabilize/routes.ts';
import { shiftOnto, stabilize } from '../../picture/stabilize/stabilize.ts';
import { nextTask } from './next-task.ts';
import { areaOf, nameOf, wireOf } from './read-plan.ts';
import { LOOP_REACH, redrawEdge } from './redraw-edge.ts';

const MARGIN = 14;

export interface Arrangement {
  svg: string;
  /** The same, parsed. */
  root: Element;
  /** None for a simplified layout, which may have no columns. */
  plan?: LayoutGeometry;
}

/**
 * Moves Graphviz's boxes to where they stood `before`, and leads the edges between them. Graphviz cannot be told to: it
 * knows nothing of an earlier layout. With `afresh`, its layout is only shifted as a whole.
 */
export async function arrange(
  { svg, simplified }: Layout,
  before: LayoutGeometry | undefined,
  afresh = false,
): Promise<Arrangement> {
  const root = new DOMParser().parseFromString(svg, 'image/svg+xml').documentElement;
  await nextTask();
  const vertices = [...root.querySelectorAll('.node')];
  const edges = [...root.querySelectorAll('.edge')];
  if (vertices.length === 0) return { root, svg };
  const areas = Object.fromEntries(vertices.map((vertex) => [nameOf(vertex.id), areaOf(vertex)]));
  const fresh = { boxes: assignColumns(areas), edges: edges.map((edge) => wireOf(edge, areas)) };
  if (simplified && !hasColumns(areas, fresh)) return { root, svg };

  await nextTask();
  const places = before && !afresh ? stabilize(fresh, before) : shiftOnto(fresh.boxes, before?.boxes ?? {});
  const plan = { boxes: places, edges: fresh.edges };
  for (const vertex of vertices) {
    const [place, area] = [places[nameOf(vertex.id)]!, areas[nameOf(vertex.id)]!];
    vertex.setAttribute('transform', `translate(${place.x - area.x} ${place.y - area.y})`);
  }
  const xs = Object.values(places).flatMap(({ x, width }) => [x, x + width]);
  const ys = Object.values(places).flatMap(({ y, height }) => [y, y + height]);
  routesOf(plan).forEach((route, index) => {
    const { from, to } = plan.edges[index]!;
    const way = Math.sign(places[to]!.column - places[from]!.column);
    redrawEdge(edges[index]!, route, way);
    if (way === 0) xs.push(route[0]!.to + LOOP_REACH);
    for (const { y } of route) ys.push(y);
  });
  reframe(root, extentOf(xs), extentOf(ys));
  await nextTask();
  return { root, svg: new XMLSerializer().serializeToString(root), plan };
}

/** Of the cheaper settings, only the first stands the boxes in columns: each is centred on the others of its own. */
function hasColumns(areas: Record<string, { x: number; width: number }>, { boxes }: LayoutGeometry): boolean {
  const middles: number[] = [];
  return Object.entries(areas).every(([name, { x, width }]) => {
    const middle = x + width / 2;
    return Math.abs((middles[boxes[name]!.column] ??= middle) - middle) < 2;
  });
}

function extentOf(values: number[]): [start: number, length: number] {
  values.sort((a, b) => a - b);
  return [values[0]! - MARGIN, values.at(-1)! - values[0]! + 2 * MARGIN];
}

function reframe(root: Element, [x, width]: [number, number], [y, height]: [number, number]): void {
  const graph = root.querySelector('.graph')!;
  const corners = [`${x},${y}`, `${x + width},${y}`, `${x + width},${y + height}`, `${x},${y + height}`];
  graph.removeAttribute('transform');
  graph.querySelector(':scope > polygon')?.setAttribute('points', corners.join(' '));
  root.setAttribute('viewBox', `${x} ${y} ${width} ${height}`);
  root.setAttribute('width', `${width}pt`);
  root.setAttribute('height', `${height}pt`);
}
