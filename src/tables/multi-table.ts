const NO_BINDINGS: readonly never[] = Object.freeze([]);

/**
 * A multimap like OCaml's Hashtbl: each key has a stack of bindings, and a new binding hides the previous one until it
 * is deleted. Keys are compared as a Map compares them, and are listed in insertion order.
 */
export class MultiTable<K, V> {
  /** Each stack has its oldest binding first, and is never empty. */
  readonly #stacks = new Map<K, V[]>();
  /** The cached results of `getAll`, for the keys that have not changed since. */
  readonly #lists = new Map<K, readonly V[]>();
  #size = 0;

  /** Adds the pairs in order. */
  constructor(pairs: Iterable<readonly [K, V]> = []) {
    for (const [key, value] of pairs) this.add(key, value);
  }

  /** A table that binds each of the keys once, to `undefined`. */
  static fromKeys<K>(keys: Iterable<K>): MultiTable<K, undefined> {
    const table = new MultiTable<K, undefined>();
    for (const key of keys) table.set(key, undefined);
    return table;
  }

  /** How many bindings there are, hidden ones included. */
  get size(): number {
    return this.#size;
  }

  get keyCount(): number {
    return this.#stacks.size;
  }

  /** The key's current binding. */
  get(key: K): V | undefined {
    return this.#stacks.get(key)?.at(-1);
  }

  /** The key's bindings, newest first, as a frozen array. The array is reused until the key's bindings change. */
  getAll(key: K): readonly V[] {
    const stack = this.#stacks.get(key);
    if (!stack) return NO_BINDINGS;
    if (!this.#lists.has(key)) this.#lists.set(key, Object.freeze(stack.slice().reverse()));
    return this.#lists.get(key)!;
  }

  has(key: K): boolean {
    return this.#stacks.has(key);
  }

  /** Gives the key a new current binding, which hides the one before. */
  add(key: K, value: V): this {
    const stack = this.#stacks.get(key);
    if (stack) stack.push(value);
    else this.#stacks.set(key, [value]);
    this.#recordChange(key, 1);
    return this;
  }

  /** Replaces the key's current binding, or adds one. */
  set(key: K, value: V): this {
    const stack = this.#stacks.get(key);
    if (!stack) return this.add(key, value);
    stack[stack.length - 1] = value;
    this.#recordChange(key, 0);
    return this;
  }

  /** Replaces all of the key's bindings. The first value becomes the current one. An empty list removes the key. */
  setAll(key: K, values: Iterable<V>): this {
    const stack = [...values].reverse();
    this.#recordChange(key, stack.length - (this.#stacks.get(key)?.length ?? 0));
    if (stack.length > 0) this.#stacks.set(key, stack);
    else this.#stacks.delete(key);
    return this;
  }

  /** Removes the key's current binding, which uncovers the previous one. Returns whether there was a binding. */
  delete(key: K): boolean {
    const stack = this.#stacks.get(key);
    if (!stack) return false;
    stack.pop();
    if (stack.length === 0) this.#stacks.delete(key);
    this.#recordChange(key, -1);
    return true;
  }

  /** Removes the key with all its bindings. Returns whether the key was present. */
  deleteAll(key: K): boolean {
    const found = this.has(key);
    this.setAll(key, []);
    return found;
  }

  clear(): void {
    this.#stacks.clear();
    this.#lists.clear();
    this.#size = 0;
  }

  /** An independent table with the same bindings. */
  copy(): MultiTable<K, V> {
    const copy = new MultiTable<K, V>();
    for (const [key, stack] of this.#stacks) copy.#stacks.set(key, stack.slice());
    copy.#size = this.#size;
    return copy;
  }

  keys(): IterableIterator<K> {
    return this.#stacks.keys();
  }

  /** Each key's current binding. */
  *values(): IterableIterator<V> {
    for (const stack of this.#stacks.values()) yield stack.at(-1)!;
  }

  /** Each key's bindings, newest first. */
  *allValues(): IterableIterator<readonly V[]> {
    for (const key of this.keys()) yield this.getAll(key);
  }

  /** Each key once, with its current binding. */
  *entries(): IterableIterator<[K, V]> {
    for (const [key, stack] of this.#stacks) yield [key, stack.at(-1)!];
  }

  /** Each key once, with all its bindings. */
  *allEntries(): IterableIterator<[K, readonly V[]]> {
    for (const key of this.keys()) yield [key, this.getAll(key)];
  }

  [Symbol.iterator](): IterableIterator<[K, V]> {
    return this.entries();
  }

  forEach(visit: (value: V, key: K, table: this) => void): void {
    for (const [key, value] of this) visit(value, key, this);
  }

  forEachAll(visit: (values: readonly V[], key: K, table: this) => void): void {
    for (const [key, values] of this.allEntries()) visit(values, key, this);
  }

  reduce<Total>(combine: (total: Total, value: V, key: K) => Total, total: Total): Total {
    for (const [key, value] of this) total = combine(total, value, key);
    return total;
  }

  reduceAll<Total>(combine: (total: Total, values: readonly V[], key: K) => Total, total: Total): Total {
    for (const [key, values] of this.allEntries()) total = combine(total, values, key);
    return total;
  }

  #recordChange(key: K, sizeChange: number): void {
    this.#lists.delete(key);
    this.#size += sizeChange;
  }
}
