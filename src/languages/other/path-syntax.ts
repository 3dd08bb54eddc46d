import type { Spelling } from '../language.ts';

/** For a language with no spelling of its own: readable, and never offered as an expression. */
export const neutral: Spelling = {
  operand: (rootName) => (/^[\w.]+$/.test(rootName) ? rootName : `(${rootName})`),

  step(snapshot, field) {
    const name = snapshot.name(field);
    const kind = snapshot.kind(field);
    if (kind === 'element') return { after: `[${name}]`, described: true };
    return { after: kind === 'property' ? `.${name}` : `.‹${kind} ${name}›`, described: true };
  },
};
