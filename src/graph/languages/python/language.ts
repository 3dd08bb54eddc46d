import { SQUARE_BRACKETS, TUPLE_BRACKETS, type Language } from '../language.ts';
import { pathSyntax } from './path-syntax.ts';

export const python: Language = {
  pathSyntax,
  previewSyntax: {
    brackets(type, firstFieldKind) {
      if (type === 'tuple') return TUPLE_BRACKETS;
      if (firstFieldKind || type === 'dict') return undefined; // The default brackets are right.
      // Python writes an empty set as `set()`. That form also suits an instance with no attributes.
      return type === 'list' ? SQUARE_BRACKETS : { open: `${type}(`, close: ')' };
    },
    entrySeparator: ': ',
  },
  nullLiterals: ['None'],
  canFindSource: (type) => ['function', 'method', 'code'].includes(type),
};
