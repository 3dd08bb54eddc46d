import { SQUARE_BRACKETS, type Language } from '../language.ts';
import { pathSyntax } from './path-syntax.ts';

export const go: Language = {
  pathSyntax,
  previewSyntax: {
    brackets(type, firstKind) {
      if (firstKind ? firstKind === 'key' : type.startsWith('map[')) return { open: 'map[', close: ']' };
      return !firstKind && type.startsWith('[') ? SQUARE_BRACKETS : undefined;
    },
    entrySeparator: ': ',
    isEmptyCollectionSummary: (summary) => summary.startsWith('len 0,'),
  },
  nullLiterals: ['nil'],
};
