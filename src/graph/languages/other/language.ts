import { SQUARE_BRACKETS, type Language } from '../language.ts';
import { pathSyntax } from './path-syntax.ts';

/** Any language that is read through the generic debugger. */
export const other: Language = {
  pathSyntax,
  previewSyntax: {
    brackets: (type, firstKind) =>
      !firstKind && /Array$|List$|\[\d*\]$/.test(type) ? SQUARE_BRACKETS : undefined,
    entrySeparator: ' => ',
  },
  nullLiterals: ['null', 'nil'],
};
