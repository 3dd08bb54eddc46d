/**
 * The parts of the picture that the view can identify. Each is a `<g>` in the SVG, whose `id` holds only fixed words
 * and numbers, never the program's text. To find what was clicked, walk up from the event's target to the first id
 * that `parseElementId` accepts.
 */
export type PictureElement =
  /** An object's box. */
  | { kind: 'box'; id: number }
  /** The box of an object that is no longer reachable. */
  | { kind: 'removed'; id: number }
  /** The box of a fold. `id` is its first object. */
  | { kind: 'fold'; id: number }
  /** A box of the overview by type. */
  | { kind: 'type'; index: number }
  /** The box that names the roots. */
  | { kind: 'roots' }
  /** An edge between two objects. An edge from a root has no `from`. */
  | { kind: 'edge'; from: number | undefined; to: number }
  /** A row that replaces folded rows. Pass `key` to `unfold` to show them. */
  | { kind: 'gap'; key: string }
  /** The row that offers to load more of an object from the program. */
  | { kind: 'more'; id: number }
  /** A getter's row. Its field is `snapshot.firstField(snapshot.indexOf(id)) + offset`. */
  | { kind: 'getter'; id: number; offset: number };

/** The name and id of the box that lists the roots. */
export const ROOTS = 'roots';

/** The ids of these elements are a prefix followed by the object's serial number. */
const PREFIXES = { box: 'o', removed: 'ghost', fold: 'fold', more: 'more_' } as const;

/** A box's id is also its node's name in the DOT. `index` keeps the ids of parallel edges and of gaps unique. */
export function elementId(element: PictureElement, index = 0): string {
  switch (element.kind) {
    case 'type':
      return `type${element.index}`;
    case 'roots':
      return ROOTS;
    case 'edge':
      return `edge_${element.from ?? 'root'}_${element.to}_${index}`;
    case 'gap':
      return `cut_${element.key}_${index}`;
    case 'getter':
      return `getter_${element.id}_${element.offset}`;
    default:
      return `${PREFIXES[element.kind]}${element.id}`;
  }
}

export function parseElementId(domId: string): PictureElement | undefined {
  // Graphviz puts `a_` before the id of a clickable cell.
  const text = domId.replace(/^a_/, '');
  if (text === ROOTS) return { kind: 'roots' };
  const [, prefix, number] = /^(\D+)(\d+)$/.exec(text) ?? [];
  if (prefix === 'type') return { kind: 'type', index: Number(number) };
  const kind = (Object.keys(PREFIXES) as (keyof typeof PREFIXES)[]).find((name) => PREFIXES[name] === prefix);
  if (kind) return { kind, id: Number(number) };
  const [, key] = /^cut_(\w+)_\d+$/.exec(text) ?? [];
  if (key) return { kind: 'gap', key };
  const [, from, to] = /^edge_(\d+|root)_(\d+)_\d+$/.exec(text) ?? [];
  if (to) return { kind: 'edge', from: from === 'root' ? undefined : Number(from), to: Number(to) };
  const [, id, offset] = /^getter_(\d+)_(\d+)$/.exec(text) ?? [];
  return id ? { kind: 'getter', id: Number(id), offset: Number(offset) } : undefined;
}
