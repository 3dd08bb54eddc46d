import { hex } from '../walk/reader.ts';
import { PromiseCache } from './async-helpers.ts';
import { UnreadableError, type DelveFrame } from './delve-frame.ts';

/** Delve loads this many elements of an array for one expression. */
const ELEMENTS_PER_REQUEST = 64;
/** Blocks are aligned and smaller than a memory page, so each is either wholly readable or wholly unreadable. */
const BLOCK_SIZE = ELEMENTS_PER_REQUEST * 8;
/** Delve gives a value that is in registers a fake address, at or above this one. */
const FIRST_REGISTER_ADDRESS = 0xbeed000000000000n;

export function isInRegisters(address: bigint): boolean {
  return address >= FIRST_REGISTER_ADDRESS;
}

/**
 * Reads and caches the program's memory for one capture. Delve's `readMemory` request works only on strings and slices,
 * so memory is evaluated as arrays of integers. All of Delve's architectures are little-endian.
 */
export class GoMemory {
  private readonly blocks = new PromiseCache<bigint, Buffer>();

  constructor(private readonly frame: DelveFrame) {}

  async readBytes(address: bigint, length: number): Promise<Buffer> {
    if (length === 0) return Buffer.alloc(0);
    // Delve rejects a read past the end of a value in registers, so the exact length is read and not a block.
    if (isInRegisters(address))
      return Buffer.from((await this.readIntegers('uint8', address, length)).map(Number));
    const offset = Number(address % BigInt(BLOCK_SIZE));
    const block = (index: number): Promise<Buffer> => {
      const start = address + BigInt(index * BLOCK_SIZE - offset);
      return this.blocks.get(start, () => this.readBlock(start));
    };
    const count = Math.ceil((offset + length) / BLOCK_SIZE);
    const blocks =
      count === 1
        ? await block(0)
        : Buffer.concat(await Promise.all(Array.from({ length: count }, (_, index) => block(index))));
    return blocks.subarray(offset, offset + length);
  }

  async readUnsigned(address: bigint, size: number): Promise<bigint> {
    const bytes = await this.readBytes(address, size);
    return size === 8 ? bytes.readBigUInt64LE() : BigInt(bytes.readUIntLE(0, size));
  }

  private async readBlock(start: bigint): Promise<Buffer> {
    const block = Buffer.alloc(BLOCK_SIZE);
    const words = await this.readIntegers('uint64', start, ELEMENTS_PER_REQUEST);
    words.forEach((word, index) => block.writeBigUInt64LE(BigInt(word), index * 8));
    return block;
  }

  private async readIntegers(type: string, start: bigint, count: number): Promise<string[]> {
    const unreadable = (): UnreadableError => new UnreadableError(`nothing can be read at ${hex(start)}`);
    if (start === 0n) throw unreadable();
    const array = await this.frame.evaluate(`*(*[${count}]${type})(${hex(start)})`, 'clipboard');
    if (array.value.includes('(unreadable')) throw unreadable();
    const printed = / \[([\d,]+)\]$/.exec(array.value)?.[1]?.split(',');
    if (printed?.length === count) return printed;
    // The `maxArrayValues` setting can make Delve print fewer elements. It still lists them all as rows.
    const rows = await this.frame.childrenOf(array, count);
    const listed = rows.flatMap(({ value }) => /^\d+/.exec(value) ?? []);
    if (listed.length !== count) throw unreadable();
    return listed;
  }
}
