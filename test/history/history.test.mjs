import assert from 'node:assert/strict';
import fc from 'fast-check';
import { changesBetween } from '../../src/graph/history/changes.ts';
import { DEFAULT_BOUNDS, History, UNBOUNDED } from '../../src/graph/history/history.ts';
import { snapshotToJson } from '../../src/graph/snapshot/snapshot-json.ts';
import { array, graph, object, snapshots, times } from '../support/graphs.mjs';
import { checkProperty, toSnapshot, randomRuns } from '../support/small-pauses.mjs';
import { collectGarbage } from '../tables/support.mjs';

const numbers = (history) => history.pauses.map(({ number }) => number);
/** 640 objects that all hold `n`, so that no two such pauses share their fields. */
const allWithValue = (n) => graph(times(640, (id) => object(id, { n: `${n}` })));

function naiveVersions(kept, id) {
  const versions = kept.map(({ number, pause }, at) => {
    const json = pause.objects.find((listed) => listed.id === id);
    const status =
      at === 0
        ? json && 'present'
        : changesBetween(toSnapshot(kept[at - 1].pause), toSnapshot(pause)).statusOf(id);
    return [number, status, json];
  });
  return versions.filter(([, status]) => status && status !== 'unchanged').reverse();
}

describe('history', () => {
  it('agrees with a list of whole pauses', () => {
    const scripts = fc.tuple(
      randomRuns({ maxPauses: 7, idStep: 29 }),
      fc.integer({ min: 1, max: 7 }),
      fc.nat(127),
    );
    const property = ([pauses, maxPauses, replacements]) => {
      const history = new History({ maxPauses });
      let kept = [];
      pauses.forEach((pause, at) => {
        const replaceLast = (replacements >> at) % 4 === 0;
        const number = (replaceLast && kept.pop()?.number) || (kept.at(-1)?.number ?? 0) + 1;
        kept = [...kept, { number, pause }].slice(-maxPauses);
        assert.deepEqual(history.add(toSnapshot(pause), { replaceLast }), {
          number,
          location: pause.location,
        });
      });
      assert.deepEqual(
        numbers(history),
        kept.map(({ number }) => number),
      );
      assert.deepEqual(
        Array.from(history.all(), snapshotToJson),
        kept.map(({ pause }) => pause),
      );
      for (const { number, pause } of kept) assert.deepEqual(snapshotToJson(history.at(number)), pause);
      for (const { id } of pauses[0].objects) {
        const versions = history.versionsOf(id).map((each) => [each.pause.number, each.status, each.object]);
        assert.deepEqual(versions, naiveVersions(kept, id));
      }
      const fresh = new History();
      for (const { pause } of kept) fresh.add(toSnapshot(pause));
      assert.equal(history.stats().bytes, fresh.stats().bytes);
    };
    checkProperty(scripts, property, 150);
  });

  it('restores every kind of field', () => {
    checkProperty(
      snapshots({ maxObjects: 30 }),
      (snapshot) => {
        const history = new History();
        for (const added of [snapshot, graph([object(1)])]) history.add(added);
        assert.deepEqual(snapshotToJson([...history.all()][0]), snapshotToJson(snapshot));
      },
      100,
    );
  });

  it('shares all of a long array but the page that changed, and reports the change', () => {
    const withSlot = (text) =>
      graph([
        array(
          1,
          times(10_000, (n) => (n === 5000 ? text : `"${n}"`)),
        ),
      ]);
    const history = new History();
    history.add(withSlot('1'));
    const one = history.stats();
    history.add(withSlot('2'));
    assert.equal(history.stats().pages.entries, one.pages.entries + 2);
    assert.ok(history.stats().bytes < 1.1 * one.bytes);
    assert.deepEqual(snapshotToJson([...history.all()][0]), snapshotToJson(withSlot('1')));
    const [{ before, after }] = history.versionsOf(1)[0].changes.fields;
    assert.deepEqual([after.name, before.value, after.value], ['4999', '1', '2']);
  });

  it('stays within its bounds, unless it is unbounded', () => {
    const filled = (bounds, count, make) => {
      const history = new History(bounds);
      for (let n = 0; n < count; n++) history.add(make(n));
      return history;
    };
    const small = (n) => graph([object(1, { n: `${n}` })]);
    assert.equal(filled({}, 250, small).pauses.length, DEFAULT_BOUNDS.maxPauses);
    assert.equal(filled(UNBOUNDED, 250, small).pauses.length, 250);
    const { bytes, pauses } = filled({ maxBytes: 500_000 }, 20, allWithValue).stats();
    assert.ok(bytes <= 500_000 && pauses > 2 && pauses < 20);
    const tight = filled({ maxBytes: 1 }, 5, small);
    assert.deepEqual(numbers(tight), [4, 5]);
    assert.throws(() => tight.at(3), { name: 'UserError', message: /no pause 3.*from 4 to 5/ });
  });

  it('frees the pauses that it forgets', async () => {
    const history = new History({ maxPauses: 2 });
    const add = (n) => history.at(history.add(allWithValue(n)).number);
    const watched = times(2, (n) => new WeakRef(add(n).head));
    const pagesOfTwo = history.stats().pages.entries;
    for (let n = 3; n <= 10; n++) add(n);
    await collectGarbage();
    assert.deepEqual(
      watched.map((watch) => watch.deref()),
      [undefined, undefined],
    );
    assert.equal(history.stats().pages.entries, pagesOfTwo);
    assert.deepEqual(history.stats().versions, { keys: 640, bindings: 640 });
  });
});
