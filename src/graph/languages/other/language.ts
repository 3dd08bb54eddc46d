import { descriptiveStep, SQUARE_BRACKETS, type Language } from '../language.ts';

/** Any language that is read through the generic debugger. */
export const other: Language = {
  /** The language's syntax is unknown, so these paths are only for reading, and are never offered as expressions. */
  pathSyntax: {
    plainOperand: /^[\w.]+$/,
    step(snapshot, field) {
      const name = snapshot.name(field);
      const kind = snapshot.kind(field);
      if (kind === 'element') return { after: `[${name}]`, isDescriptive: true };
      if (kind === 'property') return { after: `.${name}`, isDescriptive: true };
      return descriptiveStep(`${kind} ${name}`);
    },
  },
  previewSyntax: {
    brackets: (type, firstFieldKind) =>
      !firstFieldKind && /Array$|List$|\[\d*\]$/.test(type) ? SQUARE_BRACKETS : undefined,
    entrySeparator: ' => ',
  },
  nullLiterals: ['null', 'nil'],
};
