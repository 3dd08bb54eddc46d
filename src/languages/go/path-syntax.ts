import { literalKey } from '../c/path-syntax.ts';
import { describedStep, type Spelling, type Step } from '../language.ts';

const SELECTOR_CHAIN = /^[\p{L}_][\p{L}\d_]*(\.[\p{L}\d_]+|\[(\w+|"[^"\\]*")\])*$/u;
const LITERAL = /^(".*"|-?\d+|true|false)$/s;

/** As Delve reads it, which selects through an interface with no type assertion. */
export const go: Spelling = {
  operand: (rootName) => (SELECTOR_CHAIN.test(rootName) ? rootName : `(${rootName})`),

  step(snapshot, field, isThroughPointer) {
    const name = snapshot.name(field);
    const kind = snapshot.kind(field);
    const onPointee = (after: string): Step =>
      isThroughPointer ? { before: '(*', after: `)${after}` } : { after };
    if (kind === 'property') return { after: `.${name}` };
    if (kind === 'element') return onPointee(`[${name}]`);
    if (kind === 'internal') return name === 'value' ? onPointee('') : describedStep(name);
    const key = literalKey(snapshot, field, LITERAL);
    return key === undefined ? describedStep(`${kind} ${name}`) : { after: `[${key}]` };
  },
};
