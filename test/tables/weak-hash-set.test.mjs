import assert from 'node:assert/strict';
import { WeakHashSet } from '../../src/tables/weak-hash-set.ts';
import { collectGarbage, replay } from './support.mjs';

const byNumber = { hash: ({ n }) => n, equal: (a, b) => a.n === b.n };
const boxes = (length, first = 0) => Array.from({ length }, (_, n) => ({ n: first + n }));

describe('WeakHashSet', () => {
  it("behaves like OCaml's Weak.Make", () => {
    const all = boxes(600);
    const set = new WeakHashSet({
      hash: ({ n }) => (n % 7) % 3,
      equal: (a, b) => a.n % 7 === b.n % 7,
      buckets: 3,
    });
    replay('weakSet', {
      merge: (n) => set.merge(all[n]).n,
      remove: (n) => void set.delete(all[n]),
      find: (n) => set.get(all[n])?.n,
      mem: (n) => set.has(all[n]),
      count: () => set.size,
    });
  });

  it('can hold equal members, and deletes one at a time', () => {
    const members = [{ n: -1.5 }, { n: -1.5 }, { n: 2 }];
    const set = new WeakHashSet(byNumber);
    for (const member of members) set.add(member);
    assert.deepEqual(
      set
        .getAll({ n: -1.5 })
        .map((member) => members.indexOf(member))
        .sort(),
      [0, 1],
    );
    assert.equal(
      set.reduce((sum, { n }) => sum + n, 10),
      9,
    );
    assert.deepEqual([set.delete({ n: -1.5 }), set.delete({ n: 9 })], [true, false]);
    const remaining = [];
    set.forEach(({ n }) => remaining.push(n));
    assert.deepEqual(remaining.sort(), [-1.5, 2]);
    set.clear();
    assert.deepEqual([...set], []);
  });

  it('grows, and keeps its buckets short', () => {
    const members = boxes(5000);
    const set = new WeakHashSet(byNumber);
    for (const member of members) set.add(member);
    assert.ok(members.every((member) => set.merge({ ...member }) === member));
    assert.equal(set.stats().entries, 5000);
    assert.ok(set.stats().biggestBucket <= 7);
  });

  it('reports on its buckets', () => {
    const members = [{ n: 0 }, { n: 3 }, { n: 1 }];
    const set = new WeakHashSet({ ...byNumber, buckets: 3 });
    for (const member of members) set.add(member);
    set.delete(members[0]);
    const stats = { buckets: 3, entries: 2, slots: 3, smallestBucket: 0, medianBucket: 1, biggestBucket: 2 };
    assert.deepEqual(set.stats(), stats);
  });

  it('loses unreachable members, and does not grow for them', async () => {
    const set = new WeakHashSet(byNumber);
    const kept = set.merge({ n: -1 });
    const addGarbage = (round) => boxes(200, round * 200).forEach((member) => set.add(member));
    for (let round = 0; round < 10; round++) {
      addGarbage(round);
      await collectGarbage();
    }
    assert.deepEqual([set.size, set.has({ n: 5 }), set.get({ n: -1 }) === kept], [1, false, true]);
    assert.ok(set.stats().slots < 1000);
  });

  it('refuses bad options', () => {
    assert.throws(() => new WeakHashSet({ hash: byNumber.hash }), /hash, equal/);
    for (const buckets of [0, 1.5, 2 ** 40])
      assert.throws(() => new WeakHashSet({ ...byNumber, buckets }), RangeError);
  });
});
