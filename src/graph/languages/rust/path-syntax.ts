import { descriptiveStep, literalKey, type PathSyntax } from '../language.ts';

const FIELD_CHAIN = /^[A-Za-z_]\w*(\.\w+|\[\w+\])*$/;
const LITERAL = /^(".*"|'.*'|-?\d+|true|false)$/s;

/**
 * An edge passes through `Option` and cells, and a path does not spell the `unwrap` or `borrow` that this takes.
 * LLDB evaluates no Rust in any case, so every step is only a description.
 */
export const pathSyntax: PathSyntax = {
  operand: (rootName) => (FIELD_CHAIN.test(rootName) ? rootName : `(${rootName})`),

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
};
