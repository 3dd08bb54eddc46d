interface PreferredPosition {
  position: number;
  weight: number;
}

export interface LineItem {
  /** The minimum distance from the start of the previous item. */
  minDistance: number;
  /** Where the item should start. An item with no preference directly follows the previous one. */
  preferred: PreferredPosition[];
}

/** Returns the weighted median, or undefined for an empty list. */
export function median(preferred: PreferredPosition[]): number | undefined {
  let rest = preferred.reduce((sum, { weight }) => sum + weight, 0) / 2;
  const sorted = [...preferred].sort((a, b) => a.position - b.position);
  return sorted.find(({ weight }) => (rest -= weight) <= 0)?.position;
}

/**
 * Positions items along a line, in order and without overlap, as near as possible to their preferred positions. This
 * is isotonic regression by the pool-adjacent-violators algorithm: items that collide form a pool and move together. A
 * pool takes the median of its preferences and not the mean, which leaves most of its items exactly in place.
 */
export function packLine(items: LineItem[]): number[] {
  let total = 0;
  const offsets = items.map(({ minDistance }) => (total += minDistance));
  const pools: { size: number; preferred: PreferredPosition[]; position: number }[] = [];
  items.forEach((item, index) => {
    let size = 1;
    let preferred = item.preferred.map((each) => ({ ...each, position: each.position - offsets[index]! }));
    let position = median(preferred);
    while (pools.length > 0 && (position === undefined || pools.at(-1)!.position > position)) {
      const last = pools.pop()!;
      size += last.size;
      preferred = last.preferred.concat(preferred);
      position = median(preferred);
    }
    pools.push({ size, preferred, position: position ?? Infinity });
  });
  return pools
    .flatMap(({ size, position }) => Array<number>(size).fill(Number.isFinite(position) ? position : 0))
    .map((position, index) => position + offsets[index]!);
}
