import { descriptiveStep, literalKey, SQUARE_BRACKETS, TUPLE_BRACKETS, type Language } from '../language.ts';

const LITERAL = /^(".*"|'.*'|-?\d+|true|false)$/s;
const SEQUENCE_TYPE = /^(&(mut )?)?\[|^(\w+::)*(Vec|VecDeque|LinkedList|BinaryHeap)<|^(\w+::)*Box<\[/;

export const rust: Language = {
  /**
   * Every step is only a description. The graph's edges skip over `Option` and cells, so a path lacks the `unwrap` or
   * `borrow` calls that it would need, and LLDB cannot evaluate Rust in any case.
   */
  pathSyntax: {
    plainOperand: /^[A-Za-z_]\w*(\.\w+|\[\w+\])*$/,
    step(snapshot, field) {
      const name = snapshot.name(field);
      const kind = snapshot.kind(field);
      if (kind === 'property') return { after: `.${name}`, isDescriptive: true };
      if (kind === 'element') return { after: `[${name}]`, isDescriptive: true };
      if (kind === 'internal')
        return name === 'value' ? { after: '', isDescriptive: true } : descriptiveStep(name);
      const key = literalKey(snapshot, field, LITERAL);
      if (key === undefined) return descriptiveStep(`${kind} ${name}`);
      return { after: key.startsWith('"') ? `[${key}]` : `[&${key}]`, isDescriptive: true };
    },
  },
  previewSyntax: {
    brackets(type, firstFieldKind) {
      if (type.startsWith('(')) return TUPLE_BRACKETS;
      return !firstFieldKind && SEQUENCE_TYPE.test(type) ? SQUARE_BRACKETS : undefined;
    },
    entrySeparator: ': ',
    hasNumberedProperties: true,
  },
  nullLiterals: ['None', 'null'],
};
