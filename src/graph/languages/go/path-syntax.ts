import { descriptiveStep, literalKey, type PathStep, type PathSyntax } from '../language.ts';

const SELECTOR_CHAIN = /^[\p{L}_][\p{L}\d_]*(\.[\p{L}\d_]+|\[(\w+|"[^"\\]*")\])*$/u;
const LITERAL = /^(".*"|-?\d+|true|false)$/s;

/** As Delve reads it, which selects through an interface with no type assertion. */
export const pathSyntax: PathSyntax = {
  operand: (rootName) => (SELECTOR_CHAIN.test(rootName) ? rootName : `(${rootName})`),

  step(snapshot, field, isThroughPointer) {
    const name = snapshot.name(field);
    const kind = snapshot.kind(field);
    const onPointee = (after: string): PathStep =>
      isThroughPointer ? { before: '(*', after: `)${after}` } : { after };
    if (kind === 'property') return { after: `.${name}` };
    if (kind === 'element') return onPointee(`[${name}]`);
    if (kind === 'internal') return name === 'value' ? onPointee('') : descriptiveStep(name);
    const key = literalKey(snapshot, field, LITERAL);
    return key === undefined ? descriptiveStep(`${kind} ${name}`) : { after: `[${key}]` };
  },
};
