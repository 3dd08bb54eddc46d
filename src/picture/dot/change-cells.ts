/** The cells that show how a row changed since the earlier pause. */
import type { Change } from '../../graph/history/changes.ts';
import type { Content } from '../../graph/snapshot/pause-json.ts';
import type { Snapshot } from '../../graph/snapshot/snapshot.ts';
import { rowAt } from '../fold/view.ts';
import { MAX_COLUMNS, type Cell } from './cells.ts';
import { ContentCells } from './content-cells.ts';
import { MARKS } from './marks.ts';
import { rowCells } from './row-cells.ts';

/** An old value may widen its box by this many characters, most of which fit in the gap between columns. */
const OLD_VALUE_COLUMNS = 9;

/** Colours a changed row, and appends its old value struck through, or the word "new". */
export function withChange(
  cells: Cell[],
  { change, before, after }: Change<Content & { inherited?: true }>,
): Cell[] {
  const { label, colour, background } = MARKS.added;
  if (change === 'added')
    return withBackground([...cells, { text: label, colour, size: 'aside' }], background);
  const oldValue = before?.ref === undefined ? (before?.value ?? '?') : `#${before.ref}`;
  const onlyInheritanceChanged =
    before?.inherited !== after?.inherited && before?.ref === after?.ref && before?.value === after?.value;
  return withOldValue(cells, onlyInheritanceChanged ? (before?.inherited ? 'inherited' : 'own') : oldValue);
}

export function withOldValue(cells: Cell[], text: string): Cell[] {
  const oldValue: Cell = { text, colour: MARKS.oldValue.colour, face: 's', size: 'aside' };
  return withBackground([...cells, oldValue], MARKS.changed.background);
}

export function withBackground(cells: Cell[], background: Cell['background']): Cell[] {
  return cells.map((cell) => ({ ...cell, background }));
}

/** Truncates the old values in a box, so that they widen it by no more than OLD_VALUE_COLUMNS. */
export function fitOldValues(lines: Cell[][]): void {
  const longest = (rows: Cell[][]): number =>
    rows.reduce((most, cells) => Math.max(most, Math.min(MAX_COLUMNS, cells[1]?.text.length ?? 0)), 0);
  const changedRows = lines.filter((cells) => cells.length > 2);
  const maxColumns = OLD_VALUE_COLUMNS + longest(lines) - longest(changedRows);
  for (const cells of changedRows) cells[2]!.maxColumns = maxColumns;
}

/** The cells of a row of the earlier pause. They are not clickable. */
export function removedRowCells(before: Snapshot, object: number, field: number): Cell[] {
  const contents = new ContentCells({ snapshot: before, isDrawn: () => true, foldAt: () => undefined });
  const cells = rowCells(before, contents, rowAt(before, object, field));
  return cells.map(({ text }) => ({ text, colour: MARKS.removed.colour }));
}
