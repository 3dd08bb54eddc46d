import type { PathSyntax } from '../language.ts';

/** For a language with no spelling of its own: readable, and never offered as an expression. */
export const pathSyntax: PathSyntax = {
  operand: (rootName) => (/^[\w.]+$/.test(rootName) ? rootName : `(${rootName})`),

  step(snapshot, field) {
    const name = snapshot.name(field);
    const kind = snapshot.kind(field);
    if (kind === 'element') return { after: `[${name}]`, isDescriptive: true };
    return { after: kind === 'property' ? `.${name}` : `.‹${kind} ${name}›`, isDescriptive: true };
  },
};
