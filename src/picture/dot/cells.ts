import { PALETTE, type ColourRole } from './palette.ts';
import { escapeHtml, fitText } from './text.ts';

export const FONT = 'Menlo,Consolas,DejaVu Sans Mono,monospace';
export const FONT_SIZE = 12;
const PADDING = 3;
const SMALL_FONT_SIZE = 10;
/** In em. */
const COLUMN_WIDTH = 0.62;
/** Room between a cell's text and the next cell's. */
const GUTTER = 4;
const ROW_HEIGHT = 22;
const CAPTION_HEIGHT = 16;
export const MAX_COLUMNS = 44;

export interface Cell {
  /** Any text at all: it is escaped and fitted here. */
  text: string;
  colour: ColourRole;
  /** Bold, italic, or struck through. */
  face?: 'b' | 'i' | 's';
  /** An aside is small text beside a value, and a caption a low line of it. */
  size?: 'aside' | 'caption';
  minColumns?: number;
  maxColumns?: number;
  /** It keeps its colours in a faded box. */
  vivid?: boolean;
  fill?: ColourRole;
  port?: string;
  /** Makes the cell act on a click. `hint` is its tooltip, and must be our own words. */
  action?: { id: string; hint: string };
}

export interface TableStyle {
  colour: ColourRole;
  fill: ColourRole;
  width?: number;
  style?: 'dashed' | 'rounded';
  faded?: boolean;
}

/** Rows of cells as an HTML label. The last cell of a short row stretches to the end. */
export function tableHtml(rows: Cell[][], { colour, fill, width = 1, style, faded }: TableStyle): string {
  const line = PALETTE[faded ? 'fadedLine' : colour];
  const paint = `color="${line}" bgcolor="${PALETTE[fill]}"${style ? ` style="${style}"` : ''}`;
  const length = rows.reduce((most, cells) => Math.max(most, cells.length), 0);
  const rowHtml = (cells: Cell[]): string =>
    cells
      .map((cell, at) => cellHtml(faded ? fade(cell) : cell, at === cells.length - 1 ? length - at : 1))
      .join('');
  const body = rows.map((cells) => `<tr>${rowHtml(cells)}</tr>`).join('\n');
  return `<table border="${width}" cellborder="0" cellspacing="0" cellpadding="${PADDING}" ${paint}>\n${body}</table>`;
}

function fade(cell: Cell): Cell {
  return cell.vivid ? cell : { ...cell, colour: 'faded', fill: cell.fill && 'fadedWash' };
}

/**
 * Graphviz as WebAssembly has no fonts and guesses widths. So a cell gets its width from us, and holds one run of
 * text set flush left, whose place depends on no guess.
 */
function cellHtml(cell: Cell, span: number): string {
  const { colour, face, size, fill, port, action } = cell;
  const { text, columns } = fitText(cell.text, cell.maxColumns ?? MAX_COLUMNS);
  const points = size ? SMALL_FONT_SIZE : FONT_SIZE;
  const width =
    Math.ceil(Math.max(columns, cell.minColumns ?? 0) * COLUMN_WIDTH * points) +
    2 * PADDING +
    (size ? 0 : GUTTER);
  // Graphviz sets bold and italic text higher than plain text. This brings them onto one line.
  let attributes = `align="left" valign="${size ? 'middle' : face ? 'bottom' : 'top'}" width="${width}"`;
  attributes +=
    size === 'caption' ? ` height="${CAPTION_HEIGHT}" cellpadding="2"` : ` height="${ROW_HEIGHT}"`;
  if (span > 1) attributes += ` colspan="${span}"`;
  if (port) attributes += ` port="${port}"`;
  if (fill) attributes += ` bgcolor="${PALETTE[fill]}"`;
  // Graphviz writes a cell's id only for a link. A target with no address makes one that leads nowhere.
  if (action) attributes += ` id="${action.id}" target="_self" tooltip="${action.hint}"`;
  // An empty <font> is a syntax error.
  if (text.trim() === '') return `<td ${attributes}></td>`;
  const content = face ? `<${face}>${escapeHtml(text)}</${face}>` : escapeHtml(text);
  const font = `color="${PALETTE[colour]}"${size ? ` point-size="${points}"` : ''}`;
  return `<td ${attributes}><font ${font}>${content}</font></td>`;
}
