import { CURLY_BRACKETS, type Language } from '../language.ts';
import { pathSyntax } from './path-syntax.ts';

/** C and C++. */
export const cFamily: Language = {
  pathSyntax,
  previewSyntax: { brackets: () => CURLY_BRACKETS, entrySeparator: ': ' },
  nullLiterals: ['nullptr'],
};
