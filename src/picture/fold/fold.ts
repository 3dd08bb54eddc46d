/**
 * Folding reduces a snapshot of any size to a view that is small enough to read.
 *
 * It works on the breadth-first spanning tree from the roots, in three steps. budget.ts greedily selects the objects
 * and rows to draw, within budgets that are counted in lines of text. partition.ts assigns every other object to a
 * fold (a box) or a gap (a row): an undrawn run of a chain is one fold, and any other object joins the fold or gap
 * that its tree path passes through. contents.ts counts what each fold and gap contains, and bundles its references to
 * the rest of the picture into edges.
 *
 * The invariant is that nothing disappears silently. Apart from what the user has hidden, every reachable object, and
 * every row of a drawn object, is either drawn or counted in exactly one fold or gap. A fold or gap that contains a
 * shared, changed or highlighted object says so.
 */
import { fieldLabel } from '../../graph/snapshot/labels.ts';
import { NO_OBJECT, type Snapshot } from '../../graph/snapshot/snapshot.ts';
import { selectDrawn } from './budget.ts';
import { contentsOf, type PartContents } from './contents.ts';
import { formatFoldAction, initialFoldState, unfold, type FoldState } from './fold-state.ts';
import { isCollectionItem } from './hidden.ts';
import { Partition } from './partition.ts';
import type { Selection } from './selection.ts';
import { rowAt, type Emphasis, type Fold, type Row, type View } from './view.ts';

/** Unfolds the path to an object. Returns `folds` unchanged if the object is already drawn or was not captured. */
export function reveal(snapshot: Snapshot, folds: FoldState, id: number, emphasis: Emphasis = {}): FoldState {
  const object = snapshot.indexOf(id);
  if (object === NO_OBJECT || selectDrawn(snapshot, folds, emphasis).isDrawn(object)) return folds;
  return unfold(folds, formatFoldAction({ kind: 'path', id }));
}

export function foldedView(
  snapshot: Snapshot,
  folds: FoldState = initialFoldState,
  emphasis: Emphasis = {},
): View {
  const selection = selectDrawn(snapshot, folds, emphasis);
  const partition = new Partition(selection);
  const focus = snapshot.indexOf(folds.focus);
  const contents = contentsOf(selection, partition, emphasis, focus);
  // Folds come before gaps in `parts`, so a fold has the same index there and in this list.
  const foldBoxes = partition.parts.flatMap((part, index): Fold | [] => {
    if (part.kind === 'gap') return [];
    const { objects, flags, types, bundles } = contents[index]!;
    const { object, chain } = part;
    const key = formatFoldAction({ kind: 'box', id: snapshot.id(object) });
    const chainFieldLabels = chain?.fields.map((field) => fieldLabel(snapshot, field));
    return { object, collapsed: { key, count: objects, flags }, types, chainFieldLabels, bundles };
  });
  return {
    changes: emphasis.changes,
    highlight: emphasis.highlight,
    snapshot,
    boxes: Array.from(selection.rows.keys(), (object) => ({
      object,
      rows: rowsOf(selection, partition, contents, object),
    })),
    folds: foldBoxes,
    focus: focus === NO_OBJECT ? undefined : focus,
    isCompact: selection.isCompact,
    isDrawn: (object) => selection.isDrawn(object),
    foldAt: (object) =>
      partition.entryPoints.has(object) ? foldBoxes[partition.partOf[object]!] : undefined,
  };
}

/** Merges a box's drawn rows and its gaps in field order. The gap of named fields goes last. */
function rowsOf(selection: Selection, partition: Partition, contents: PartContents[], object: number): Row[] {
  const { snapshot } = selection;
  const positioned = Array.from(selection.rows.get(object)!, (field) => ({
    position: field,
    row: rowAt(snapshot, object, field),
  }));
  for (const index of partition.gaps.get(object) ?? []) {
    const gap = partition.parts[index]!;
    if (gap.kind !== 'gap') continue;
    const { flags, bundles, objects } = contents[index]!;
    const offset = gap.field - snapshot.firstField(object);
    const key = formatFoldAction({ kind: 'rows', id: snapshot.id(object), offset });
    const named = !isCollectionItem(snapshot, gap.field);
    positioned.push({
      position: named ? snapshot.fieldCount : gap.field,
      row: { kind: 'gap', collapsed: { key, count: gap.count, flags }, named, objects, bundles },
    });
  }
  return positioned.sort((a, b) => a.position - b.position).map(({ row }) => row);
}
