/**
 * Decides what a picture draws. Budgets count lines of text, the picture's unit of size. A value too large to draw in
 * full gets a compact picture, in which a "gap" row replaces each run of undrawn rows.
 */
import { backPointersOf } from '../../graph/analysis/back-pointers.ts';
import { referencesOf } from '../../graph/analysis/references.ts';
import { drawnSharingOf, MAX_SMALL_GRAPH_SIZE } from '../../graph/analysis/sharing.ts';
import { NO_OBJECT, type Snapshot } from '../../graph/snapshot/snapshot.ts';
import { parseFoldAction, type FoldAction, type FoldState } from './fold-state.ts';
import { isCollectionItem } from './hidden.ts';
import { changePriorities, highlightPriorities, mostShared, type DrawPriority } from './priorities.ts';
import { firstAndLastRows, rowsFrom } from './rows.ts';
import { Selection, type ExpansionLimit, type PathLimit } from './selection.ts';
import type { Emphasis } from './view.ts';
import { visibleTreeOf } from './visible-tree.ts';

/** A value with at most this many objects is drawn in full. Once drawn so, it may grow to the second limit. */
const FULL_PICTURE_SIZE = { initial: MAX_SMALL_GRAPH_SIZE, grown: 150 };
const UNLIMITED: ExpansionLimit = { lines: Infinity, depth: Infinity };
/** A larger value gets about a screenful, plus a box for each of its first roots and for its most shared objects. */
const FROM_ROOTS: ExpansionLimit = { lines: 60, depth: 2 };
const ROOT_BOXES = 30;
const SHARED = { count: 6, lines: 36 };
/** The referring rows of a shared object are drawn if it has at most this many referrers. */
const FEW_REFERRERS = 3;

/** The changes get this many extra lines, and a query's highlight gets as many again. */
const PRIORITY_LINES = 200;
/** The round-robin draws this many objects of one DrawPriority at a time, because one duplicate alone shows nothing. */
const OBJECTS_PER_TURN = 6;
const PRIORITY_ROWS_PER_BOX = 12;
const PRIORITY_PATH: PathLimit = { maxSteps: 6, lastSteps: 1 };

/** How much one click on a fold, a chain or a gap draws. */
const UNFOLD_BOX: ExpansionLimit = { lines: 40, depth: 1 };
const UNFOLD_LINKS = 5;
const UNFOLD_ROWS = 40;
const UNFOLD_ROW_TARGETS: ExpansionLimit = { lines: 200, depth: 0 };
const UNFOLD_PATH: PathLimit = { maxSteps: 8, lastSteps: 1 };

const AROUND_FOCUS: ExpansionLimit = { lines: 70, depth: 0 };
const FOCUS_REFERRERS = 6;

/**
 * Chooses what to draw. The budget goes first to the roots and their neighbours, then to shared objects, and then to
 * the changes and the highlight, which therefore add boxes and never displace one. The user's own folds and unfolds
 * are replayed last.
 */
export function selectDrawn(snapshot: Snapshot, folds: FoldState, emphasis: Emphasis): Selection {
  const isCompact =
    snapshot.size > (folds.wasDrawnInFull ? FULL_PICTURE_SIZE.grown : FULL_PICTURE_SIZE.initial);
  const selection = new Selection(visibleTreeOf(snapshot, folds.hidden), isCompact);
  const focus = snapshot.indexOf(folds.focus);
  if (focus === NO_OBJECT) {
    drawFromRoots(selection);
    drawShared(selection);
    drawPriorities(selection, changePriorities(emphasis.changes));
  } else {
    drawAround(selection, focus);
    drawPriorityRows(selection, changePriorities(emphasis.changes));
  }
  drawPriorities(selection, highlightPriorities(snapshot, emphasis.highlight));
  for (const action of folds.actions.flatMap((key) => parseFoldAction(key) ?? []))
    applyAction(selection, action);
  return selection;
}

function drawFromRoots(selection: Selection): void {
  const { snapshot, isCompact } = selection;
  const roots = snapshot.head.roots
    .map(({ ref }) => snapshot.indexOf(ref))
    .filter((root) => root !== NO_OBJECT);
  for (const root of roots.slice(0, ROOT_BOXES)) selection.draw(root);
  selection.expand(roots, isCompact ? FROM_ROOTS : UNLIMITED);
}

