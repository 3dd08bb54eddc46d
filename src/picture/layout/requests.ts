export interface LayoutSettings {
  engine: LayoutRequest['engine'];
  /** Graph attributes, which override the DOT's own. */
  attributes: string;
  /** How long Graphviz may take, as a multiple of the layouter's patience. */
  time: number;
}

/** From the best picture to the cheapest. The last only packs the boxes in a grid, whatever the edges. */
export const LAYOUT_SETTINGS: readonly LayoutSettings[] = [
  { engine: 'dot', attributes: '', time: 1 },
  { engine: 'dot', attributes: 'nslimit=1 nslimit1=1 mclimit=0.2 splines=line', time: 0.5 },
  { engine: 'sfdp', attributes: 'overlap=prism sep="+12" splines=line outputorder=edgesfirst', time: 2 },
  { engine: 'osage', attributes: 'pack=40 splines=line outputorder=edgesfirst', time: 10 },
];

export function requestFor(dot: string, { engine, attributes }: LayoutSettings): LayoutRequest {
  const end = dot.lastIndexOf('}');
  if (!attributes || end < 0) return { dot, engine };
  return { dot: `${dot.slice(0, end)}graph [${attributes}]\n}`, engine };
}

export interface LayoutRequest {
  dot: string;
  engine: 'dot' | 'sfdp' | 'osage';
}

/** A worker answers each request with `started`, once Graphviz has loaded, and then with one of the others. */
export type LayoutReply =
  { kind: 'started' } | { kind: 'done'; svg: string } | { kind: 'failed'; message: string };
