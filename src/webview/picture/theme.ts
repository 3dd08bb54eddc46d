import { PALETTE, themeCss, type ColourRole } from '../../picture/dot/palette.ts';

/** The widest characters, in em, that the picture's cells have room for. */
const WIDEST_FONT = 0.62;

/** Ties each colour of the picture to a variable of picture.css, such as `--picture-sharedBorder`. */
export function adoptPictureColours(): void {
  const variables = Object.entries(PALETTE).map(([role, drawn]) => [
    role,
    `var(--picture-${role}, ${drawn})`,
  ]);
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(themeCss('.picture', Object.fromEntries(variables) as Record<ColourRole, string>));
  document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];
}

/** Whether text in the element's font stays inside the cells. A proportional or very wide font does not. */
export function fontFitsCells(element: Element): boolean {
  const size = 100;
  const context = document.createElement('canvas').getContext('2d')!;
  context.font = `bold ${size}px ${getComputedStyle(element).fontFamily}`;
  return context.measureText('W').width <= WIDEST_FONT * size;
}
