import { descriptiveStep, literalKey, type PathStep, type PathSyntax } from '../language.ts';

const MEMBER_CHAIN = /^[A-Za-z_]\w*((\.|->|::)\w+|\[\w+\])*$/;
const MEMBER = /^(\w+::)*\w+$/;
const LITERAL = /^(".*"|'.*'|-?\d+)$/s;
const UNINDEXED = /^std::(list|forward_list|tuple|optional|variant)</;

/** C and C++. */
export const pathSyntax: PathSyntax = {
  operand: (rootName) => (MEMBER_CHAIN.test(rootName) ? rootName : `(${rootName})`),

  step(snapshot, field, isThroughPointer) {
    const name = snapshot.name(field);
    const kind = snapshot.kind(field);
    const select = isThroughPointer ? '->' : '.';
    const onPointee = (after: string): PathStep =>
      isThroughPointer ? { before: '(*', after: `)${after}` } : { after };
    if (kind === 'property' && MEMBER.test(name)) return { after: select + name };
    if (kind === 'element' && !UNINDEXED.test(snapshot.type(snapshot.owner(field))))
      return onPointee(`[${name}]`);
    if (kind === 'internal' && name === 'value') return onPointee('');
    const key = literalKey(snapshot, field, LITERAL);
    if (key !== undefined) return { after: `${select}at(${key})` };
    return descriptiveStep(kind === 'property' || kind === 'internal' ? name : `${kind} ${name}`);
  },
};
