import type { Changes } from '../../graph/history/changes.ts';
import { nextRow, startsEntry } from '../../graph/snapshot/map-entries.ts';
import type { Snapshot } from '../../graph/snapshot/snapshot.ts';

/** `first`, `second` and `both` are for a comparison of two. Anything else is a `match`. */
export type Tone = 'match' | 'first' | 'second' | 'both';

/** Objects that a question lights alike. They and the fields are indices into the snapshot, of any number. */
export interface HighlightGroup {
  /** A word or two, shown on each of its boxes and in the legend: `only a`, `twin 2`, `cycle`. */
  label: string;
  tone: Tone;
  /** The most telling first, since the drawing budget may not reach them all. */
  objects: ArrayLike<number>;
  /** The rows to draw and light. Without them, the references among the lit objects are lit. */
  fields?: ArrayLike<number>;
}

/** What a question lights. An object in several groups is shown in the first. */
export interface Highlight {
  groups: readonly HighlightGroup[];
}

/** What a picture marks, and spends its budget on first. */
export interface Emphasis {
  /** What led to the snapshot that is drawn. */
  changes?: Changes;
  highlight?: Highlight;
}

/** What makes an object or a row worth drawing. `changed` takes in what is new, and `unloaded` has fields left to capture. */
export type ContentFlag = 'shared' | 'changed' | 'matching' | 'unloaded' | 'unreadable';

/** Something captured but not drawn. `unfold(folds, key)` draws more of it. */
export interface Collapsed {
  /** Letters, digits and underscores. */
  key: string;
  count: number;
  /** What is worth knowing of the objects and rows in it. */
  holds: ContentFlag[];
}

/** The references from a gap or a fold to one object, which is drawn or is where a fold is entered. */
export interface Bundle {
  target: number;
  weak: boolean;
  /** They leave the objects behind a gap's rows, and not the rows themselves. */
  indirect: boolean;
  /** They are all back pointers. */
  back: boolean;
  count: number;
}

export type Row =
  | { kind: 'field'; field: number }
  /** A map's entry: `field` is its key, and the next field its value. */
  | { kind: 'entry'; field: number }
  /** A run of hidden slots, or all the hidden rows that are `named`. The cut counts them, and `objects` what is behind. */
  | { kind: 'gap'; cut: Collapsed; named: boolean; objects: number; bundles: Bundle[] };

export interface Box {
  object: number;
  rows: Row[];
}

export interface TypeCount {
  type: string;
  count: number;
}

/** A box that stands for hidden objects, which the cut counts: a run of a chain, or an object and all behind it. */
export interface Fold {
  /** The first of them. */
  object: number;
  cut: Collapsed;
  /** The most common first. */
  types: TypeCount[];
  /** The labels of the fields that link a chain: onward, and back if it is doubly linked. */
  linkedBy?: string[];
  bundles: Bundle[];
}

/** What is drawn of a snapshot. What the capture itself left out is not here: the snapshot tells that. */
export interface View extends Emphasis {
  snapshot: Snapshot;
  boxes: Box[];
  folds: Fold[];
  /** The object around which it is drawn, if not the roots. */
  focus?: number;
  /** It is of a large value, so its boxes show few rows. */
  isCompact?: boolean;
  isDrawn(object: number): boolean;
  /** The fold at which arrows to a hidden object end. None for an object of a type that the user has hidden. */
  foldAt(object: number): Fold | undefined;
}

/** Every object and every field. */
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
