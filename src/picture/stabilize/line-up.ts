export interface PreferredPosition {
  at: number;
  weight: number;
}

export interface Item {
  /** The least distance from the start of the item before. */
  step: number;
  /** Where it would like to start. With no wish, it follows the item before. */
  wishes: PreferredPosition[];
}

/** The value with the least weighted distance to them all, or undefined if there are none. */
export function median(wishes: PreferredPosition[]): number | undefined {
  let rest = wishes.reduce((sum, { weight }) => sum + weight, 0) / 2;
  return [...wishes].sort((a, b) => a.at - b.at).find(({ weight }) => (rest -= weight) <= 0)?.at;
}

/**
 * Puts items along a line, in order and apart, as near to their wishes as can be. Items in each other's way are pooled
 * and move as one. A pool stands at its median, which leaves most of it exactly in place, as a mean would not.
 */
export function lineUp(items: Item[]): number[] {
  let total = 0;
  const offsets = items.map(({ step }) => (total += step));
  const pools: { size: number; wishes: PreferredPosition[]; at: number }[] = [];
  items.forEach((item, index) => {
    let size = 1;
    let wishes = item.wishes.map(({ at, weight }) => ({ at: at - offsets[index]!, weight }));
    let at = median(wishes);
    while (pools.length > 0 && (at === undefined || pools.at(-1)!.at > at)) {
      const last = pools.pop()!;
      size += last.size;
      wishes = last.wishes.concat(wishes);
      at = median(wishes);
    }
    pools.push({ size, wishes, at: at ?? Infinity });
  });
  return pools
    .flatMap(({ size, at }) => Array<number>(size).fill(Number.isFinite(at) ? at : 0))
    .map((at, index) => at + offsets[index]!);
}
