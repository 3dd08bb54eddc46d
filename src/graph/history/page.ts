/** A piece of a pause that names objects by id alone, so that any pause with the same piece can share it. */
export interface HistoryPage {
  readonly numbers: Int32Array | Float64Array;
  readonly strings: readonly string[];
  /** Pages that are shared already, and so are compared by identity. */
  readonly parts: readonly HistoryPage[];
  readonly hash: number;
  /** How many remembered pauses and pages hold it. */
  holders: number;
}

const NOTHING: readonly never[] = [];
/** Roughly what the engine spends on a page, and on a string, apart from their contents. */
const PAGE_OVERHEAD = 400;
const STRING_OVERHEAD = 32;

export function pageOf(numbers: number[], strings: string[], parts: HistoryPage[] = []): HistoryPage {
  let hash = numbers.length;
  let small = true;
  for (const number of numbers) {
    small &&= (number | 0) === number;
    hash = mix(mix(hash, number), number * 1021);
  }
  for (const string of strings) {
    for (let index = 0; index < string.length; index++) hash = mix(hash, string.charCodeAt(index));
  }
  for (const part of parts) hash = mix(hash, part.hash);
  return {
    numbers: small ? new Int32Array(numbers) : new Float64Array(numbers),
    // A copy has no spare room.
    strings: strings.length > 0 ? strings.slice() : NOTHING,
    parts: parts.length > 0 ? parts.slice() : NOTHING,
    hash,
    holders: 0,
  };
}

export function pagesAreEqual(a: HistoryPage, b: HistoryPage): boolean {
  return sameItems(a.numbers, b.numbers) && sameItems(a.strings, b.strings) && sameItems(a.parts, b.parts);
}

/** An estimate, without its parts. */
export function bytesOf({ numbers, strings }: HistoryPage): number {
  const text = strings.reduce((bytes, string) => bytes + STRING_OVERHEAD + 2 * string.length, 0);
  return PAGE_OVERHEAD + numbers.byteLength + text;
}

function mix(hash: number, number: number): number {
  const mixed = Math.imul(hash ^ number, 0x9e3779b1);
  return mixed ^ (mixed >>> 15);
}

function sameItems<Item>(a: ArrayLike<Item>, b: ArrayLike<Item>): boolean {
  if (a.length !== b.length) return false;
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) return false;
  return true;
}
