import { ifReadable, type DelveFrame } from './delve-frame.ts';
import { refTo, type GoRef } from './go-refs.ts';

/**
 * The paused goroutine's stack. Go moves a stack when it grows, which changes the addresses of the objects on it. Their
 * distance from its high end stays the same, so that distance identifies them between pauses.
 */
export class GoStack {
  /** Returns undefined on a thread that is not running a goroutine. */
  static async read(frame: DelveFrame): Promise<GoStack | undefined> {
    const read = (field: string): Promise<bigint> => frame.evaluateInteger(`runtime.curg.${field}`);
    const fields = await ifReadable(Promise.all([read('goid'), read('stack.lo'), read('stack.hi')]));
    return fields && new GoStack(...fields);
  }

  private constructor(
    private readonly goroutine: bigint,
    private readonly low: bigint,
    private readonly high: bigint,
  ) {}

  /** If an object's key starts with an address on this stack, replaces the address with its stack position. */
  stableKey(key: string): string {
    return key.replace(/^0x[\da-f]+/, (address) => {
      const position = this.positionOf(BigInt(address));
      return position ? `stack ${position.goroutine} ${position.bytesBelowHigh}` : address;
    });
  }

  positionOf(address: bigint): GoRef['stackPosition'] {
    if (address < this.low || address >= this.high) return undefined;
    return { goroutine: this.goroutine, bytesBelowHigh: this.high - address };
  }

  /** Updates a reference from an earlier pause to the object's current address. */
  relocate(ref: GoRef): GoRef {
    const { stackPosition, type } = ref;
    return stackPosition?.goroutine === this.goroutine
      ? refTo(type, this.high - stackPosition.bytesBelowHigh)
      : ref;
  }
}
