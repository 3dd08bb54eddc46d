/**
 * What the picture's SVG promises to whoever shows it. Each mark is the `id` of a `<g>`, and holds only our own
 * words and numbers. To learn what was clicked, go up from the target to the first id that `parseMark` knows.
 * Colours are in palette.ts. Any monospace font up to 0.62 em wide fits the cells.
 */
export type PictureElement =
  /** An object's box. */
  | { kind: 'box'; id: number }
  /** The box of an object that left. */
  | { kind: 'ghost'; id: number }
  /** The box of a fold, by its first object. */
  | { kind: 'fold'; id: number }
  /** A box of the overview by type. */
  | { kind: 'type'; index: number }
  /** The box that names the roots. */
  | { kind: 'roots' }
  /** An edge between two ids. It has no `from` if it leaves a root. */
  | { kind: 'edge'; from: number | undefined; to: number }
  /** Something folded away: give `key` to `unfold`. */
  | { kind: 'cut'; key: string }
  /** Something not captured: capture more of this object. */
  | { kind: 'more'; id: number }
  /** A getter's row. Its field is `snapshot.firstField(snapshot.indexOf(id)) + offset`. */
  | { kind: 'getter'; id: number; offset: number };

/** The classes of vertices and edges, beside Graphviz's own `node` and `edge`. */
export const CLASSES = {
  box: 'box',
  roots: 'roots',
  /** A shared object's box, and the strong edges into it. */
  shared: 'shared',
  unopened: 'unopened',
  /** The box of an object that could not be read, or has a field that could not. */
  unreadable: 'unreadable',
  weak: 'weak',
  /** An edge from a root. */
  root: 'root',
  /** An edge to a map's key. */
  key: 'key',
  /** An edge that stands for references in hidden rows. */
  bundle: 'bundle',
  /** A bundle that leaves the hidden objects behind those rows. */
  trail: 'trail',
  /** A back pointer that is drawn faintly. */
  back: 'back',
  fold: 'fold',
  focus: 'focus',
  /** A box of the overview by type. */
  type: 'type',
  /** A new object's box, and the edges of new fields. */
  added: 'added',
  /** A mutated object's box, and the edges of references that now lead elsewhere. */
  changed: 'changed',
  /** The box of an object that took the place of another that read the same. */
  lookAlike: 'look-alike',
  /** The box of an object that left, and the references that it had. */
  ghost: 'ghost',
  /** The box of the roots while one is followed, and that root's edge. */
  followed: 'followed',
  /** The box of the roots while one cannot be read. */
  lapsed: 'lapsed',
  /** What is part of the answer, and what is not. */
  lit: 'lit',
  faded: 'faded',
} as const;

/** The `class` attribute for these flags. */
export function classList(flags: Partial<Record<keyof typeof CLASSES, boolean>>): string | undefined {
  const names = (Object.keys(flags) as (keyof typeof CLASSES)[]).filter((name) => flags[name]);
  return names.map((name) => CLASSES[name]).join(' ') || undefined;
}

/** A box's id is also its vertex's name. `serial` tells apart edges, or cuts, that are otherwise alike. */
export function elementId(mark: PictureElement, serial = 0): string {
  switch (mark.kind) {
    case 'box':
      return `o${mark.id}`;
    case 'ghost':
      return `ghost${mark.id}`;
    case 'fold':
      return `fold${mark.id}`;
    case 'type':
      return `type${mark.index}`;
    case 'roots':
      return 'roots';
    case 'edge':
      return `edge_${mark.from ?? 'root'}_${mark.to}_${serial}`;
    case 'cut':
      return `cut_${mark.key}_${serial}`;
    case 'more':
      return `more_${mark.id}`;
    case 'getter':
      return `getter_${mark.id}_${mark.offset}`;
  }
}

export function parseElementId(elementId: string): PictureElement | undefined {
  // Graphviz puts this before the id of a cell.
  const text = elementId.replace(/^a_/, '');
  if (text === 'roots') return { kind: 'roots' };
  if (/^o\d+$/.test(text)) return { kind: 'box', id: Number(text.slice(1)) };
  if (/^ghost\d+$/.test(text)) return { kind: 'ghost', id: Number(text.slice('ghost'.length)) };
  if (/^fold\d+$/.test(text)) return { kind: 'fold', id: Number(text.slice('fold'.length)) };
  if (/^type\d+$/.test(text)) return { kind: 'type', index: Number(text.slice('type'.length)) };
  if (/^more_\d+$/.test(text)) return { kind: 'more', id: Number(text.slice('more_'.length)) };
  const [, key] = /^cut_(\w+)_\d+$/.exec(text) ?? [];
  if (key) return { kind: 'cut', key };
  const [, from, to] = /^edge_(\d+|root)_(\d+)_\d+$/.exec(text) ?? [];
  if (to) return { kind: 'edge', from: from === 'root' ? undefined : Number(from), to: Number(to) };
  const [, id, offset] = /^getter_(\d+)_(\d+)$/.exec(text) ?? [];
  return id ? { kind: 'getter', id: Number(id), offset: Number(offset) } : undefined;
}
