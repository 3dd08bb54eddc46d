import { descriptiveStep, literalKey, pointeeStep, SQUARE_BRACKETS, type Language } from '../language.ts';

const LITERAL = /^(".*"|-?\d+|true|false)$/s;

export const go: Language = {
  /** Paths in Delve's expression syntax, which selects a field through an interface without a type assertion. */
  pathSyntax: {
    plainOperand: /^[\p{L}_][\p{L}\d_]*(\.[\p{L}\d_]+|\[(\w+|"[^"\\]*")\])*$/u,
    step(snapshot, field, isThroughPointer) {
      const name = snapshot.name(field);
      const kind = snapshot.kind(field);
      if (kind === 'property') return { after: `.${name}` };
      if (kind === 'element') return pointeeStep(`[${name}]`, isThroughPointer);
      if (kind === 'internal')
        return name === 'value' ? pointeeStep('', isThroughPointer) : descriptiveStep(name);
      const key = literalKey(snapshot, field, LITERAL);
      return key === undefined ? descriptiveStep(`${kind} ${name}`) : { after: `[${key}]` };
    },
  },
  previewSyntax: {
    brackets(type, firstFieldKind) {
      if (firstFieldKind ? firstFieldKind === 'key' : type.startsWith('map['))
        return { open: 'map[', close: ']' };
      return !firstFieldKind && type.startsWith('[') ? SQUARE_BRACKETS : undefined;
    },
    entrySeparator: ': ',
    isEmptyCollectionSummary: (summary) => summary.startsWith('len 0,'),
  },
  nullLiterals: ['nil'],
};
