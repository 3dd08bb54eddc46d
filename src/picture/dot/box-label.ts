/** Builds the HTML-like labels of an object's box and of the box that lists the roots. */
import { drawnSharingOf } from '../../graph/analysis/sharing.ts';
import { countOf, formatCount } from '../../graph/snapshot/labels.ts';
import type { Snapshot } from '../../graph/snapshot/snapshot.ts';
import { typeLabelOf } from '../../graph/snapshot/type-labels.ts';
import { removedRowsOf } from '../fold/removed-objects.ts';
import type { Box, Row, View } from '../fold/view.ts';
import { MAX_COLUMNS, ROOTS_STYLE, tableHtml, type Cell } from './cells.ts';
import { fitOldValues, removedRowCells, withBackground, withChange, withOldValue } from './change-cells.ts';
import type { ContentCells } from './content-cells.ts';
import type { Decoration, Decorations } from './decorations.ts';
import { elementId } from './element-ids.ts';
import { MARKS } from './marks.ts';
import { rowCells, withPorts } from './row-cells.ts';
import { fitTypeLabel } from './text.ts';
import { unreadableLines } from './unreadable-lines.ts';

/** The width, in characters, of a name and its value together in the picture of a large value. */
const COMPACT_COLUMNS = 36;
const FOCUS_STYLE = { colour: 'focus', background: 'focusBackground' } as const;

/** What all the labels of one picture have in common. */
export interface LabelContext {
  view: View;
  contents: ContentCells;
  decorations: Decorations;
}

export function boxLabel(context: LabelContext, { object, rows }: Box, decoration: Decoration): string {
  const { view } = context;
  const { snapshot } = view;
  const shared = drawnSharingOf(snapshot).isShared(object);
  const caption = captionOf(decoration, object === view.focus);
  const body = [...rows.map((row) => decoratedRow(context, row, decoration)), ...removedRows(view, object)];
  const heading = [headerCells(view, object, decoration), ...summaryLines(snapshot, object, decoration)];
  const lines = heading.concat(body.map(withPorts));
  if (view.isCompact && object !== view.focus) limitWidths(lines);
  if (decoration.changes) fitOldValues(lines);
  lines.push(...unreadableLines(snapshot, object));
  if (snapshot.omitted(object) > 0 || snapshot.isUnopened(object)) lines.push([moreCell(snapshot, object)]);
  if (caption) lines.push([caption]);
  return tableHtml(lines, {
    colour: shared ? 'sharedBorder' : (caption?.colour ?? 'border'),
    background: 'box',
    width: shared ? 2 : 1,
    style: snapshot.isUnopened(object) ? 'dashed' : undefined,
    faded: decoration.faded,
  });
}

export function rootsLabel({ view, contents, decorations }: LabelContext): string {
  const lines = view.snapshot.head.roots.map((root, index) => {
    const isUnavailable = root.unreadable !== undefined;
    const name: Cell = {
      text: root.name,
      colour: isUnavailable ? 'muted' : 'rootText',
      face: isUnavailable || root.weak ? 'i' : 'b',
    };
    const cells = [name, contents.root(root)];
    const change = decorations.roots[index];
    // A changed root gets no background, which would stick out of the box's rounded corners.
    return withPorts(change ? cells.concat(withBackground(withChange([], change), undefined)) : cells, index);
  });
  fitOldValues(lines);
  return tableHtml(lines, ROOTS_STYLE);
}

/** Limits the width of names and values, because one wide box would widen its whole column. */
function limitWidths(lines: Cell[][]): void {
  const pairs = lines.slice(1).filter((cells) => cells.length > 1);
  const longest = pairs.reduce((most, [name]) => Math.max(most, name!.text.length), 0);
  const nameColumns = Math.min(longest, COMPACT_COLUMNS / 2);
  for (const [name, value] of pairs) {
    name!.maxColumns = COMPACT_COLUMNS / 2;
    value!.maxColumns = COMPACT_COLUMNS - nameColumns;
  }
}

