import { CURLY_BRACKETS, pointeeStep, descriptiveStep, literalKey, type Language } from '../language.ts';

const MEMBER = /^(\w+::)*\w+$/;
const LITERAL = /^(".*"|'.*'|-?\d+)$/s;
const TYPE_WITHOUT_SUBSCRIPT = /^std::(list|forward_list|tuple|optional|variant)</;

/** C and C++. */
export const cFamily: Language = {
  pathSyntax: {
    plainOperand: /^[A-Za-z_]\w*((\.|->|::)\w+|\[\w+\])*$/,
    step(snapshot, field, isThroughPointer) {
      const name = snapshot.name(field);
      const kind = snapshot.kind(field);
      const accessOperator = isThroughPointer ? '->' : '.';
      if (kind === 'property' && MEMBER.test(name)) return { after: accessOperator + name };
      if (kind === 'element' && !TYPE_WITHOUT_SUBSCRIPT.test(snapshot.type(snapshot.owner(field))))
        return pointeeStep(`[${name}]`, isThroughPointer);
      if (kind === 'internal' && name === 'value') return pointeeStep('', isThroughPointer);
      const key = literalKey(snapshot, field, LITERAL);
      if (key !== undefined) return { after: `${accessOperator}at(${key})` };
      return descriptiveStep(kind === 'property' || kind === 'internal' ? name : `${kind} ${name}`);
    },
  },
  previewSyntax: { brackets: () => CURLY_BRACKETS, entrySeparator: ': ' },
  nullLiterals: ['nullptr'],
};
