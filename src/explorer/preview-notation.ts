/** How each language writes a collection, for the one-line previews. */
import type { FieldKind, Language } from '../graph/snapshot/pause-json.ts';

export interface Notation {
  open: string;
  close: string;
  /** Follows the only item, where the brackets alone would not make a tuple. */
  afterOnlyItem?: string;
}

const SQUARE: Notation = { open: '[', close: ']' };
const CURLY: Notation = { open: '{', close: '}' };
const TUPLE: Notation = { open: '(', close: ')', afterOnlyItem: ',' };

/** `first` is the kind of the object's first field. An empty collection has only its type's name to go by. */
type NotationRule = (type: string, first: FieldKind | undefined) => Notation | undefined;

const RULES: Record<Language, NotationRule> = {
  javascript: (type, first) => (!first && /Array$|^Arguments$/.test(type) ? SQUARE : undefined),
  python(type, first) {
    if (type === 'tuple') return TUPLE;
    if (first || type === 'dict') return undefined;
    // Python writes an empty set as `set()`. The same form suits any class, and claims no kind of collection.
    return type === 'list' ? SQUARE : { open: `${type}(`, close: ')' };
  },
  c: () => CURLY,
  cpp: () => CURLY,
  rust(type, first) {
    if (type.startsWith('(')) return TUPLE;
    const isSequence = /^(&(mut )?)?\[|^(\w+::)*(Vec|VecDeque|LinkedList|BinaryHeap)<|^(\w+::)*Box<\[/.test(
      type,
    );
    return !first && isSequence ? SQUARE : undefined;
  },
  go(type, first) {
    if (first ? first === 'key' : type.startsWith('map[')) return { open: 'map[', close: ']' };
    return !first && type.startsWith('[') ? SQUARE : undefined;
  },
  other: (type, first) => (!first && /Array$|List$|\[\d*\]$/.test(type) ? SQUARE : undefined),
};

export function notationOf(language: Language, type: string, first: FieldKind | undefined): Notation {
  return RULES[language](type, first) ?? (first === 'element' ? SQUARE : CURLY);
}

/** What stands between the key and the value of a map's entry. */
export function entrySeparatorOf(language: Language): string {
  return language === 'javascript' || language === 'other' ? ' => ' : ': ';
}
