import type { Snapshot } from '../../graph/snapshot/snapshot.ts';
import { describedStep, type Spelling, type Step } from '../language.ts';

const MEMBER_CHAIN = /^[A-Za-z_]\w*((\.|->|::)\w+|\[\w+\])*$/;
const MEMBER = /^(\w+::)*\w+$/;
const LITERAL = /^(".*"|'.*'|-?\d+)$/s;
const UNINDEXED = /^std::(list|forward_list|tuple|optional|variant)</;

/** C and C++. */
export const cFamily: Spelling = {
  operand: (rootName) => (MEMBER_CHAIN.test(rootName) ? rootName : `(${rootName})`),

  step(snapshot, field, isThroughPointer) {
    const name = snapshot.name(field);
    const kind = snapshot.kind(field);
    const select = isThroughPointer ? '->' : '.';
    const onPointee = (after: string): Step =>
      isThroughPointer ? { before: '(*', after: `)${after}` } : { after };
    if (kind === 'property' && MEMBER.test(name)) return { after: select + name };
    if (kind === 'element' && !UNINDEXED.test(snapshot.type(snapshot.owner(field))))
      return onPointee(`[${name}]`);
    if (kind === 'internal' && name === 'value') return onPointee('');
    const key = literalKey(snapshot, field, LITERAL);
    if (key !== undefined) return { after: `${select}at(${key})` };
    return describedStep(kind === 'property' || kind === 'internal' ? name : `${kind} ${name}`);
  },
};

/** The key of a map's value, if it is spelt whole and in a way that `literal` accepts. */
export function literalKey(snapshot: Snapshot, field: number, literal: RegExp): string | undefined {
  const isPaired = snapshot.kind(field) === 'value' && field > 0 && snapshot.kind(field - 1) === 'key';
  const key = isPaired ? snapshot.value(field - 1) : undefined;
  return key !== undefined && literal.test(key) ? key : undefined;
}
