import { hex } from '../walk/reader.ts';
import { Refusal, type DelveFrame } from './delve-frame.ts';
import { PromiseCache } from './promise-cache.ts';

/** Delve loads this many elements of an array for one expression. */
const ELEMENTS_PER_REQUEST = 64;
/** Blocks are aligned, and smaller than a page of memory, so each is readable as a whole or not at all. */
const BLOCK_SIZE = ELEMENTS_PER_REQUEST * 8;
/** Delve gives a value that lies in registers an address from here up. */
const FIRST_REGISTER_ADDRESS = 0xbeed000000000000n;

export function isInRegisters(address: bigint): boolean {
  return address >= FIRST_REGISTER_ADDRESS;
}

/**
 * The paused program's memory, for one capture. Delve's `readMemory` request reaches only the insides of strings and
 * slices, so memory is read by evaluating it as arrays of integers. Every machine that Delve supports is little-endian.
 */
export class GoMemory {
  private readonly blocks = new PromiseCache<bigint, Buffer>();

  constructor(private readonly frame: DelveFrame) {}

  async bytes(address: bigint, length: number): Promise<Buffer> {
    if (length === 0) return Buffer.alloc(0);
    if (isInRegisters(address)) return this.registers(address, length);
    const skipped = Number(address % BigInt(BLOCK_SIZE));
    const block = (index: number): Promise<Buffer> => {
      const start = address + BigInt(index * BLOCK_SIZE - skipped);
      return this.blocks.get(start, () => this.block(start));
    };
    const count = Math.ceil((skipped + length) / BLOCK_SIZE);
    const blocks =
      count === 1
        ? await block(0)
        : Buffer.concat(await Promise.all(Array.from({ length: count }, (_, index) => block(index))));
    return blocks.subarray(skipped, skipped + length);
  }

  async unsigned(address: bigint, size: number): Promise<bigint> {
    const bytes = await this.bytes(address, size);
    return size === 8 ? bytes.readBigUInt64LE() : BigInt(bytes.readUIntLE(0, size));
  }

  private async block(start: bigint): Promise<Buffer> {
    const block = Buffer.alloc(BLOCK_SIZE);
    const words = await this.integers('uint64', start, ELEMENTS_PER_REQUEST);
    words.forEach((word, index) => block.writeBigUInt64LE(BigInt(word), index * 8));
    return block;
  }

  /** Delve refuses a read that goes past the end of such a value, so no whole block can be fetched. */
  private async registers(address: bigint, length: number): Promise<Buffer> {
    return Buffer.from((await this.integers('uint8', address, length)).map(Number));
  }

  private async integers(type: string, start: bigint, count: number): Promise<string[]> {
    const unreadable = (): Refusal => new Refusal(`nothing can be read at ${hex(start)}`);
    if (start === 0n) throw unreadable();
    const array = await this.frame.show(`*(*[${count}]${type})(${hex(start)})`, 'clipboard');
    if (array.value.includes('(unreadable')) throw unreadable();
    const printed = / \[([\d,]+)\]$/.exec(array.value)?.[1]?.split(',');
    if (printed?.length === count) return printed;
    // The `maxArrayValues` setting can make Delve print fewer elements. It still lists them all as rows.
    const listed = (await this.frame.items(array, count)).flatMap(({ value }) => /^\d+/.exec(value) ?? []);
    if (listed.length !== count) throw unreadable();
    return listed;
  }
}