function headerCells({ snapshot, changes }: View, object: number, { added, group }: Decoration): Cell[] {
  const sharing = drawnSharingOf(snapshot);
  const shared = sharing.isShared(object);
  const markBackground = group ? MARKS[group.colour].background : added ? MARKS.added.background : 'header';
  const background = shared ? 'sharedHeader' : markBackground;
  const type = fitTypeLabel(typeLabelOf(snapshot, object, changes?.before), MAX_COLUMNS);
  const serial = `#${snapshot.id(object)}`;
  const text = shared ? `${serial} shared ×${formatCount(sharing.countReferences(object))}` : serial;
  // When several variables walk a structure, a box is shared at one step and not at the next. Reserving space for
  // the count keeps the box's width constant.
  const minColumns = snapshot.head.roots.length > 1 ? `${serial} shared ×2`.length : 0;
  return [
    { text: type, colour: 'type', face: 'b', background, port: 'w' },
    { text, colour: shared ? 'sharedText' : 'muted', background, port: 'e', minColumns },
  ];
}

function summaryLines(snapshot: Snapshot, object: number, { changes }: Decoration): Cell[][] {
  const text = snapshot.summary(object);
  const cell: Cell = { text: text ?? '', colour: 'muted', face: 'i' };
  if (changes?.summary)
    return [withBackground([cell], MARKS.changed.background), withOldValue([], changes.summary.before ?? '')];
  return text ? [[cell]] : [];
}

function decoratedRow(context: LabelContext, row: Row, { changes }: Decoration): Cell[] {
  const { view, contents, decorations } = context;
  const cells = rowCells(view.snapshot, contents, row);
  if (row.kind === 'gap') return cells;
  const lastField = row.kind === 'entry' ? row.field + 1 : row.field;
  const change = changes?.fields.get(lastField) ?? changes?.fields.get(row.field);
  const group = decorations.highlights?.ofField(row.field) ?? decorations.highlights?.ofField(lastField);
  if (group) cells[0]!.face = 'b';
  if (change) return withChange(cells, change);
  return group ? withBackground(cells, MARKS[group.colour].background) : cells;
}

function removedRows({ snapshot, changes }: View, object: number): Cell[][] {
  if (!changes?.indexedChangesOf(object)) return [];
  const { drawn, count } = removedRowsOf(changes, object);
  const old = changes.before.indexOf(snapshot.id(object));
  const lines = drawn.map((field) =>
    removedRowCells(changes.before, old, field).map((cell): Cell => ({ ...cell, face: 's' })),
  );
  if (count > drawn.length)
    lines.push([{ text: `… ${formatCount(count - drawn.length)} more removed`, colour: 'removed' }]);
  return lines.map((cells) => withBackground(cells, MARKS.removed.background));
}

function moreCell(snapshot: Snapshot, object: number): Cell {
  const omitted = snapshot.omitted(object);
  const text = omitted > 0 ? `+ ${countOf(omitted, 'field')} not loaded` : '+ not opened';
  const id = elementId({ kind: 'more', id: snapshot.id(object) });
  const action = { id, hint: 'Not yet read from the program' };
  return { text, colour: 'moreText', face: 'i', background: 'more', action };
}

/** Separates the parts of a caption. The legend relies on the highlight's label being the first part. */
export const CAPTION_SEPARATOR = ', ';

/** The last line of a box, which repeats in words what the box's colours mean. */
function captionOf({ added, changes, lookAlikeOf, group }: Decoration, isFocus: boolean): Cell | undefined {
  const parts = [
    group?.label,
    added && MARKS.added.label,
    changes && (changes.reordered ? 'reordered' : MARKS.changed.label),
    changes?.type && `was ${changes.type.before}`,
    lookAlikeOf !== undefined && `${MARKS.lookAlike.label} of #${lookAlikeOf}`,
    isFocus && 'focus',
  ].filter(Boolean);
  if (parts.length === 0) return undefined;
  const mark = group?.colour ?? (added ? 'added' : changes && 'changed');
  const { colour, background } = mark ? MARKS[mark] : FOCUS_STYLE;
  const text = parts.join(CAPTION_SEPARATOR);
  return { text, colour, background, face: 'b', size: 'caption', keepsColour: true };
}
