/**
 * A token stands in the `digest` of a value or a summary that was left out, so that equal values can still be told
 * from unequal ones. It holds only serial numbers, from which no value can be guessed:
 *
 *     value-7      the text is the seventh distinct one in the file
 *     value-7/8    the same, and the value had a digest of its own, which got the number 8
 *     value-7…     the same, but the text does not tell the whole value, so it is equal to no other
 *
 * In an object's digest, the token follows the `class-N` prefix of type-labels.ts.
 */
export interface ValueToken {
  text: number;
  digest?: number;
  isUncomparable: boolean;
}

const TOKEN = /^(?:class-\d+ )?value-(\d+)(?:\/(\d+))?(…)?$/;

export function formatToken({ text, digest, isUncomparable }: ValueToken): string {
  return `value-${text}${digest === undefined ? '' : `/${digest}`}${isUncomparable ? '…' : ''}`;
}

/** Undefined for a digest that is no token. */
export function parseToken(digest: string | undefined): ValueToken | undefined {
  const [, text, rest, mark] = TOKEN.exec(digest ?? '') ?? [];
  if (text === undefined) return undefined;
  return {
    text: Number(text),
    digest: rest === undefined ? undefined : Number(rest),
    isUncomparable: !!mark,
  };
}

/** Whether a shortened or left-out text with this digest can be compared whole. */
export function coversWholeValue(digest: string | undefined): boolean {
  return digest !== undefined && !(digest.endsWith('…') && TOKEN.test(digest));
}
