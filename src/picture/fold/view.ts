/** A `View` is the part of a snapshot that is drawn. fold.ts produces it, and picture/dot turns it into DOT. */
import type { Changes } from '../../graph/history/changes.ts';
import { nextRow, startsEntry } from '../../graph/snapshot/map-entries.ts';
import type { Snapshot } from '../../graph/snapshot/snapshot.ts';

/** `first`, `second` and `both` are for comparing two things. Every other highlight is a `match`. */
export type HighlightColour = 'match' | 'first' | 'second' | 'both';

/** Objects that a query highlights in the same way. Objects and fields are indices into the snapshot. */
export interface HighlightGroup {
  /** A word or two for the group's boxes and the legend, such as `only a`, `duplicate 2` or `cycle`. */
  label: string;
  colour: HighlightColour;
  /** The most important objects come first, because the drawing budget may not cover them all. */
  objects: ArrayLike<number>;
  /** The fields to draw and highlight. By default, the references between the group's objects are highlighted. */
  fields?: ArrayLike<number>;
}

/** Everything that a query highlights. An object that is in several groups is shown in the first of them. */
export interface Highlight {
  groups: readonly HighlightGroup[];
}

/** What the picture marks, and gives extra lines of its drawing budget. */
export interface Emphasis {
  /** The changes from the earlier pause to the drawn snapshot. */
  changes?: Changes;
  highlight?: Highlight;
}

/** What is notable inside a fold or a gap. `changed` includes new objects, and `unloaded` means uncaptured fields. */
export type ContentFlag = 'shared' | 'changed' | 'matching' | 'unloaded' | 'unreadable';

/** Describes the objects or rows in a fold or a gap. `unfold(folds, key)` draws more of them. */
export interface FoldSummary {
  /** A formatted `FoldAction`. It has only letters, digits and underscores, so it is safe in an element's id. */
  key: string;
  count: number;
  flags: ContentFlag[];
}

/** All the references from one gap or fold to one object, drawn as a single edge. */
export interface Bundle {
  target: number;
  weak: boolean;
  /** The references come from the subtrees of a gap's rows, and not from those rows themselves. */
  indirect: boolean;
  /** All the references are back pointers. */
  isBackPointer: boolean;
  count: number;
}

export type Row =
  | { kind: 'field'; field: number }
  /** A map's entry: `field` is its key, and the next field its value. */
  | { kind: 'entry'; field: number }
  /** Replaces a run of a collection's items, or all undrawn `named` fields. `objects` counts their subtrees. */
  | { kind: 'gap'; collapsed: FoldSummary; named: boolean; objects: number; bundles: Bundle[] };

export interface Box {
  object: number;
  rows: Row[];
}

export interface TypeCount {
  type: string;
  count: number;
}

/** One box that replaces undrawn objects: a run of a chain, or an object and its subtree. */
export interface Fold {
  /** The first of the folded objects. */
  object: number;
  collapsed: FoldSummary;
  /** The types of the folded objects, most common first. */
  types: TypeCount[];
  /** For a chain, the label of its forward field, and of its backward field if it is doubly linked. */
  chainFieldLabels?: string[];
  bundles: Bundle[];
}

/** What is drawn of a snapshot. What the capture itself omitted is recorded in the snapshot, not here. */
export interface View extends Emphasis {
  snapshot: Snapshot;
  boxes: Box[];
  folds: Fold[];
  /** The object that the picture is drawn around. By default it is drawn from the roots. */
  focus?: number;
  /** The value is large, so each box shows only a few rows. */
  isCompact?: boolean;
  isDrawn(object: number): boolean;
  /** The fold at which an edge to an undrawn object ends. Undefined if the user has hidden the object's type. */
  foldAt(object: number): Fold | undefined;
}

/** A view of every object and every field, with nothing folded. */
export function wholeView(snapshot: Snapshot, emphasis: Emphasis = {}): View {
  const boxes = Array.from({ length: snapshot.size }, (_, object): Box => {
    const rows: Row[] = [];
    const end = snapshot.endField(object);
    for (let field = snapshot.firstField(object); field < end; field = nextRow(snapshot, object, field)) {
      rows.push(rowAt(snapshot, object, field));
    }
    return { object, rows };
  });
  return { ...emphasis, snapshot, boxes, folds: [], isDrawn: () => true, foldAt: () => undefined };
}

export function rowAt(snapshot: Snapshot, object: number, field: number): Row {
  return { kind: startsEntry(snapshot, object, field) ? 'entry' : 'field', field };
}
