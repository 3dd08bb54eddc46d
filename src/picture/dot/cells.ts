/** Writes rows of cells as a Graphviz HTML-like label. All of the program's text is escaped and truncated here. */
import { PALETTE, type ColourRole } from './palette.ts';
import { escapeHtml, fitText } from './text.ts';

export const FONT = 'Menlo,Consolas,DejaVu Sans Mono,monospace';
export const FONT_SIZE = 12;
const PADDING = 3;
const SMALL_FONT_SIZE = 10;
/** The width of a character in em. Any monospace font up to this wide fits the cells. */
export const CHARACTER_WIDTH = 0.62;
/** The space between a cell's text and the next cell's, in points. */
const CELL_GAP = 4;
const ROW_HEIGHT = 22;
const CAPTION_HEIGHT = 16;
export const MAX_COLUMNS = 44;

export interface Cell {
  /** Unescaped text of any length. */
  text: string;
  colour: ColourRole;
  /** Bold, italic, or struck through. */
  face?: 'b' | 'i' | 's';
  /** Both sizes use small text. An `aside` is drawn next to a value, and a `caption` is a line of its own. */
  size?: 'aside' | 'caption';
  minColumns?: number;
  maxColumns?: number;
  /** The cell is not faded with the rest of its box. */
  keepsColour?: boolean;
  background?: ColourRole;
  port?: string;
  /** Makes the cell clickable. `hint` is its tooltip, and is not escaped, so it must never be the program's text. */
  action?: { id: string; hint: string };
}

export interface TableStyle {
  colour: ColourRole;
  background: ColourRole;
  width?: number;
  style?: 'dashed' | 'rounded';
  faded?: boolean;
}

export const ROOTS_STYLE: TableStyle = { colour: 'rootBorder', background: 'roots', style: 'rounded' };

/** The last cell of a short row spans the remaining columns. */
export function tableHtml(rows: Cell[][], tableStyle: TableStyle): string {
  const { colour, background, width = 1, style, faded } = tableStyle;
  const borderColour = PALETTE[faded ? 'fadedLine' : colour];
  const colours = `color="${borderColour}" bgcolor="${PALETTE[background]}"${style ? ` style="${style}"` : ''}`;
  const columnCount = rows.reduce((most, cells) => Math.max(most, cells.length), 0);
  const spanAt = (index: number, cells: Cell[]) => (index === cells.length - 1 ? columnCount - index : 1);
  const rowHtml = (cells: Cell[]): string =>
    cells.map((cell, index) => cellHtml(faded ? fade(cell) : cell, spanAt(index, cells))).join('');
  const body = rows.map((cells) => `<tr>${rowHtml(cells)}</tr>`).join('\n');
  return `<table border="${width}" cellborder="0" cellspacing="0" cellpadding="${PADDING}" ${colours}>\n${body}</table>`;
}

function fade(cell: Cell): Cell {
  if (cell.keepsColour) return cell;
  return { ...cell, colour: 'faded', background: cell.background && 'fadedBackground' };
}

/**
 * The WebAssembly build of Graphviz has no fonts, and guesses the width of text. So each cell gets an explicit width
 * and holds one left-aligned run of text, whose position does not depend on the guess.
 */
function cellHtml(cell: Cell, span: number): string {
  const { colour, face, size, background, port, action } = cell;
  const { text, columns } = fitText(cell.text, cell.maxColumns ?? MAX_COLUMNS);
  const points = size ? SMALL_FONT_SIZE : FONT_SIZE;
  const width =
    Math.ceil(Math.max(columns, cell.minColumns ?? 0) * CHARACTER_WIDTH * points) +
    2 * PADDING +
    (size ? 0 : CELL_GAP);
  // Graphviz sets bold and italic text higher than plain text. The `valign` values put them on one line.
  let attributes = `align="left" valign="${size ? 'middle' : face ? 'bottom' : 'top'}" width="${width}"`;
  attributes +=
    size === 'caption' ? ` height="${CAPTION_HEIGHT}" cellpadding="2"` : ` height="${ROW_HEIGHT}"`;
  if (span > 1) attributes += ` colspan="${span}"`;
  if (port) attributes += ` port="${port}"`;
  if (background) attributes += ` bgcolor="${PALETTE[background]}"`;
  // Graphviz writes a cell's id only if the cell is a link. A `target` without an `href` makes a link to nowhere.
  if (action) attributes += ` id="${action.id}" target="_self" tooltip="${action.hint}"`;
  // An empty <font> is a syntax error.
  if (text.trim() === '') return `<td ${attributes}></td>`;
  const content = face ? `<${face}>${escapeHtml(text)}</${face}>` : escapeHtml(text);
  const font = `color="${PALETTE[colour]}"${size ? ` point-size="${points}"` : ''}`;
  return `<td ${attributes}><font ${font}>${content}</font></td>`;
}
