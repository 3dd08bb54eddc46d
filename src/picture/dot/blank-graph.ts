import { FONT, FONT_SIZE } from './cells.ts';
import { PALETTE } from './palette.ts';
import { SafeGraph } from './safe-graph.ts';

export interface DotOptions {
  /** Leaves the background unpainted, for a picture that lies on a page. */
  transparent?: boolean;
}

/** The gap between two columns, in points. A box can show a short old value in it without moving its neighbours. */
export const GUTTER = 72;
/** The gap between two boxes of a column, in points. A box can gain a caption in it. */
export const ROW_GAP = 24;
const POINTS_PER_INCH = 72;

/** A graph with the looks that every picture has. */
export function blankGraph({ transparent }: DotOptions): SafeGraph {
  const font = { fontname: FONT, fontsize: FONT_SIZE };
  const bgcolor = transparent ? 'transparent' : PALETTE.background;
  const [nodesep, ranksep] = [ROW_GAP, GUTTER].map((points) => (points / POINTS_PER_INCH).toFixed(2));
  return new SafeGraph('Identity Graph', {
    graph: { rankdir: 'LR', nodesep, ranksep, pad: 0.2, bgcolor },
    node: { shape: 'plain', ...font },
    edge: { color: PALETTE.edge, arrowsize: 0.7, fontcolor: PALETTE.muted, ...font },
  });
}
