import { countOf, formatCount } from '../../graph/snapshot/labels.ts';
import type { Snapshot } from '../../graph/snapshot/snapshot.ts';
import type { Fold } from '../fold/view.ts';
import { tableHtml, type Cell } from './cells.ts';
import { holdsText } from './content-cells.ts';
import { fitTypeLabel } from './text.ts';

const MAIN_TYPES = 3;
const NAME_COLUMNS = 22;

/** A fold's note takes the colour of the first of these that it holds. */
const TRAIT_COLOURS = [
  ['matching', 'match'],
  ['changed', 'changed'],
  ['shared', 'sharedText'],
  ['unloaded', 'sharedText'],
] as const;

const short = (name: string): string => fitTypeLabel(name, NAME_COLUMNS);
const note = (text: string): Cell[] => [{ text, colour: 'muted', size: 'caption' }];

/** A fold's box: how many objects it stands for, their main types, and what among them is worth a look. */
export function foldLabel(
  snapshot: Snapshot,
  { object, cut, types, linkedBy }: Fold,
  faded: boolean,
): string {
  const { count, holds } = cut;
  const only = types.length === 1 ? short(types[0]!.type) : undefined;
  const many = only === undefined ? countOf(count, 'object') : `${formatCount(count)} × ${only}`;
  const title = count === 1 ? `${only} #${snapshot.id(object)}` : many;
  const lines: Cell[][] = [[{ text: title, colour: 'cutText', face: 'b', port: 'w' }]];
  if (linkedBy !== undefined && count > 1) lines.push(note(`chained by ${linkedBy.map(short).join(', ')}`));
  if (only === undefined) {
    const main = types.slice(0, MAIN_TYPES);
    lines.push(...main.map(({ type, count }) => note(`${formatCount(count)} × ${short(type)}`)));
    if (types.length > main.length)
      lines.push(note(`and ${countOf(types.length - main.length, 'more type')}`));
  }
  const rows = snapshot.endField(object) - snapshot.firstField(object);
  if (count === 1 && rows > 0) lines.push(note(sizeOf(snapshot, object)));
  if (count === 1 && snapshot.isUnopened(object)) lines.push(note('not opened'));
  if (holds.length > 0) {
    const colour = TRAIT_COLOURS.find(([trait]) => holds.includes(trait))?.[1] ?? 'muted';
    lines.push([{ text: holdsText(holds), colour, face: 'b', size: 'caption' }]);
  }
  return tableHtml(lines, { colour: 'cutText', fill: 'cut', style: 'dashed', faded });
}

function sizeOf(snapshot: Snapshot, object: number): string {
  const [start, end] = [snapshot.firstField(object), snapshot.endField(object)];
  let entries = 0;
  for (let field = start; field < end; field++) if (snapshot.kind(field) === 'key') entries++;
  return entries > 0 ? countOf(entries, 'entry', 'entries') : countOf(end - start, 'field');
}
