import { drawnSharingOf } from '../../graph/analysis/sharing.ts';
import { countOf, formatCount } from '../../graph/snapshot/labels.ts';
import type { Snapshot } from '../../graph/snapshot/snapshot.ts';
import { typeLabelOf } from '../../graph/snapshot/type-labels.ts';
import type { Box, Row, View } from '../fold/view.ts';
import { MAX_COLUMNS, tableHtml, type Cell } from './cells.ts';
import { fitOldValues, formerRow, markChange, markOld, washed } from './change-cells.ts';
import type { ContentCells } from './content-cells.ts';
import type { Decoration, Decorations } from './decorations.ts';
import { elementId } from './element-ids.ts';
import { rowCells, withPorts } from './row-cells.ts';
import { fitTypeLabel } from './text.ts';
import { unreadableLines } from './unreadable-lines.ts';

const BRIEF_COLUMNS = 36;

/** What every label of one picture draws on. */
export interface Sources {
  view: View;
  contents: ContentCells;
  standings: Decorations;
}

export function boxLabel(sources: Sources, { object, rows }: Box, standing: Decoration): string {
  const { snapshot } = sources.view;
  const shared = drawnSharingOf(snapshot).isShared(object);
  const caption = captionOf(standing, object === sources.view.focus);
  const body = [
    ...rows.map((row) => markedRow(sources, row, standing)),
    ...lostRows(sources.view, object, standing),
  ];
  const lines = [header(sources.view, object, standing), ...summaryLines(snapshot, object, standing)].concat(
    body.map(withPorts),
  );
  if (sources.view.isCompact && object !== sources.view.focus) narrow(lines);
  if (standing.changes) fitOldValues(lines);
  lines.push(...unreadableLines(snapshot, object));
  if (snapshot.omitted(object) > 0 || snapshot.isUnopened(object)) lines.push([moreCell(snapshot, object)]);
  if (caption) lines.push([caption]);
  return tableHtml(lines, {
    colour: shared ? 'sharedBorder' : (caption?.colour ?? 'border'),
    fill: 'box',
    width: shared ? 2 : 1,
    style: snapshot.isUnopened(object) ? 'dashed' : undefined,
    faded: standing.faded,
  });
}

export function rootsLabel({ view, contents, standings }: Sources): string {
  const lines = view.snapshot.head.roots.map((root, index) => {
    const lapsed = root.unreadable !== undefined;
    const name: Cell = {
      text: root.name,
      colour: lapsed ? 'muted' : 'rootText',
      face: lapsed || root.weak ? 'i' : 'b',
    };
    const cells = [name, contents.root(root)];
    const change = standings.roots[index];
    // A wash would stick out of the rounded corners.
    return withPorts(change ? cells.concat(washed(markChange([], change), undefined)) : cells, index);
  });
  fitOldValues(lines);
  return tableHtml(lines, { colour: 'rootBorder', fill: 'roots', style: 'rounded' });
}

/** A long text would widen its box, and so its whole column. */
function narrow(lines: Cell[][]): void {
  const pairs = lines.slice(1).filter((cells) => cells.length > 1);
  const longest = pairs.reduce((most, [name]) => Math.max(most, name!.text.length), 0);
  const taken = Math.min(longest, BRIEF_COLUMNS / 2);
  for (const [name, value] of pairs) {
    name!.maxColumns = BRIEF_COLUMNS / 2;
    value!.maxColumns = BRIEF_COLUMNS - taken;
  }
}

function header({ snapshot, changes }: View, object: number, { added, group }: Decoration): Cell[] {
  const sharing = drawnSharingOf(snapshot);
  const shared = sharing.isShared(object);
  const plain = group ? (`${group.tone}Wash` as const) : added ? 'addedWash' : 'header';
  const fill = shared ? 'sharedHeader' : plain;
  const type = fitTypeLabel(typeLabelOf(snapshot, object, changes?.before), MAX_COLUMNS);
  const serial = `#${snapshot.id(object)}`;
  const text = shared ? `${serial} shared ×${formatCount(sharing.countReferences(object))}` : serial;
  // Where several variables walk a structure, boxes are shared at one step and not at the next. Their width stays.
  const minColumns = snapshot.head.roots.length > 1 ? `${serial} shared ×2`.length : 0;
  return [
    { text: type, colour: 'type', face: 'b', fill, port: 'w' },
    { text, colour: shared ? 'sharedText' : 'muted', fill, port: 'e', minColumns },
  ];
}

function summaryLines(snapshot: Snapshot, object: number, { changes }: Decoration): Cell[][] {
  const text = snapshot.summary(object);
  const cell: Cell = { text: text ?? '', colour: 'muted', face: 'i' };
  if (changes?.summary) return [washed([cell], 'changedWash'), markOld([], changes.summary.before ?? '')];
  return text ? [[cell]] : [];
}

function markedRow({ view, contents, standings }: Sources, row: Row, { changes }: Decoration): Cell[] {
  const cells = rowCells(view.snapshot, contents, row);
  if (row.kind === 'gap') return cells;
  const last = row.kind === 'entry' ? row.field + 1 : row.field;
  const change = changes?.fields.get(last) ?? changes?.fields.get(row.field);
  const group = standings.lights?.ofField(row.field) ?? standings.lights?.ofField(last);
  if (group) cells[0]!.face = 'b';
  if (change) return markChange(cells, change);
  return group ? washed(cells, `${group.tone}Wash`) : cells;
}

function lostRows({ snapshot, changes }: View, object: number, standing: Decoration): Cell[][] {
  if (!changes || !standing.changes) return [];
  const { lostRows: fields, lostCount } = standing.changes;
  const old = changes.before.indexOf(snapshot.id(object));
  const lines = fields.map((field) =>
    formerRow(changes.before, old, field).map((cell): Cell => ({ ...cell, face: 's' })),
  );
  if (lostCount > fields.length)
    lines.push([{ text: `… ${formatCount(lostCount - fields.length)} more removed`, colour: 'gone' }]);
  return lines.map((cells) => washed(cells, 'goneWash'));
}

function moreCell(snapshot: Snapshot, object: number): Cell {
  const omitted = snapshot.omitted(object);
  return {
    text: omitted > 0 ? `+ ${countOf(omitted, 'field')} not loaded` : '+ not opened',
    colour: 'moreText',
    face: 'i',
    fill: 'more',
    action: {
      id: elementId({ kind: 'more', id: snapshot.id(object) }),
      hint: 'Not yet read from the program',
    },
  };
}

/** Between the parts of a caption. The answer's label is the first. */
export const CAPTION_JOINT = ', ';

/** The foot of a box, which says in words what its colours say. */
export function captionOf(
  { added, changes, lookAlikeOf, group }: Decoration,
  isFocus = false,
): Cell | undefined {
  const parts = [
    group?.label,
    added && 'new',
    changes && (changes.reordered ? 'reordered' : 'changed'),
    changes?.type && `was ${changes.type.before}`,
    lookAlikeOf !== undefined && `look-alike of #${lookAlikeOf}`,
    isFocus && 'focus',
  ].filter(Boolean);
  if (parts.length === 0) return undefined;
  const colour = group?.tone ?? (added ? 'added' : changes ? 'changed' : 'focus');
  return {
    text: parts.join(CAPTION_JOINT),
    colour,
    fill: `${colour}Wash`,
    face: 'b',
    size: 'caption',
    vivid: true,
  };
}
