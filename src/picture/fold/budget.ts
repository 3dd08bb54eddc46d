import { backPointersOf } from '../../graph/analysis/back-pointers.ts';
import { referencesOf } from '../../graph/analysis/references.ts';
import { drawnSharingOf, MAX_SMALL_GRAPH_SIZE } from '../../graph/analysis/sharing.ts';
import { NO_OBJECT, type Snapshot } from '../../graph/snapshot/snapshot.ts';
import type { FoldState } from './fold-state.ts';
import { parseFoldAction, type FoldAction } from './fold-state.ts';
import { isSlot } from './hidden.ts';
import { changePriorities, highlightPriorities, mostShared, type DrawPriority } from './priorities.ts';
import { endRows, rowsFrom } from './rows.ts';
import { Selection, type Reach, type WayLength } from './selection.ts';
import type { Emphasis } from './view.ts';
import { visibleTreeOf } from './visible-tree.ts';

/** A value of no more objects is drawn whole. One that has been may grow to the second number. */
const SMALL = { atFirst: MAX_SMALL_GRAPH_SIZE, grown: 150 };
const WHOLE: Reach = { lines: Infinity, steps: Infinity };
/** What a larger one gets: about a screenful, and more for each of its first roots. */
const FIRST: Reach = { lines: 60, steps: 2 };
const ROOT_BOXES = 30;
const SHARED = { count: 6, lines: 36 };
/** A shared object with no more holders has their rows drawn. */
const FEW_HOLDERS = 3;
/** For the changes, and as many for the answer. */
const CLAIMED_LINES = 200;
/** A claim draws this many at its turn, since one twin, or one step of a cycle, says nothing. */
const TURN = 6;
const CLAIMED_ROWS_PER_BOX = 12;
const CLAIMED_WAY: WayLength = { whole: 6, last: 1 };
const OPENED: Reach = { lines: 40, steps: 1 };
const OPENED_LINKS = 5;
const OPENED_ROWS = 40;
const OPENED_BY_ROWS: Reach = { lines: 200, steps: 0 };
const OPENED_WAY: WayLength = { whole: 8, last: 1 };
const AROUND_FOCUS: Reach = { lines: 70, steps: 0 };
const FOCUS_REFERRERS = 6;

/**
 * Spends the drawing budget: on the roots and what is nearest, on what is shared, and then on the changes and the
 * answer, which so take no box away. What the user opened or shut comes last.
 */
export function select(snapshot: Snapshot, folds: FoldState, emphasis: Emphasis): Selection {
  const isBrief = snapshot.size > (folds.wasWhole ? SMALL.grown : SMALL.atFirst);
  const selection = new Selection(visibleTreeOf(snapshot, folds.hidden), isBrief);
  const focus = snapshot.indexOf(folds.focus);
  if (focus === NO_OBJECT) {
    drawFromRoots(selection);
    drawShared(selection);
    grant(selection, changePriorities(emphasis.changes));
  } else {
    drawAround(selection, focus);
    grantRows(selection, changePriorities(emphasis.changes));
  }
  grant(selection, highlightPriorities(snapshot, emphasis.highlight));
  for (const opening of folds.opened.flatMap((key) => parseFoldAction(key) ?? [])) open(selection, opening);
  return selection;
}

function drawFromRoots(selection: Selection): void {
  const { snapshot, isCompact } = selection;
  const roots = snapshot.head.roots
    .map(({ ref }) => snapshot.indexOf(ref))
    .filter((root) => root !== NO_OBJECT);
  for (const root of roots.slice(0, ROOT_BOXES)) selection.draw(root);
  selection.spread(roots, isCompact ? FIRST : WHOLE);
}

