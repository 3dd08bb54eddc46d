import { splitTypeLabel } from '../../graph/snapshot/type-labels.ts';

/** What would break XML, reorder its neighbours, or not be seen. The joiners stay: emoji and Persian need them. */
const UNSHOWABLE = /(?![\u200c\u200d])[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}\p{Noncharacter_Code_Point}]/gu;
/** Text in which each code unit is a character one column wide. */
const PLAIN = /^[ -~\u00a0-\u00ac\u00ae-\u02ff…→]*$/;
const SHORT_ESCAPES: Record<string, string> = { '\n': '\\n', '\r': '\\r', '\t': '\\t' };
const HTML_ESCAPES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  // The XML parser holds back a `]` in case `]]>` follows, and Graphviz takes a text of nothing else for empty.
  ']': '&#93;',
  '\\': '\\\\',
};
/** Bounds the work on a huge text, and the height of a pile of combining marks. */
const UNITS_PER_COLUMN = 6;

let graphemes: Intl.Segmenter | undefined;

export interface FittedText {
  text: string;
  /** At most how wide it is, in characters of a monospace font. */
  columns: number;
}

/** Spells out what cannot be shown, and shortens the text between characters to `maxColumns`. */
export function fitText(raw: string, maxColumns: number): FittedText {
  if (raw.length <= maxColumns && PLAIN.test(raw)) return { text: raw, columns: raw.length };
  const maxUnits = maxColumns * UNITS_PER_COLUMN;
  const shown = showable(raw.slice(0, maxUnits + 2));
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

/** Shortens a type's label, but not the suffix that tells it from another class of its name. */
export function fitTypeLabel(label: string, maxColumns: number): string {
  const [name, suffix] = splitTypeLabel(label);
  return fitText(name, maxColumns - suffix.length).text + suffix;
}

/** Spells out what cannot be shown. */
export function showable(text: string): string {
  return text.replace(UNSHOWABLE, spellOut);
}

/** For an HTML label, in which Graphviz still replaces `\N` and `\G`. */
export function escapeHtml(text: string): string {
  return text.replace(/[&<>"\]\\]/g, (character) => HTML_ESCAPES[character]!);
}

/** For a quoted attribute. */
export function escapeQuoted(text: string): string {
  if (/^[\w #:]*$/.test(text)) return text;
  return showable(text).replace(/[\\"]/g, '\\$&').replaceAll('&', '&amp;');
}

function spellOut(character: string): string {
  const hex = character.codePointAt(0)!.toString(16);
  return SHORT_ESCAPES[character] ?? (hex.length > 4 ? `\\u{${hex}}` : `\\u${hex.padStart(4, '0')}`);
}

function charactersOf(text: string): Iterable<string> {
  if (PLAIN.test(text)) return text;
  graphemes ??= new Intl.Segmenter('en');
  return Array.from(graphemes.segment(text), ({ segment }) => segment);
}

/** Errs on the wide side, since a glyph that the monospace font lacks comes from a font that we cannot know. */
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
