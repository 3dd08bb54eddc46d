import { WeakArray } from './weak-array.ts';

export interface WeakHashSetOptions<T> {
  /** Must return the same number for equal values. Only the low 32 bits are used. */
  hash: (value: T) => number;
  equal: (a: T, b: T) => boolean;
  /** How many buckets to start with. The set grows as it needs to. Default: 7. */
  buckets?: number;
}

/** A bucket's length is its number of slots, full or empty. */
export interface WeakHashSetStats {
  buckets: number;
  entries: number;
  slots: number;
  smallestBucket: number;
  medianBucket: number;
  biggestBucket: number;
}

interface Bucket<T extends object> {
  members: WeakArray<T>;
  /** Each slot's hash. A look-up checks it first, since reading a WeakRef keeps its target alive until the job ends. */
  hashes: number[];
}

const MAX_BUCKETS = 2 ** 24;
const SLOTS_PER_BUCKET = 4;

/** A set with a custom hash and equality, which holds its members weakly. It is suited to interning (hash consing). */
export class WeakHashSet<T extends object> {
  readonly #hash: (value: T) => number;
  readonly #equal: (a: T, b: T) => boolean;
  readonly #initialBucketCount: number;
  #buckets: (Bucket<T> | undefined)[] = [];
  #slots = 0;

  constructor({ hash, equal, buckets = 7 }: WeakHashSetOptions<T>) {
    if (typeof hash !== 'function' || typeof equal !== 'function') {
      throw new TypeError('A weak hash set needs two functions: give it { hash, equal }.');
    }
    if (!Number.isInteger(buckets) || buckets < 1 || buckets > MAX_BUCKETS) {
      throw new RangeError(
        `A weak hash set cannot have ${buckets} buckets: give an integer from 1 to ${MAX_BUCKETS}.`,
      );
    }
    this.#hash = hash;
    this.#equal = equal;
    this.#initialBucketCount = buckets;
    this.clear();
  }

  /** How many members are alive. Takes linear time. */
  get size(): number {
    return this.reduce((count) => count + 1, 0);
  }

  /** A member equal to `value`. */
  get(value: T): T | undefined {
    for (const { member } of this.#matches(value)) return member;
    return undefined;
  }

  /** Every member equal to `value`. */
  getAll(value: T): T[] {
    return Array.from(this.#matches(value), ({ member }) => member);
  }

  has(value: T): boolean {
    return this.get(value) !== undefined;
  }

  /** The member equal to `value` if there is one; otherwise `value`, which becomes a member. */
  merge(value: T): T {
    const member = this.get(value);
    if (member === undefined) this.add(value);
    return member ?? value;
  }

  /** Adds `value`, even if the set already has an equal member. */
  add(value: T): this {
    this.#insert(value, this.#hash(value) >>> 0);
    if (this.#slots > SLOTS_PER_BUCKET * this.#buckets.length) this.#rebuild();
    return this;
  }

  /** Removes one member equal to `value`. Returns whether there was one. */
  delete(value: T): boolean {
    for (const { members, slot } of this.#matches(value)) {
      members.set(slot, undefined);
      return true;
    }
    return false;
  }

  clear(): void {
    this.#reset(this.#initialBucketCount);
  }

  *values(): IterableIterator<T> {
    for (const bucket of this.#buckets) {
      for (const member of bucket?.members ?? []) if (member !== undefined) yield member;
    }
  }

  [Symbol.iterator](): IterableIterator<T> {
    return this.values();
  }

  forEach(visit: (member: T) => void): void {
    for (const member of this) visit(member);
  }

  reduce<Total>(combine: (total: Total, member: T) => Total, total: Total): Total {
    for (const member of this) total = combine(total, member);
    return total;
  }

  stats(): WeakHashSetStats {
    const lengths = Uint32Array.from(this.#buckets, (bucket) => bucket?.members.length ?? 0).sort();
    return {
      buckets: lengths.length,
      entries: this.size,
      slots: this.#slots,
      smallestBucket: lengths[0]!,
      medianBucket: lengths[lengths.length >>> 1]!,
      biggestBucket: lengths.at(-1)!,
    };
  }

  *#matches(value: T): Generator<{ members: WeakArray<T>; slot: number; member: T }> {
    const hash = this.#hash(value) >>> 0;
    const bucket = this.#buckets[hash % this.#buckets.length];
    if (!bucket) return;
    const { members, hashes } = bucket;
    for (let slot = 0; slot < hashes.length; slot++) {
      const member = hashes[slot] === hash ? members.get(slot) : undefined;
      if (member !== undefined && this.#equal(member, value)) yield { members, slot, member };
    }
  }

  #insert(value: T, hash: number): void {
    const bucket = (this.#buckets[hash % this.#buckets.length] ??= { members: new WeakArray(0), hashes: [] });
    let slot = 0;
    while (slot < bucket.members.length && bucket.members.has(slot)) slot++;
    if (slot === bucket.members.length) {
      const longer = new WeakArray<T>(slot + 1 + (slot >>> 1));
      bucket.members.copyTo(longer);
      bucket.members = longer;
      this.#slots += longer.length - slot;
    }
    bucket.members.set(slot, value);
    bucket.hashes[slot] = hash;
  }

  /** Resizes the table for the live members only, so that a set whose members keep being collected does not grow. */
  #rebuild(): void {
    const old = this.#buckets;
    this.#reset(Math.max(this.#initialBucketCount, this.size | 1));
    for (const bucket of old) {
      bucket?.hashes.forEach((hash, slot) => {
        const member = bucket.members.get(slot);
        if (member !== undefined) this.#insert(member, hash);
      });
    }
  }

  #reset(length: number): void {
    this.#buckets = Array.from({ length }, () => undefined);
    this.#slots = 0;
  }
}