function drawShared(selection: Selection): void {
  const { snapshot, outline, isCompact } = selection;
  const sharing = drawnSharingOf(snapshot);
  const backPointers = backPointersOf(snapshot);
  const limit = isCompact ? selection.lines + SHARED.lines : Infinity;
  for (const object of mostShared(outline, isCompact ? SHARED.count : SMALL.grown, isCompact)) {
    if (selection.lines >= limit) return;
    selection.draw(object);
    if (sharing.countReferences(object) > FEW_HOLDERS) continue;
    for (const field of referencesOf(snapshot).referrers(object)) {
      if (backPointers.has(field) || snapshot.isWeak(field) || outline.hiddenFields?.[field]) continue;
      const holder = snapshot.owner(field);
      // One gap with an arrow for each shared object reads better than a collection cut into pieces.
      if (
        isCompact ? !selection.rows.has(holder) || isSlot(snapshot, field) : !outline.subtrees.sizes[holder]
      )
        continue;
      selection.drawWayTo(holder, OPENED_WAY);
      selection.drawField(holder, field);
    }
  }
}

/** The object, what it refers to, and its first referrers. */
function drawAround(selection: Selection, focus: number): void {
  const { snapshot, outline } = selection;
  const backPointers = backPointersOf(snapshot);
  selection.draw(focus, endRows(snapshot, focus));
  const referrers = referencesOf(snapshot)
    .referrers(focus)
    .filter((field) => !outline.hiddenFields?.[field]);
  const first = (isBack: boolean): Uint32Array =>
    referrers.filter((field) => backPointers.has(field) === isBack).subarray(0, FOCUS_REFERRERS);
  for (const field of [...first(false), ...first(true)].slice(0, FOCUS_REFERRERS)) {
    const holder = snapshot.owner(field);
    const values = selection
      .usualRows(holder)
      .filter((row) => selection.fieldsOf(holder, [row]).length === 0);
    if (!backPointers.has(field)) selection.draw(holder, selection.isCompact ? values : undefined);
    selection.drawField(holder, field);
  }
  const targets = selection.fieldsOf(focus).map((field) => snapshot.target(field));
  selection.spread(targets, AROUND_FOCUS);
}

/** The claims take turns, until their lines are spent. */
function grant(selection: Selection, claims: DrawPriority[]): void {
  const limit = selection.isCompact ? selection.lines + CLAIMED_LINES : Infinity;
  const longest = claims.reduce((most, { count }) => Math.max(most, count), 0);
  grantRows(selection, claims);
  for (let start = 0; start < longest; start += TURN) {
    for (const claim of claims) {
      for (let index = start; index < Math.min(start + TURN, claim.count); index++) {
        if (selection.lines >= limit) return;
        const object = claim.object(index);
        if (selection.outline.hiddenFields && selection.outline.subtrees.sizes[object] === 0) continue;
        selection.drawWayTo(object, CLAIMED_WAY);
        for (const field of claim.fields(object, CLAIMED_ROWS_PER_BOX)) selection.drawField(object, field);
      }
    }
  }
}

/** The boxes that are drawn anyway show their claimed rows, however far back in the queue they stand. */
function grantRows(selection: Selection, [claim]: DrawPriority[]): void {
  for (const object of selection.rows.keys())
    for (const field of claim?.fields(object, CLAIMED_ROWS_PER_BOX) ?? []) selection.drawField(object, field);
}

function open(selection: Selection, opening: FoldAction): void {
  const { snapshot } = selection;
  const object = snapshot.indexOf(opening.id);
  if (object === NO_OBJECT) return;
  if (opening.kind === 'shut') return selection.shut(object);
  if (opening.kind === 'way')
    return selection.rows.has(object) ? undefined : selection.drawWayTo(object, OPENED_WAY);
  if (opening.kind === 'box') {
    const chain = selection.chains.of(object);
    if (chain) return void selection.drawLinks(chain, object, OPENED_LINKS);
    selection.draw(object);
    return selection.spread([object], selection.isCompact ? OPENED : WHOLE);
  }
  const rows = rowsFrom(snapshot, object, snapshot.firstField(object) + opening.offset, OPENED_ROWS);
  const added = rows.filter((row) => !selection.rows.get(object)?.has(row));
  for (const row of added) selection.drawField(object, row);
  const targets = selection.fieldsOf(object, added).map((field) => snapshot.target(field));
  selection.spread(targets, selection.isCompact ? OPENED_BY_ROWS : WHOLE);
}
