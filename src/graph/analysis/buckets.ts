/** Items sorted by key: those with key `k` are `items[starts[k]]` up to `items[starts[k + 1]]`, ascending. */
export interface Buckets {
  starts: Uint32Array;
  items: Uint32Array;
}

/** Sorts the indexes of `keys` by counting. An index whose key is negative is left out. */
export function bucketsOf(keys: Int32Array, keyCount: number): Buckets {
  const starts = new Uint32Array(keyCount + 1);
  for (let item = 0; item < keys.length; item++) if (keys[item]! >= 0) starts[keys[item]! + 1]!++;
  for (let key = 0; key < keyCount; key++) starts[key + 1]! += starts[key]!;
  const items = new Uint32Array(starts[keyCount]!);
  const next = starts.slice();
  for (let item = 0; item < keys.length; item++) if (keys[item]! >= 0) items[next[keys[item]!]!++] = item;
  return { starts, items };
}
