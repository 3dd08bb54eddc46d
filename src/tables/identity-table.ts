/** The part of a WeakMap that an identity table uses. */
export interface SerialStore {
  get(key: WeakKey): number | undefined;
  set(key: WeakKey, serial: number): unknown;
}

export interface IdentityTableOptions {
  /** The first serial number to give. Default: 1. */
  first?: number;
  /** The last serial number to give. Default: `Number.MAX_SAFE_INTEGER`. */
  last?: number;
  /** An empty WeakMap to use, for when the program may have patched the global one. */
  store?: SerialStore;
}

const LARGEST_EXACT_INTEGER = 2 ** 53 - 1;

/**
 * Gives each key a serial number on first sight. Keys are compared by identity alone, are never read or
 * written to, and are not kept alive.
 */
export class IdentityTable {
  // This class also runs inside debugged programs, so its methods call no built-in that a program could have patched.
  readonly #serials: SerialStore;
  readonly #first: number;
  readonly #last: number;
  #next: number;

  constructor({ first = 1, last = LARGEST_EXACT_INTEGER, store = new WeakMap() }: IdentityTableOptions = {}) {
    const areIntegers = first % 1 === 0 && last % 1 === 0;
    if (!(areIntegers && first >= 1 && first <= last && last <= LARGEST_EXACT_INTEGER)) {
      throw new RangeError(
        `Serial numbers cannot run from ${first} to ${last}: give safe integers from 1 up.`,
      );
    }
    this.#serials = store;
    this.#first = this.#next = first;
    this.#last = last;
  }

  /** How many serial numbers have been given, those of collected keys included. */
  get size(): number {
    return this.#next - this.#first;
  }

  get(key: WeakKey): number | undefined {
    return this.#serials.get(key);
  }

  has(key: WeakKey): boolean {
    return this.#serials.get(key) !== undefined;
  }

  /** The key's serial number, which is assigned if it has none. Throws a RangeError if the numbers have run out. */
  serial(key: WeakKey): number {
    const existing = this.#serials.get(key);
    if (existing !== undefined) return existing;
    if (this.#next > this.#last) {
      throw new RangeError(
        `The identity table has given its last serial number, ${this.#last}. Start a new table.`,
      );
    }
    this.#serials.set(key, this.#next);
    return this.#next++;
  }

  /** A comparator for `sort`, which orders keys by when the table first saw them. */
  readonly compare = (a: WeakKey, b: WeakKey): number => this.serial(a) - this.serial(b);
}
