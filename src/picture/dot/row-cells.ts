import { countOf, fieldLabel, formatCount } from '../../graph/snapshot/labels.ts';
import type { FieldKind } from '../../graph/snapshot/pause-json.ts';
import type { Snapshot } from '../../graph/snapshot/snapshot.ts';
import type { Row } from '../fold/view.ts';
import type { Cell } from './cells.ts';
import type { ContentCells } from './content-cells.ts';

const NAME_LOOKS: Record<FieldKind, Pick<Cell, 'colour' | 'face'>> = {
  property: { colour: 'name' },
  element: { colour: 'muted' },
  key: { colour: 'muted' },
  value: { colour: 'muted' },
  member: { colour: 'muted' },
  private: { colour: 'hiddenName' },
  symbol: { colour: 'hiddenName' },
  captured: { colour: 'hiddenName', face: 'i' },
  internal: { colour: 'hiddenName', face: 'i' },
  accessor: { colour: 'name', face: 'i' },
};

const INHERITED_LOOK = { colour: 'inheritedName', face: 'i' } as const;

/** Named fields say how many objects are behind them only if that is this much of the value. */
const BULK = 0.1;

export type Side = 'w' | 'e';

/** Where an edge meets a box: at a row, by its index, or at the header. */
export function portAt(row: number | 'header', side: Side): string {
  return `${side}${row === 'header' ? '' : row}:${side}`;
}

export function rowCells(snapshot: Snapshot, contents: ContentCells, row: Row): Cell[] {
  if (row.kind === 'gap') {
    const { count } = row.cut;
    const label = `… ${row.named ? countOf(count, 'more field') : `${formatCount(count)} more`}`;
    const behind =
      row.objects > (row.named ? snapshot.size * BULK : count) ? ` (${countOf(row.objects, 'object')})` : '';
    return [contents.cut(row.cut, label + behind, `${countOf(count, 'row')} folded away`)];
  }
  const content = contents.field(row.field);
  if (row.kind === 'entry') {
    const value = contents.field(row.field + 1);
    return [content, { ...value, text: `→ ${value.text}` }];
  }
  const look = snapshot.isInherited(row.field) ? INHERITED_LOOK : NAME_LOOKS[snapshot.kind(row.field)];
  return [{ text: fieldLabel(snapshot, row.field), ...look }, content];
}

/** A row of one cell has room for one port, which is the east one. */
export function withPorts(cells: Cell[], row: number): Cell[] {
  cells[0]!.port = `w${row}`;
  cells.at(-1)!.port = `e${row}`;
  return cells;
}
