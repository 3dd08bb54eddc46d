/** The part of a WeakRef that a weak array uses. */
export interface WeakSlot<T> {
  deref(): T | undefined;
}

const MAX_LENGTH = 2 ** 32 - 1;

/** A fixed number of slots, each empty or weakly holding an object. An invalid index or range throws a RangeError. */
export class WeakArray<T extends object> {
  // This class also runs inside debugged programs, where an array would inherit anything added to Array.prototype.
  readonly #slots = { __proto__: null } as unknown as Record<number, WeakSlot<T> | undefined>;
  readonly #makeSlot: (value: T) => WeakSlot<T>;
  readonly #length: number;

  /** `makeSlot` replaces `new WeakRef`, for when the program may have patched the global one. */
  constructor(length: number, makeSlot: (value: T) => WeakSlot<T> = (value) => new WeakRef(value)) {
    if (!isCount(length) || length > MAX_LENGTH) {
      throw new RangeError(
        `A weak array cannot have ${length} slots: give an integer from 0 to ${MAX_LENGTH}.`,
      );
    }
    this.#length = length;
    this.#makeSlot = makeSlot;
  }

  get length(): number {
    return this.#length;
  }

  get(index: number): T | undefined {
    this.#checkRange(index, 1);
    return this.#slots[index]?.deref();
  }

  /** A shallow copy of the slot's plain object, class instance or array. The copy does not keep the original alive. */
  getCopy(index: number): T | undefined {
    const value = this.get(index);
    if (value === undefined) return undefined;
    const copy = Object.setPrototypeOf(Array.isArray(value) ? [] : {}, Reflect.getPrototypeOf(value)) as T;
    return Object.defineProperties(copy, Object.getOwnPropertyDescriptors(value));
  }

  has(index: number): boolean {
    return this.get(index) !== undefined;
  }

  /** `undefined` empties the slot. */
  set(index: number, value: T | undefined): this {
    return this.fill(value, index, 1);
  }

  fill(value: T | undefined, start = 0, count = this.#length - start): this {
    this.#checkRange(start, count);
    const slot = value === undefined ? undefined : this.#makeSlot(value);
    for (let offset = 0; offset < count; offset++) this.#slots[start + offset] = slot;
    return this;
  }

  /** Copies `count` slots from `start` on into `target`, which may be this array, even where the ranges overlap. */
  copyTo(target: WeakArray<T>, targetStart = 0, start = 0, count = this.#length - start): void {
    this.#checkRange(start, count);
    target.#checkRange(targetStart, count);
    for (let step = 0; step < count; step++) {
      const offset = targetStart > start ? count - 1 - step : step;
      target.#slots[targetStart + offset] = this.#slots[start + offset];
    }
  }

  /** Every slot in order, `undefined` for an empty one. */
  *[Symbol.iterator](): IterableIterator<T | undefined> {
    for (let index = 0; index < this.#length; index++) yield this.get(index);
  }

  #checkRange(start: number, count: number): void {
    if (isCount(start) && isCount(count) && start + count <= this.#length) return;
    const range = count === 1 ? `slot ${start}` : `${count} slots from ${start}`;
    throw new RangeError(`A weak array of length ${this.#length} has no ${range}.`);
  }
}

function isCount(number: number): boolean {
  return typeof number === 'number' && number >= 0 && number % 1 === 0;
}
