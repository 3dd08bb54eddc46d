/** Builds the cells of one row of a box, and names the Graphviz ports at which edges attach to rows. */
import { countOf, fieldLabel, formatCount } from '../../graph/snapshot/labels.ts';
import type { FieldKind } from '../../graph/snapshot/pause-json.ts';
import type { Snapshot } from '../../graph/snapshot/snapshot.ts';
import type { Row } from '../fold/view.ts';
import type { Cell } from './cells.ts';
import type { ContentCells } from './content-cells.ts';
import { MARKS } from './marks.ts';

const NAME_STYLES: Record<FieldKind, Pick<Cell, 'colour' | 'face'>> = {
  property: { colour: 'name' },
  element: { colour: 'muted' },
  key: { colour: 'muted' },
  value: { colour: 'muted' },
  member: { colour: 'muted' },
  private: { colour: MARKS.hiddenField.colour },
  symbol: { colour: MARKS.hiddenField.colour },
  captured: { colour: MARKS.hiddenField.colour, face: 'i' },
  internal: { colour: MARKS.hiddenField.colour, face: 'i' },
  accessor: { colour: 'name', face: 'i' },
};

const INHERITED_STYLE = { colour: MARKS.inherited.colour, face: 'i' } as const;

/** A gap of named fields shows its count of folded objects only if that exceeds this share of the snapshot. */
const LARGE_SHARE = 0.1;

/** The port on the west or east side of a row, given by index, or of the header. */
export function portAt(row: number | 'header', side: 'w' | 'e'): string {
  return `${side}${row === 'header' ? '' : row}:${side}`;
}

export function rowCells(snapshot: Snapshot, contents: ContentCells, row: Row): Cell[] {
  if (row.kind === 'gap') {
    const { count } = row.collapsed;
    const label = `… ${row.named ? countOf(count, 'more field') : `${formatCount(count)} more`}`;
    const hasManyObjects = row.objects > (row.named ? snapshot.size * LARGE_SHARE : count);
    const objectCount = hasManyObjects ? ` (${countOf(row.objects, 'object')})` : '';
    return [contents.gap(row.collapsed, label + objectCount, `${countOf(count, 'row')} folded away`)];
  }
  const content = contents.field(row.field);
  if (row.kind === 'entry') {
    const value = contents.field(row.field + 1);
    return [content, { ...value, text: `→ ${value.text}` }];
  }
  return [{ text: fieldLabel(snapshot, row.field), ...nameStyleOf(snapshot, row.field) }, content];
}

export function nameStyleOf(snapshot: Snapshot, field: number): Pick<Cell, 'colour' | 'face'> {
  return snapshot.isInherited(field) ? INHERITED_STYLE : NAME_STYLES[snapshot.kind(field)];
}

/** Adds a row's two ports. A cell can have only one, so a row of one cell keeps just the east port. */
export function withPorts(cells: Cell[], row: number): Cell[] {
  cells[0]!.port = `w${row}`;
  cells.at(-1)!.port = `e${row}`;
  return cells;
}
