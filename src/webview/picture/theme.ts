import { CHARACTER_WIDTH } from '../../picture/dot/cells.ts';
import { PALETTE, themeCss, type ColourRole } from '../../picture/dot/palette.ts';

/** The CSS value of a colour role in the current theme. */
export const themeColour = (role: ColourRole): string => `var(--picture-${role}, ${PALETTE[role]})`;

/** Recolours the SVG's fixed palette with the variables of picture.css, such as `--picture-sharedBorder`. */
export function adoptPictureColours(): void {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(themeCss('.picture', themeColour));
  document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];
}

/** Whether text in the element's font fits the cells. A proportional or very wide font does not. */
export function fontFitsCells(element: Element): boolean {
  const size = 100;
  const context = document.createElement('canvas').getContext('2d')!;
  context.font = `bold ${size}px ${getComputedStyle(element).fontFamily}`;
  return context.measureText('W').width <= CHARACTER_WIDTH * size;
}
