import { createHash } from 'node:crypto';
import { hex } from '../walk/reader.ts';
import type { Extent } from './extents.ts';
import type { GoMemory } from './go-memory.ts';
import type { GoHeld } from './places.ts';

/** The bytes of a string that are shown. */
const MAX_SHOWN = 512;
/** The bytes of a string that are read, so that its digest can tell it from any other. */
const MAX_READ = 64 * 1024;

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

/** Matches, in bytes read as Latin-1, a well-formed UTF-8 sequence, or else one stray byte as the group. */
const BEYOND_ASCII =
  /[\xc2-\xdf][\x80-\xbf]|(?!\xe0[\x80-\x9f]|\xed[\xa0-\xbf])[\xe0-\xef][\x80-\xbf]{2}|(?!\xf0[\x80-\x8f]|\xf4[\x90-\xbf])[\xf0-\xf4][\x80-\xbf]{3}|([\x80-\xff])/g;

/** A string is a value. One that is too long to read gets a box instead, which can say that it was cut. */
export async function stringIn(memory: GoMemory, extent: Extent): Promise<GoHeld> {
  const { start, length } = extent;
  if (length > MAX_READ)
    return { target: { key: `${hex(start)} string of ${length}`, type: 'string', address: start, extent } };
  const bytes = await memory.bytes(start, length);
  return length <= MAX_SHOWN
    ? { value: quote(bytes) }
    : { value: beginningOf(bytes), digest: digestOf(bytes) };
}

export async function readLongString(
  memory: GoMemory,
  { start, length }: Extent,
): Promise<{ summary: string; unreadable: string }> {
  return {
    summary: beginningOf(await memory.bytes(start, MAX_SHOWN + 1)),
    unreadable: `only the start of these ${length} bytes was read, so they are not compared`,
  };
}

export function digestOf(content: Buffer | string): string {
  return createHash('sha256').update(content).digest('base64').slice(0, 16);
}

function beginningOf(bytes: Buffer): string {
  let end = MAX_SHOWN;
  // The cut moves back to the start of a character, which has at most three continuation bytes.
  while (end > MAX_SHOWN - 3 && bytes[end]! >> 6 === 0b10) end--;
  return `${quote(bytes.subarray(0, end))}…`;
}

/** Writes a Go string literal, as the `%q` verb does. */
function quote(bytes: Buffer): string {
  const text = bytes
    .toString('latin1')
    .replace(/["\\]|[^ -~\x80-\xff]/g, (character) => ESCAPES[character] ?? escaped('x', character, 2))
    .replace(BEYOND_ASCII, (sequence, strayByte: string | undefined) => {
      if (strayByte) return escaped('x', strayByte, 2);
      const character = Buffer.from(sequence, 'latin1').toString();
      if (/[\p{L}\p{M}\p{N}\p{P}\p{S}]/u.test(character)) return character;
      return character.length === 1 ? escaped('u', character, 4) : escaped('U', character, 8);
    });
  return `"${text}"`;
}

function escaped(prefix: string, character: string, digits: number): string {
  return `\\${prefix}${character.codePointAt(0)!.toString(16).padStart(digits, '0')}`;
}
