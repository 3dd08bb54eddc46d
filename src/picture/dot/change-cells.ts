import type { Change } from '../../graph/history/changes.ts';
import type { Content } from '../../graph/snapshot/pause-json.ts';
import type { Snapshot } from '../../graph/snapshot/snapshot.ts';
import { rowAt } from '../fold/view.ts';
import { MAX_COLUMNS, type Cell } from './cells.ts';
import { ContentCells } from './content-cells.ts';
import { rowCells } from './row-cells.ts';

/** An old value may widen its box by this many characters. The gutter has room for most of them. */
const OLD_VALUE_COLUMNS = 9;

/** The row on a wash, and after it what it held, struck through, or the word `new`. */
export function markChange(
  cells: Cell[],
  { change, before, after }: Change<Content & { inherited?: true }>,
): Cell[] {
  if (change === 'appeared')
    return washed([...cells, { text: 'new', colour: 'added', size: 'aside' }], 'addedWash');
  const held = before?.ref === undefined ? (before?.value ?? '?') : `#${before.ref}`;
  const onlyMoved =
    before?.inherited !== after?.inherited && before?.ref === after?.ref && before?.value === after?.value;
  return markOld(cells, onlyMoved ? (before?.inherited ? 'inherited' : 'own') : held);
}

export function markOld(cells: Cell[], text: string): Cell[] {
  return washed([...cells, { text, colour: 'gone', face: 's', size: 'aside' }], 'changedWash');
}

export function washed(cells: Cell[], fill: Cell['fill']): Cell[] {
  return cells.map((cell) => ({ ...cell, fill }));
}

/** Shortens the old values of a box to the room that its longest value leaves, and a little more. */
export function fitOldValues(lines: Cell[][]): void {
  const longest = (rows: Cell[][]): number =>
    rows.reduce((most, cells) => Math.max(most, Math.min(MAX_COLUMNS, cells[1]?.text.length ?? 0)), 0);
  const marked = lines.filter((cells) => cells.length > 2);
  const maxColumns = OLD_VALUE_COLUMNS + longest(lines) - longest(marked);
  for (const cells of marked) cells[2]!.maxColumns = maxColumns;
}

/** A row of an earlier pause. Nothing in it can be clicked. */
export function formerRow(before: Snapshot, object: number, field: number): Cell[] {
  const contents = new ContentCells({ snapshot: before, isDrawn: () => true, foldAt: () => undefined });
  return rowCells(before, contents, rowAt(before, object, field)).map(({ text }) => ({
    text,
    colour: 'gone',
  }));
}
