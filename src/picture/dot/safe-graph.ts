import { digraph } from 'graphviz-builder';
import { FONT, FONT_SIZE } from './cells.ts';
import { PALETTE } from './palette.ts';
import { escapeQuoted } from './text.ts';

/** An `html` value is an HTML-like label whose text is already escaped. */
export type Attributes = Record<string, string | number | boolean | { html: string } | undefined>;

/** Escaped text never contains a control character, so the program's text cannot imitate a placeholder. */
const MARKER = '\u0001';
const PLACEHOLDER = new RegExp(`comment = "${MARKER}(\\d+)"`, 'g');

/**
 * A directed graph that wraps graphviz-builder. That library escapes nothing, treats any value that starts with `!` as
 * an HTML label, truncates such a label at 1,000 characters, and throws on `class`. So text is escaped here, and each
 * attribute that the library would damage is replaced by a placeholder, which is filled in at the end.
 */
export class SafeGraph {
  private readonly graph;
  private readonly deferred: string[] = [];

  constructor(name: string, defaults: { graph?: Attributes; node?: Attributes; edge?: Attributes } = {}) {
    this.graph = digraph(escapeQuoted(name));
    const [G, N, E] = [defaults.graph, defaults.node, defaults.edge].map((attributes) =>
      this.prepare(attributes ?? {}),
    );
    this.graph.setOptions({ G, N, E });
  }

  addNode(name: string, attributes: Attributes): void {
    this.graph.addNode(escapeQuoted(name), this.prepare(attributes));
  }

  /** Adds a node with an HTML-like label. Its name is also its id in the SVG. */
  addBox(name: string, className: string | undefined, html: string): void {
    this.addNode(name, { id: name, class: className, label: { html } });
  }

  addEdge(from: string, to: string, attributes: Attributes): void {
    this.graph.addEdge(escapeQuoted(from), escapeQuoted(to), this.prepare(attributes));
  }

  toDot(): string {
    return this.toChunks().join('');
  }

  /** Returns the DOT in chunks, which can be written out without joining them into one large string. */
  toChunks(): string[] {
    const chunks = this.graph.to_dot().split(PLACEHOLDER);
    for (let index = 1; index < chunks.length; index += 2)
      chunks[index] = this.deferred[Number(chunks[index])]!;
    return chunks;
  }

  private prepare(attributes: Attributes): Record<string, string | number | boolean> {
    const prepared: Record<string, string | number | boolean> = {};
    const deferred: string[] = [];
    for (const name in attributes) {
      const value = attributes[name];
      if (value === undefined) continue;
      if (typeof value === 'object') deferred.push(`${name} = <${value.html}>`);
      else if (typeof value !== 'string' || isSafeForBuilder(name, value)) prepared[name] = value;
      else deferred.push(`${name} = "${escapeQuoted(value)}"`);
    }
    if (deferred.length > 0) prepared.comment = MARKER + (this.deferred.push(deferred.join(', ')) - 1);
    return prepared;
  }
}

/** The library quotes some attributes and not others, so it is given only values that are valid either way. */
function isSafeForBuilder(name: string, value: string): boolean {
  if (name === 'class' || name === 'comment') return false;
  return /^(?!(node|edge|graph|digraph|subgraph|strict)$)[a-z]\w*$/i.test(value);
}

/** The gap between two columns, in points. A box can grow into it to show an old value, and no other box moves. */
export const COLUMN_GAP = 72;
/** The gap between two boxes of a column, in points. A box can grow into it to show a caption. */
export const ROW_GAP = 24;
const POINTS_PER_INCH = 72;

/** Creates an empty graph with the fonts, spacing and direction that every picture uses. */
export function createGraph(): SafeGraph {
  const font = { fontname: FONT, fontsize: FONT_SIZE };
  const [nodesep, ranksep] = [ROW_GAP, COLUMN_GAP].map((points) => (points / POINTS_PER_INCH).toFixed(2));
  return new SafeGraph('Identity Graph', {
    graph: { rankdir: 'LR', nodesep, ranksep, pad: 0.2, bgcolor: PALETTE.background },
    node: { shape: 'plain', ...font },
    edge: { color: PALETTE.edge, arrowsize: 0.7, fontcolor: PALETTE.muted, ...font },
  });
}
