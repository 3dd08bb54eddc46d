import { countOf, formatCount } from '../../graph/snapshot/labels.ts';
import type { Snapshot } from '../../graph/snapshot/snapshot.ts';
import type { Fold } from '../fold/view.ts';
import { tableHtml, type Cell } from './cells.ts';
import { contentFlagsText } from './content-cells.ts';
import { fitTypeLabel } from './text.ts';

const MAX_LISTED_TYPES = 3;
const MAX_NAME_WIDTH = 22;

/** A fold's last line takes the colour of the first of these flags that it has. `sharedText` is the warning colour. */
const FLAG_COLOURS = [
  ['matching', 'match'],
  ['changed', 'changed'],
  ['shared', 'sharedText'],
  ['unloaded', 'sharedText'],
] as const;

const fitName = (name: string): string => fitTypeLabel(name, MAX_NAME_WIDTH);
const note = (text: string): Cell[] => [{ text, colour: 'muted', size: 'caption' }];

/** The label of a fold's box: how many objects it contains, their main types, and what is notable among them. */
export function foldLabel(snapshot: Snapshot, fold: Fold, faded: boolean): string {
  const { object, collapsed, types, chainFieldLabels } = fold;
  const { count, flags } = collapsed;
  const onlyType = types.length === 1 ? fitName(types[0]!.type) : undefined;
  const countText = onlyType === undefined ? countOf(count, 'object') : `${formatCount(count)} × ${onlyType}`;
  const title = count === 1 ? `${onlyType} #${snapshot.id(object)}` : countText;
  const lines: Cell[][] = [[{ text: title, colour: 'foldText', face: 'b', port: 'w' }]];
  if (chainFieldLabels !== undefined && count > 1)
    lines.push(note(`chained by ${chainFieldLabels.map(fitName).join(', ')}`));
  if (onlyType === undefined) {
    const main = types.slice(0, MAX_LISTED_TYPES);
    lines.push(...main.map(({ type, count }) => note(`${formatCount(count)} × ${fitName(type)}`)));
    if (types.length > main.length)
      lines.push(note(`and ${countOf(types.length - main.length, 'more type')}`));
  }
  const fieldCount = snapshot.endField(object) - snapshot.firstField(object);
  if (count === 1 && fieldCount > 0) lines.push(note(describeSize(snapshot, object)));
  if (count === 1 && snapshot.isUnopened(object)) lines.push(note('not opened'));
  if (flags.length > 0) {
    const colour = FLAG_COLOURS.find(([flag]) => flags.includes(flag))?.[1] ?? 'muted';
    lines.push([{ text: contentFlagsText(flags), colour, face: 'b', size: 'caption' }]);
  }
  return tableHtml(lines, { colour: 'foldText', background: 'fold', style: 'dashed', faded });
}

function describeSize(snapshot: Snapshot, object: number): string {
  const [start, end] = [snapshot.firstField(object), snapshot.endField(object)];
  let entries = 0;
  for (let field = start; field < end; field++) if (snapshot.kind(field) === 'key') entries++;
  return entries > 0 ? countOf(entries, 'entry', 'entries') : countOf(end - start, 'field');
}
