// Reads Go strings, and formats them as Go string literals.
import { createHash } from 'node:crypto';
import { hex } from '../walk/reader.ts';
import type { GoMemory } from './go-memory.ts';
import type { GoFieldValue, GoObjectBody } from './go-refs.ts';
import type { SliceHeader } from './go-variable.ts';

const MAX_SHOWN_BYTES = 512;
/** A string up to this size is read whole, so that its digest distinguishes it from every other string. */
const MAX_READ_BYTES = 64 * 1024;

const ESCAPES: Record<string, string> = {
  '"': '\\"',
  '\\': '\\\\',
  '\x07': '\\a',
  '\b': '\\b',
  '\f': '\\f',
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
  '\v': '\\v',
};

/** In bytes decoded as Latin-1, this matches a well-formed UTF-8 sequence, or else captures one invalid byte. */
const NON_ASCII =
  /[\xc2-\xdf][\x80-\xbf]|(?!\xe0[\x80-\x9f]|\xed[\xa0-\xbf])[\xe0-\xef][\x80-\xbf]{2}|(?!\xf0[\x80-\x8f]|\xf4[\x90-\xbf])[\xf0-\xf4][\x80-\xbf]{3}|([\x80-\xff])/g;

/** A string is drawn as a value. If it is too long to read whole, it gets a box, which can be marked as unreadable. */
export async function readString(memory: GoMemory, header: SliceHeader): Promise<GoFieldValue> {
  const { start, length } = header;
  if (length > MAX_READ_BYTES)
    return { target: { key: `${hex(start)} string of ${length}`, type: 'string', address: start, header } };
  const bytes = await memory.readBytes(start, length);
  if (length <= MAX_SHOWN_BYTES) return { value: quote(bytes) };
  return { value: quotePrefix(bytes), digest: digestOf(bytes) };
}

export async function readLongString(memory: GoMemory, header: SliceHeader): Promise<GoObjectBody> {
  return {
    fields: [],
    summary: quotePrefix(await memory.readBytes(header.start, MAX_SHOWN_BYTES + 1)),
    unreadable: `only the start of these ${header.length} bytes was read, so they are not compared`,
  };
}

export function digestOf(content: Buffer | string): string {
  return createHash('sha256').update(content).digest('base64').slice(0, 16);
}

function quotePrefix(bytes: Buffer): string {
  let end = MAX_SHOWN_BYTES;
  // Move the cut back to the start of a character, which has at most three continuation bytes.
  while (end > MAX_SHOWN_BYTES - 3 && bytes[end]! >> 6 === 0b10) end--;
  return `${quote(bytes.subarray(0, end))}…`;
}

/** Formats bytes as a Go string literal, as the `%q` verb does. */
function quote(bytes: Buffer): string {
  const text = bytes
    .toString('latin1')
    .replace(/["\\]|[^ -~\x80-\xff]/g, (byte) => ESCAPES[byte] ?? escapeCharacter('x', byte, 2))
    .replace(NON_ASCII, (sequence, invalidByte: string | undefined) => {
      if (invalidByte) return escapeCharacter('x', invalidByte, 2);
      const character = Buffer.from(sequence, 'latin1').toString();
      if (/[\p{L}\p{M}\p{N}\p{P}\p{S}]/u.test(character)) return character;
      return character.length === 1 ? escapeCharacter('u', character, 4) : escapeCharacter('U', character, 8);
    });
  return `"${text}"`;
}

function escapeCharacter(prefix: string, character: string, digits: number): string {
  return `\\${prefix}${character.codePointAt(0)!.toString(16).padStart(digits, '0')}`;
}
