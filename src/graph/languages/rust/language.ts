import { SQUARE_BRACKETS, TUPLE_BRACKETS, type Language } from '../language.ts';
import { pathSyntax } from './path-syntax.ts';

const SEQUENCE_TYPE = /^(&(mut )?)?\[|^(\w+::)*(Vec|VecDeque|LinkedList|BinaryHeap)<|^(\w+::)*Box<\[/;

export const rust: Language = {
  pathSyntax,
  previewSyntax: {
    brackets(type, firstKind) {
      if (type.startsWith('(')) return TUPLE_BRACKETS;
      return !firstKind && SEQUENCE_TYPE.test(type) ? SQUARE_BRACKETS : undefined;
    },
    entrySeparator: ': ',
    hasNumberedProperties: true,
  },
  nullLiterals: ['None', 'null'],
};
