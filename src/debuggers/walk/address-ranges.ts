/** A run of addresses, without its `end`. */
export interface AddressRange {
  start: bigint;
  end: bigint;
}

/** The groups that chains of overlaps make, each ordered by address. */
export function overlapping<Item extends AddressRange>(stretches: Item[]): Item[][] {
  const groups: Item[][] = [];
  let end = -1n;
  for (const stretch of stretches.sort((a, b) => Number(a.start - b.start))) {
    if (stretch.start >= end) groups.push([]);
    groups.at(-1)!.push(stretch);
    if (stretch.end > end) end = stretch.end;
  }
  return groups;
}

export function hex(address: bigint): string {
  return `0x${address.toString(16)}`;
}
