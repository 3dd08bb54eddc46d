/**
 * When a capture is saved without values, a token is stored in the `digest` of each redacted value or summary, so that
 * equal values can still be distinguished from unequal ones. A token holds only counters, which reveal no value:
 *
 *     value-7      the text is the seventh distinct one in the file
 *     value-7/8    the same, and the value had a digest of its own, which got the number 8
 *     value-7…     the same, but the text was only part of the value, so the value equals no other
 *
 * In an object's digest, the token follows the `class-N` prefix of type-labels.ts.
 */
export interface ValueToken {
  text: number;
  digest?: number;
  isPartial: boolean;
}

const TOKEN = /^(?:class-\d+ )?value-(\d+)(?:\/(\d+))?(…)?$/;

export function formatToken({ text, digest, isPartial }: ValueToken): string {
  return `value-${text}${digest === undefined ? '' : `/${digest}`}${isPartial ? '…' : ''}`;
}

/** Returns undefined for a digest that is not a token. */
export function parseToken(digest: string | undefined): ValueToken | undefined {
  const [, text, ownDigest, ellipsis] = TOKEN.exec(digest ?? '') ?? [];
  if (text === undefined) return undefined;
  return { text: Number(text), digest: ownDigest ? Number(ownDigest) : undefined, isPartial: !!ellipsis };
}

/** Whether this digest represents the whole value, so that shortened or redacted text can be compared by it. */
export function coversWholeValue(digest: string | undefined): boolean {
  return digest !== undefined && !(digest.endsWith('…') && TOKEN.test(digest));
}
