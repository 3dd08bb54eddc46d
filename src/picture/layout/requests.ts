/** The Graphviz settings to try, and the messages between `Layouter` and its worker. */

interface LayoutSettings {
  engine: LayoutRequest['engine'];
  /** Graph attributes, which override the DOT's own. */
  attributes: string;
  /** How long Graphviz may take, as a multiple of the layouter's timeout. */
  timeoutFactor: number;
}

/** Ordered from the best picture to the cheapest. The last entry only packs the boxes in a grid, ignoring edges. */
export const LAYOUT_SETTINGS: readonly LayoutSettings[] = [
  { engine: 'dot', attributes: '', timeoutFactor: 1 },
  { engine: 'dot', attributes: 'nslimit=1 nslimit1=1 mclimit=0.2 splines=line', timeoutFactor: 0.5 },
  {
    engine: 'sfdp',
    attributes: 'overlap=prism sep="+12" splines=line outputorder=edgesfirst',
    timeoutFactor: 2,
  },
  { engine: 'osage', attributes: 'pack=40 splines=line outputorder=edgesfirst', timeoutFactor: 10 },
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

/** A worker replies `started` once Graphviz has loaded, and then `done` or `failed`. */
export type LayoutReply =
  { kind: 'started' } | { kind: 'done'; svg: string } | { kind: 'failed'; message: string };
