import type { LayoutResult } from '../../picture/layout/layouter.ts';
import { assignColumns, type LayoutGeometry, type Rectangle } from '../../picture/stabilize/geometry.ts';
import { routesOf } from '../../picture/stabilize/routes.ts';
import { shiftOnto, stabilize } from '../../picture/stabilize/stabilize.ts';
import { boundsOf, edgeOf, layoutNameOf } from './read-geometry.ts';
import { LOOP_REACH, redrawEdge } from './redraw-edge.ts';

const MARGIN = 14;

export interface Arrangement {
  svg: string;
  /** The parsed form of `svg`. */
  root: Element;
  /** Undefined for a simplified layout that has no columns. */
  geometry?: LayoutGeometry;
}

/**
 * Applies the stable layout (picture/stabilize) to Graphviz's SVG: it moves the boxes towards their positions
 * `before`, and redraws the edges. With `fromScratch`, Graphviz's layout is kept, and only shifted as a whole.
 */
export async function arrange(
  { svg, simplified }: LayoutResult,
  before: LayoutGeometry | undefined,
  fromScratch = false,
): Promise<Arrangement> {
  const root = new DOMParser().parseFromString(svg, 'image/svg+xml').documentElement;
  await nextTask();
  const nodes = [...root.querySelectorAll('.node')];
  const edges = [...root.querySelectorAll('.edge')];
  if (nodes.length === 0) return { root, svg };
  const rectangles = Object.fromEntries(nodes.map((node) => [layoutNameOf(node.id), boundsOf(node)]));
  const fresh = { boxes: assignColumns(rectangles), edges: edges.map((edge) => edgeOf(edge, rectangles)) };
  if (simplified && !hasColumns(rectangles, fresh)) return { root, svg };

  await nextTask();
  const positions =
    before && !fromScratch ? stabilize(fresh, before) : shiftOnto(fresh.boxes, before?.boxes ?? {});
  const geometry = { boxes: positions, edges: fresh.edges };
  for (const node of nodes) {
    const [position, rectangle] = [positions[layoutNameOf(node.id)]!, rectangles[layoutNameOf(node.id)]!];
    node.setAttribute('transform', `translate(${position.x - rectangle.x} ${position.y - rectangle.y})`);
  }
  const xs = Object.values(positions).flatMap(({ x, width }) => [x, x + width]);
  const ys = Object.values(positions).flatMap(({ y, height }) => [y, y + height]);
  routesOf(geometry).forEach((route, index) => {
    const { from, to } = geometry.edges[index]!;
    const direction = Math.sign(positions[to]!.column - positions[from]!.column);
    redrawEdge(edges[index]!, route, direction);
    if (direction === 0) xs.push(route[0]!.to + LOOP_REACH);
    for (const { y } of route) ys.push(y);
  });
  reframe(root, extentOf(xs), extentOf(ys));
  await nextTask();
  return { root, svg: new XMLSerializer().serializeToString(root), geometry };
}

/** Whether a simplified layout still has columns. Only the `dot` engine makes them, by centring the boxes of a rank. */
function hasColumns(rectangles: Record<string, Rectangle>, { boxes }: LayoutGeometry): boolean {
  const middles: number[] = [];
  return Object.entries(rectangles).every(([name, { x, width }]) => {
    const middle = x + width / 2;
    return Math.abs((middles[boxes[name]!.column] ??= middle) - middle) < 2;
  });
}

function extentOf(values: number[]): [start: number, length: number] {
  values.sort((a, b) => a - b);
  return [values[0]! - MARGIN, values.at(-1)! - values[0]! + 2 * MARGIN];
}

/** Sets the SVG's size, view box and background to the given horizontal and vertical extents. */
function reframe(root: Element, [x, width]: [number, number], [y, height]: [number, number]): void {
  const graph = root.querySelector('.graph')!;
  const corners = [`${x},${y}`, `${x + width},${y}`, `${x + width},${y + height}`, `${x},${y + height}`];
  graph.removeAttribute('transform');
  graph.querySelector(':scope > polygon')?.setAttribute('points', corners.join(' '));
  root.setAttribute('viewBox', `${x} ${y} ${width} ${height}`);
  root.setAttribute('width', `${width}pt`);
  root.setAttribute('height', `${height}pt`);
}

/** Yields to the event loop, so that the page stays responsive. A timer would be throttled while the page is hidden. */
export function nextTask(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(undefined);
  });
}
