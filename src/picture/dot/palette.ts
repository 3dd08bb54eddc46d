/**
 * Every colour of the picture, by role. No two are alike, since Graphviz can put no class on the parts of a box:
 * a style sheet knows a part by its colour.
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
  /** The name of a field that lies on the object's class or prototype. */
  inheritedName: '#0b6a73',
  /** Serial numbers, summaries, and words that are ours and not the program's. */
  muted: '#636d7b',
  string: '#a3271f',
  number: '#0b7048',
  /** Any other primitive. */
  keyword: '#1f4fc4',
  /** The text and background of what could not be read. */
  error: '#962b35',
  errorWash: '#fbf1f1',
  /** The text and background of a cut, which unfolds. */
  cutText: '#0b5cad',
  cut: '#eef5fd',
  /** The text and background of a "load more", which goes back to the program. */
  moreText: '#17664a',
  more: '#e6f5ec',
  edge: '#6b7686',
  /** A reference that leads back the way that the picture came, where there are many. */
  backEdge: '#b4bcc8',
  sharedEdge: '#c96a12',
  rootEdge: '#3b74c5',
  /** From here on, a strong colour is for lines and words, and its wash for what lies behind them. */
  added: '#14753a',
  addedWash: '#d9f4df',
  changed: '#0a5fb8',
  changedWash: '#d8e9fd',
  focus: '#1c2431',
  focusWash: '#cfdcf0',
  /** An object that left, and a value that was. */
  gone: '#a8434b',
  goneWash: '#fbecec',
  /** The tones of an answer. */
  match: '#8a2bb8',
  matchWash: '#f1defb',
  first: '#0a7480',
  firstWash: '#d2f2f4',
  second: '#b0266e',
  secondWash: '#fcdfee',
  both: '#8a5a00',
  bothWash: '#ffeaa8',
  /** What is no part of the answer. */
  faded: '#a0a7b1',
  fadedLine: '#d0d5dc',
  fadedWash: '#f4f6f8',
} as const;

export type ColourRole = keyof typeof PALETTE;

/** A style sheet that recolours the pictures under the selector `scope`. A colour may be any CSS value. */
export function themeCss(scope: string, colours: Record<ColourRole, string>): string {
  const rules = Object.entries(PALETTE).flatMap(([role, drawn]) =>
    ['fill', 'stroke'].map(
      (paint) => `${scope} [${paint}="${drawn}"] { ${paint}: ${colours[role as ColourRole]}; }`,
    ),
  );
  return rules.join('\n');
}
