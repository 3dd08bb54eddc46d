import { fieldLabel } from '../../graph/snapshot/labels.ts';
import { NO_OBJECT, type Snapshot } from '../../graph/snapshot/snapshot.ts';
import { select } from './budget.ts';
import { contentsOf, type Contents } from './contents.ts';
import { formatFoldAction, initialFoldState, unfold, type FoldState } from './fold-state.ts';
import { isSlot } from './hidden.ts';
import { Partition } from './partition.ts';
import type { Selection } from './selection.ts';
import { rowAt, type Emphasis, type Fold, type Row, type View } from './view.ts';

/** Draws an object and the way to it. Gives `folds` itself if the object is drawn already, or was not captured. */
export function reveal(snapshot: Snapshot, folds: FoldState, id: number, emphasis: Emphasis = {}): FoldState {
  const object = snapshot.indexOf(id);
  if (object === NO_OBJECT || select(snapshot, folds, emphasis).rows.has(object)) return folds;
  return unfold(folds, formatFoldAction({ kind: 'way', id }));
}

/** What is nearest, shared or emphasised, what the user has opened, and folds for all the rest. */
export function foldedView(
  snapshot: Snapshot,
  folds: FoldState = initialFoldState,
  emphasis: Emphasis = {},
): View {
  const selection = select(snapshot, folds, emphasis);
  const partition = new Partition(selection);
  const focus = snapshot.indexOf(folds.focus);
  const contents = contentsOf(selection, partition, emphasis, focus);
  // The folds come first among the parts, so they have the same indices in both lists.
  const all = partition.parts.flatMap((part, index): Fold | [] => {
    if (part.kind === 'gap') return [];
    const inside = contents[index]!;
    const { object, chain } = part;
    return {
      object,
      cut: {
        key: formatFoldAction({ kind: 'box', id: snapshot.id(object) }),
        count: inside.objects,
        holds: inside.holds,
      },
      types: inside.types,
      linkedBy: chain?.fields.map((field) => fieldLabel(snapshot, field)),
      bundles: inside.bundles,
    };
  });
  return {
    changes: emphasis.changes,
    highlight: emphasis.highlight,
    snapshot,
    boxes: Array.from(selection.rows.keys(), (object) => ({
      object,
      rows: rowsOf(selection, partition, contents, object),
    })),
    folds: all,
    focus: focus === NO_OBJECT ? undefined : focus,
    isCompact: selection.isCompact,
    isDrawn: (object) => selection.rows.has(object),
    foldAt: (object) => (partition.entries.has(object) ? all[partition.homes[object]!] : undefined),
  };
}

function rowsOf(
  selection: Selection,
  { parts, gaps }: Partition,
  contents: Contents[],
  object: number,
): Row[] {
  const { snapshot } = selection;
  const placed = Array.from(selection.rows.get(object)!, (field) => ({
    at: field,
    row: rowAt(snapshot, object, field),
  }));
  for (const index of gaps.get(object) ?? []) {
    const gap = parts[index]!;
    if (gap.kind !== 'gap') continue;
    const { holds, bundles, objects } = contents[index]!;
    const key = formatFoldAction({
      kind: 'rows',
      id: snapshot.id(object),
      offset: gap.field - snapshot.firstField(object),
    });
    const named = !isSlot(snapshot, gap.field);
    placed.push({
      at: named ? snapshot.fieldCount : gap.field,
      row: { kind: 'gap', cut: { key, count: gap.count, holds }, named, objects, bundles },
    });
  }
  return placed.sort((a, b) => a.at - b.at).map(({ row }) => row);
}
