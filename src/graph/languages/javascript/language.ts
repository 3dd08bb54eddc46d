import { SQUARE_BRACKETS, type Language } from '../language.ts';
import { pathSyntax } from './path-syntax.ts';

/** The built-ins whose state V8 does not show. The probe marks them, but a capture saved by version 0.1.0 does not. */
const OPAQUE_TYPE =
  /^(.+ Iterator|Iterator Helper|FinalizationRegistry|Collator|(DateTime|Duration|List|Number|RelativeTime)Format|DisplayNames|Locale|PluralRules|Segmenter)$/;

/** JavaScript and TypeScript. */
export const javascript: Language = {
  pathSyntax,
  previewSyntax: {
    brackets: (type, firstFieldKind) =>
      !firstFieldKind && /Array$|^Arguments$/.test(type) ? SQUARE_BRACKETS : undefined,
    entrySeparator: ' => ',
  },
  nullLiterals: ['null', 'undefined'],
  canFindSource: () => true,

  // V8 shows neither a pending promise's callbacks, nor how far an iterator or a generator has advanced.
  hasHiddenState(snapshot, object) {
    const type = snapshot.type(object);
    if (snapshot.firstField(object) === snapshot.endField(object)) return OPAQUE_TYPE.test(type);
    const summary = snapshot.summary(object);
    return (summary === 'pending' || summary === 'suspended') && /Promise|Generator/.test(type);
  },
};
