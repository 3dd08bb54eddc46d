import { digraph } from 'graphviz-builder';
import { escapeQuoted } from './text.ts';

/** An HTML label, whose text is escaped already. */
export interface Html {
  html: string;
}

export type Attributes = Record<string, string | number | boolean | Html | undefined>;

/** Graphviz knows these, and graphviz-builder throws on them. */
const UNKNOWN_TO_BUILDER = new Set(['class']);
/** No escaped text holds a control character, so none can pass for a placeholder. */
const MARKER = '\u0001';
const PLACEHOLDER = new RegExp(`comment = "${MARKER}(\\d+)"`, 'g');

/**
 * A directed graph, built with graphviz-builder. That escapes nothing, takes any value that starts with `!` for
 * an HTML label, cuts such a label at 1,000 characters, and throws on `class`. So text is escaped here, and what
 * it would damage goes around it: it gets a placeholder, which is filled in at the end.
 */
export class SafeGraph {
  private readonly graph;
  private readonly withheld: string[] = [];

  constructor(name: string, defaults: { graph?: Attributes; node?: Attributes; edge?: Attributes } = {}) {
    this.graph = digraph(escapeQuoted(name));
    const [G, N, E] = [defaults.graph, defaults.node, defaults.edge].map((given) =>
      this.prepare(given ?? {}),
    );
    this.graph.setOptions({ G, N, E });
  }

  addVertex(name: string, attributes: Attributes): void {
    this.graph.addNode(escapeQuoted(name), this.prepare(attributes));
  }

  addEdge(from: string, to: string, attributes: Attributes): void {
    this.graph.addEdge(escapeQuoted(from), escapeQuoted(to), this.prepare(attributes));
  }

  toDot(): string {
    return this.toPieces().join('');
  }

  /** The DOT in order, for writing out with no copy of the whole. */
  toPieces(): string[] {
    const pieces = this.graph.to_dot().split(PLACEHOLDER);
    for (let at = 1; at < pieces.length; at += 2) pieces[at] = this.withheld[Number(pieces[at])]!;
    return pieces;
  }

  private prepare(attributes: Attributes): Record<string, string | number | boolean> {
    const prepared: Record<string, string | number | boolean> = {};
    const withheld: string[] = [];
    for (const name in attributes) {
      const value = attributes[name];
      if (value === undefined) continue;
      if (typeof value === 'object') withheld.push(`${name} = <${value.html}>`);
      else if (typeof value !== 'string') prepared[name] = value;
      else if (isSafeForBuilder(name, value)) prepared[name] = value;
      else withheld.push(`${name} = "${escapeQuoted(value)}"`);
    }
    if (withheld.length > 0) prepared.comment = MARKER + (this.withheld.push(withheld.join(', ')) - 1);
    return prepared;
  }
}

/** The builder quotes some attributes and not others, so it gets only words that are right either way. */
function isSafeForBuilder(name: string, value: string): boolean {
  if (UNKNOWN_TO_BUILDER.has(name) || name === 'comment') return false;
  return /^(?!(node|edge|graph|digraph|subgraph|strict)$)[a-z]\w*$/i.test(value);
}
