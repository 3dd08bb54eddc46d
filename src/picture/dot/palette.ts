/**
 * Every colour of the picture, by role. The values must all differ: Graphviz cannot put a class on a cell, so the
 * view's style sheet selects cells by colour to apply the editor's theme.
 */
export const PALETTE = {
  background: '#fffffe',
  box: '#fdfdfe',
  border: '#9aa4b1',
  header: '#e9edf3',
  sharedBorder: '#c2610a',
  sharedHeader: '#ffe6bf',
  sharedText: '#8a4200',
  roots: '#e3eefc',
  rootBorder: '#3b74c4',
  rootText: '#17498f',
  type: '#1c2430',
  name: '#414b5a',
  /** The names of private fields, symbol keys, captured variables and engine slots. */
  hiddenName: '#7a3ba8',
  /** The name of a field that is defined on the object's class or prototype. */
  inheritedName: '#0b6a73',
  /** Serial numbers, summaries, and other text that does not come from the program. */
  muted: '#636d7b',
  string: '#a3271f',
  number: '#0b7048',
  /** Any other primitive. */
  keyword: '#1f4fc4',
  /** The text and background of what could not be read. */
  error: '#962b35',
  errorBackground: '#fbf1f1',
  /** The text and background of a fold or a gap. */
  foldText: '#0b5cad',
  fold: '#eef5fd',
  /** The text and background of the row that loads more from the program. */
  moreText: '#17664a',
  more: '#e6f5ec',
  edge: '#6b7686',
  /** A back edge in a large picture, which is drawn faintly. */
  backEdge: '#b4bcc8',
  sharedEdge: '#c96a12',
  rootEdge: '#3b74c5',
  /** The edges into and out of the selected object. Only the view uses these two. */
  incoming: '#652d90',
  outgoing: '#1a85ff',
  /** From here to `both`, each colour is for lines and text, and has a pale partner for backgrounds. */
  added: '#14753a',
  addedBackground: '#d9f4df',
  changed: '#0a5fb8',
  changedBackground: '#d8e9fd',
  focus: '#1c2431',
  focusBackground: '#cfdcf0',
  /** An object that is no longer reachable, and an old value. */
  removed: '#a8434b',
  removedBackground: '#fbecec',
  /** The colours in which a query highlights its result. See `HighlightColour`. */
  match: '#8a2bb8',
  matchBackground: '#f1defb',
  first: '#0a7480',
  firstBackground: '#d2f2f4',
  second: '#b0266e',
  secondBackground: '#fcdfee',
  both: '#8a5a00',
  bothBackground: '#ffeaa8',
  /** Everything that is not part of a highlighted result. */
  faded: '#a0a7b1',
  fadedLine: '#d0d5dc',
  fadedBackground: '#f4f6f8',
} as const;

export type ColourRole = keyof typeof PALETTE;

/** Builds a style sheet that recolours the pictures inside `scope`, a selector. A colour may be any CSS value. */
export function themeCss(scope: string, colourOf: (role: ColourRole) => string): string {
  const rules = Object.entries(PALETTE).flatMap(([role, hex]) =>
    ['fill', 'stroke'].map(
      (property) => `${scope} [${property}="${hex}"] { ${property}: ${colourOf(role as ColourRole)}; }`,
    ),
  );
  return rules.join('\n');
}