function drawShared(selection: Selection): void {
  const { snapshot, visibleTree, isCompact } = selection;
  const sharing = drawnSharingOf(snapshot);
  const backPointers = backPointersOf(snapshot);
  const limit = isCompact ? selection.lines + SHARED.lines : Infinity;
  for (const object of mostShared(visibleTree, isCompact ? SHARED.count : Infinity, isCompact)) {
    if (selection.lines >= limit) return;
    selection.draw(object);
    if (sharing.countReferences(object) > FEW_REFERRERS) continue;
    for (const field of referencesOf(snapshot).referrers(object)) {
      if (backPointers.has(field) || snapshot.isWeak(field) || visibleTree.hiddenFields?.[field]) continue;
      const owner = snapshot.owner(field);
      // A compact picture adds no box for a referrer. Nor does it add a collection's row, because one gap with an edge
      // to each shared object reads better than many small gaps.
      if (isCompact && (!selection.isDrawn(owner) || isCollectionItem(snapshot, field))) continue;
      if (!isCompact && !visibleTree.contains(owner)) continue;
      selection.drawPathTo(owner, UNFOLD_PATH);
      selection.drawField(owner, field);
    }
  }
}

/** Draws the focused object, its first referrers, and the objects that it refers to. */
function drawAround(selection: Selection, focus: number): void {
  const { snapshot, visibleTree } = selection;
  const backPointers = backPointersOf(snapshot);
  selection.draw(focus, firstAndLastRows(snapshot, focus));
  const referrers = referencesOf(snapshot)
    .referrers(focus)
    .filter((field) => !visibleTree.hiddenFields?.[field]);
  const firstReferrers = (isBack: boolean): Uint32Array =>
    referrers.filter((field) => backPointers.has(field) === isBack).subarray(0, FOCUS_REFERRERS);
  for (const field of [...firstReferrers(false), ...firstReferrers(true)].slice(0, FOCUS_REFERRERS)) {
    const owner = snapshot.owner(field);
    const primitiveRows = selection
      .defaultRows(owner)
      .filter((row) => selection.referenceFields(owner, [row]).length === 0);
    if (!backPointers.has(field)) selection.draw(owner, selection.isCompact ? primitiveRows : undefined);
    selection.drawField(owner, field);
  }
  const targets = selection.referenceFields(focus).map((field) => snapshot.target(field));
  selection.expand(targets, AROUND_FOCUS);
}

/** Draws the prioritised objects round-robin, until their extra lines are spent. */
function drawPriorities(selection: Selection, priorities: DrawPriority[]): void {
  const { visibleTree } = selection;
  const limit = selection.isCompact ? selection.lines + PRIORITY_LINES : Infinity;
  const longest = priorities.reduce((most, { count }) => Math.max(most, count), 0);
  drawPriorityRows(selection, priorities);
  for (let start = 0; start < longest; start += OBJECTS_PER_TURN) {
    for (const priority of priorities) {
      for (let index = start; index < Math.min(start + OBJECTS_PER_TURN, priority.count); index++) {
        if (selection.lines >= limit) return;
        const object = priority.object(index);
        if (visibleTree.hiddenFields && !visibleTree.contains(object)) continue;
        selection.drawPathTo(object, PRIORITY_PATH);
        for (const field of priority.fields(object, PRIORITY_ROWS_PER_BOX))
          selection.drawField(object, field);
      }
    }
  }
}

/** Adds prioritised rows to the drawn boxes, whatever the budget. The first priority's `fields` serves them all. */
function drawPriorityRows(selection: Selection, [priority]: DrawPriority[]): void {
  for (const object of selection.rows.keys())
    for (const field of priority?.fields(object, PRIORITY_ROWS_PER_BOX) ?? [])
      selection.drawField(object, field);
}

function applyAction(selection: Selection, action: FoldAction): void {
  const { snapshot } = selection;
  const object = snapshot.indexOf(action.id);
  if (object === NO_OBJECT) return;
  if (action.kind === 'collapse') return selection.collapse(object);
  if (action.kind === 'path')
    return selection.isDrawn(object) ? undefined : selection.drawPathTo(object, UNFOLD_PATH);
  if (action.kind === 'box') {
    const chain = selection.chains.chainOf(object);
    if (chain) return selection.drawLinks(chain, object, UNFOLD_LINKS);
    selection.draw(object);
    return selection.expand([object], selection.isCompact ? UNFOLD_BOX : UNLIMITED);
  }
  const rows = rowsFrom(snapshot, object, snapshot.firstField(object) + action.offset, UNFOLD_ROWS);
  const added = rows.filter((row) => !selection.rows.get(object)?.has(row));
  for (const row of added) selection.drawField(object, row);
  const targets = selection.referenceFields(object, added).map((field) => snapshot.target(field));
  selection.expand(targets, selection.isCompact ? UNFOLD_ROW_TARGETS : UNLIMITED);
}
