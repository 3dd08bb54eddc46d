/** Items grouped by key, in compressed sparse row form. Key `k` has `items[starts[k]]` up to `items[starts[k + 1]]`. */
export interface Buckets {
  starts: Uint32Array;
  items: Uint32Array;
}

/** Groups the indexes of `keys` with a stable counting sort. An index whose key is negative is left out. */
export function bucketsOf(keys: Int32Array, keyCount: number): Buckets {
  const starts = new Uint32Array(keyCount + 1);
  for (let item = 0; item < keys.length; item++) if (keys[item]! >= 0) starts[keys[item]! + 1]!++;
  for (let key = 0; key < keyCount; key++) starts[key + 1]! += starts[key]!;
  const items = new Uint32Array(starts[keyCount]!);
  const next = starts.slice();
  for (let item = 0; item < keys.length; item++) if (keys[item]! >= 0) items[next[keys[item]!]!++] = item;
  return { starts, items };
}

/** The items with this key, in ascending order. The result is a view: do not write to it. */
export function itemsOf({ starts, items }: Buckets, key: number): Uint32Array {
  return items.subarray(starts[key] ?? 0, starts[key + 1]);
}
