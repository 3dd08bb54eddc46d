import assert from 'node:assert/strict';
import { WeakArray } from '../../src/tables/weak-array.ts';
import { collectGarbage, replay } from './support.mjs';

describe('WeakArray', () => {
  it("behaves like OCaml's Weak", () => {
    const boxes = Array.from({ length: 601 }, (_, n) => ({ n }));
    const array = new WeakArray(8);
    replay('weakArray', {
      set: (index, n) => void array.set(index, boxes[n]),
      get: (index) => array.get(index)?.n,
      check: (index) => array.has(index),
      fill: (start, count, n) => void array.fill(boxes[n], start, count),
      blit: (from, to, count) => array.copyTo(array, to, from, count),
      dump: () => Array.from(array, (box) => box?.n ?? null),
    });
  });

  it('refuses a bad length or index', () => {
    for (const bad of [-1, 0.5, NaN, Infinity, '1']) {
      assert.throws(() => new WeakArray(bad), RangeError);
      assert.throws(() => new WeakArray(2).get(bad), RangeError);
    }
  });

  it('copies into another array, and copies nothing if the range does not fit', () => {
    const value = {};
    const source = new WeakArray(2).fill(value);
    const target = new WeakArray(3);
    assert.throws(() => source.copyTo(target, 2), RangeError);
    assert.deepEqual([...target], [undefined, undefined, undefined]);
    source.copyTo(target, 1);
    assert.deepEqual(
      Array.from(target, (slot) => slot === value),
      [false, true, true],
    );
  });

  it('gives a shallow copy', () => {
    class Point {
      inner = {};
    }
    const values = [new Point(), [1, 2]];
    const array = new WeakArray(3).set(0, values[0]).set(1, values[1]);
    assert.deepEqual(
      [0, 1, 2].map((index) => array.getCopy(index)),
      [...values, undefined],
    );
    assert.notEqual(array.getCopy(0), values[0]);
    assert.equal(array.getCopy(0).inner, values[0].inner);
  });

  it('empties the slot of a collected object, though a copy of it lives', async () => {
    const kept = {};
    const array = new WeakArray(2).set(0, kept).set(1, { n: 1 });
    const copy = array.getCopy(1);
    await collectGarbage();
    assert.deepEqual([array.get(0) === kept, array.has(1), array.length, copy], [true, false, 2, { n: 1 }]);
  });
});
