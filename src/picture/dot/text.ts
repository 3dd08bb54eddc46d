/** Escapes, measures and truncates the program's text, so that it stays text in DOT and SVG and fits its cell. */
import { splitTypeLabel } from '../../graph/snapshot/type-labels.ts';

/** Characters that would break XML, reorder nearby text or be invisible. Emoji and Persian need the two joiners. */
const UNPRINTABLE = /(?![\u200c\u200d])[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}\p{Noncharacter_Code_Point}]/gu;
/** Text in which each code unit is a character one column wide. */
const PLAIN = /^[ -~\u00a0-\u00ac\u00ae-\u02ff…→]*$/;
const SHORT_ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };
const HTML_ESCAPES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  // Graphviz's XML parser holds back a `]` in case `]]>` follows, and then treats a text of only `]` as empty.
  ']': '&#93;',
  '\\': '\\\\',
};
/** This limit bounds the work on a huge text, and the height of a stack of combining marks. */
const UNITS_PER_COLUMN = 6;

let graphemes: Intl.Segmenter | undefined;

/**
 * Escapes unprintable characters, and truncates the text to `maxColumns` at a grapheme boundary. `columns` is an upper
 * bound on the result's width, in characters of a monospace font.
 */
export function fitText(raw: string, maxColumns: number): { text: string; columns: number } {
  if (raw.length <= maxColumns && PLAIN.test(raw)) return { text: raw, columns: raw.length };
  const maxUnits = maxColumns * UNITS_PER_COLUMN;
  const shown = escapeUnprintable(raw.slice(0, maxUnits + 2));
  const whole = { text: '', columns: 0 };
  let shortened = { text: '…', columns: 1 };
  for (const character of charactersOf(shown)) {
    whole.text += character;
    whole.columns += columnsOf(character);
    if (whole.columns > maxColumns || whole.text.length > maxUnits) return shortened;
    if (whole.columns + 1 <= maxColumns) shortened = { text: `${whole.text}…`, columns: whole.columns + 1 };
  }
  return whole;
}

/** Truncates a type's name, but keeps the suffix that distinguishes two classes of the same name. */
export function fitTypeLabel(label: string, maxColumns: number): string {
  const [name, suffix] = splitTypeLabel(label);
  return fitText(name, maxColumns - suffix.length).text + suffix;
}

/** Replaces each unprintable character with an escape sequence such as `\u200b`. */
export function escapeUnprintable(text: string): string {
  return text.replace(UNPRINTABLE, escapeSequenceOf);
}

/** Escapes text for an HTML-like label. Backslashes are doubled because Graphviz expands `\N` and `\G` there too. */
export function escapeHtml(text: string): string {
  return text.replace(/[&<>"\]\\]/g, (character) => HTML_ESCAPES[character]!);
}

/** Escapes text for a quoted DOT attribute. */
export function escapeQuoted(text: string): string {
  if (/^[\w #:]*$/.test(text)) return text;
  return escapeUnprintable(text).replace(/[\\"]/g, '\\$&').replaceAll('&', '&amp;');
}

function escapeSequenceOf(character: string): string {
  const hex = character.codePointAt(0)!.toString(16);
  return SHORT_ESCAPES[character] ?? (hex.length > 4 ? `\\u{${hex}}` : `\\u${hex.padStart(4, '0')}`);
}

function charactersOf(text: string): Iterable<string> {
  if (PLAIN.test(text)) return text;
  graphemes ??= new Intl.Segmenter('en');
  return Array.from(graphemes.segment(text), ({ segment }) => segment);
}

/** Estimates a grapheme's width generously, because a glyph that the font lacks comes from an unknown fallback font. */
function columnsOf(character: string): number {
  if (character.length === 1 && (character < '\u0300' || PLAIN.test(character))) return 1;
  if (/\p{Emoji_Presentation}|\ufe0f/u.test(character)) return 2.3;
  let columns = 0;
  for (const point of character) {
    if (/[\p{Mn}\u200c\u200d]/u.test(point)) continue;
    if (/[\ufdfa-\ufdfd\u2e3a\u2e3b\p{Script=Cuneiform}]/u.test(point)) columns += 8;
    else columns += point < '\u0530' ? 1.1 : point < '\u0900' ? 1.3 : 1.9;
  }
  return columns;
}
