/** Formats primitives and property keys as text. */
import { call, stringify } from '../builtins/natives.ts';

/** How many characters of a string are captured. */
export const MAX_TEXT_LENGTH = 1000;

/** Returns the first `length` UTF-16 units, or one fewer if that would split a surrogate pair. */
function startOf(text: string, length: number): string {
  const last = call<number>('charCodeAt', text, length - 1);
  return call('substring', text, 0, last >= 0xd800 && last <= 0xdbff ? length - 1 : length);
}

export function shorten(text: string, length: number = MAX_TEXT_LENGTH): string {
  return text.length > length ? `${startOf(text, length)}…` : text;
}

export function formatSymbol(symbol: symbol): string {
  return `Symbol(${shorten(call<string | undefined>('symbolDescription', symbol) ?? '')})`;
}

export function formatKey(key: string | symbol): string {
  return typeof key === 'string' ? shorten(key) : formatSymbol(key);
}

/** Formats a primitive as a JavaScript literal. A long string is shortened, with `…` after its quotes. */
export function formatPrimitive(value: unknown): string {
  switch (typeof value) {
    case 'string':
      return value.length > MAX_TEXT_LENGTH
        ? `${stringify(startOf(value, MAX_TEXT_LENGTH))}…`
        : stringify(value);
    case 'symbol':
      return formatSymbol(value);
    case 'bigint':
      return shorten(`${value}n`);
    default:
      return value === 0 && 1 / value < 0 ? '-0' : `${value as number | boolean | null | undefined}`;
  }
}
