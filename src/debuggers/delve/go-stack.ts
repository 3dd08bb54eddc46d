import { Refusal, type DelveFrame } from './delve-frame.ts';
import { placeOf, type GoPlace } from './places.ts';

/** The paused goroutine's stack. Go moves one as it grows, but what lies on it keeps its distance from the top. */
export class GoStack {
  /** Undefined on a thread that runs no goroutine. */
  static async of(frame: DelveFrame): Promise<GoStack | undefined> {
    const read = (field: string): Promise<bigint> => frame.number(`runtime.curg.${field}`);
    try {
      return new GoStack(...(await Promise.all([read('goid'), read('stack.lo'), read('stack.hi')])));
    } catch (error) {
      if (error instanceof Refusal) return undefined;
      throw error;
    }
  }

  private constructor(
    private readonly goroutine: bigint,
    private readonly bottom: bigint,
    private readonly top: bigint,
  ) {}

  lastingKey(key: string): string {
    return key.replace(/^0x[\da-f]+/, (address) => {
      const position = this.positionOf(BigInt(address));
      return position ? `stack ${position.goroutine} ${position.depth}` : address;
    });
  }

  positionOf(address: bigint | undefined): GoPlace['onStack'] {
    if (address === undefined || address < this.bottom || address >= this.top) return undefined;
    return { goroutine: this.goroutine, depth: this.top - address };
  }

  /** Where a place of an earlier pause is now. */
  moved(place: GoPlace): GoPlace {
    const { onStack, type } = place;
    return onStack?.goroutine === this.goroutine ? placeOf(type, this.top - onStack.depth) : place;
  }
}
