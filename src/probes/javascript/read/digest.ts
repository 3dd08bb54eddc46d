import { call, natives } from '../builtins/natives.ts';

/** The characters and bytes that a walk may digest. Later values get no digest, and are not compared. */
const DIGEST_BUDGET = 2 ** 25;

/** Hashes long strings and binary data, so that they can be compared without being sent to the debugger. */
export class Digester {
  private budget = DIGEST_BUDGET;

  digestText(text: string): string | undefined {
    return this.digest(text.length, (index) => call('charCodeAt', text, index));
  }

  digestBytes(bytes: Uint8Array, length: number): string | undefined {
    return this.digest(length, (index) => bytes[index]!);
  }

  private digest(length: number, unitAt: (index: number) => number): string | undefined {
    if (length > this.budget) return undefined;
    this.budget -= length;
    const imul = natives.imul as (a: number, b: number) => number;
    let first = 0x243f6a88;
    let second = 0x13198a2e;
    for (let index = 0; index < length; index++) {
      // Each step is one-to-one, so values that differ in a single unit never collide.
      first = imul(first ^ unitAt(index), 0x9e3779b1);
      first ^= first >>> 15;
      second = imul(second + first, 0x85ebca6b);
      second ^= second >>> 13;
    }
    return `${length}-${first >>> 0}-${second >>> 0}`;
  }
}
