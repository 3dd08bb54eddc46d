import assert from 'node:assert/strict';
import { captureInProcess } from '../../src/debuggers/javascript/in-process.ts';
import { changesBetween } from '../../src/graph/history/changes.ts';
import { IdentityTable } from '../../src/tables/identity-table.ts';
import { graph, object, times } from '../support/graphs.mjs';
import { checkProperty, toSnapshot, randomRuns } from '../support/small-pauses.mjs';

/** Captures a real value before and after `step`, and returns all the changes and those of the root object. */
function changesBy(value, step, budgets = [1000, 1000]) {
  const table = new IdentityTable();
  const before = captureInProcess(value, { name: 'v', maxObjects: budgets[0], table });
  step(value);
  const changes = changesBetween(
    before,
    captureInProcess(value, { name: 'v', maxObjects: budgets[1], table }),
  );
  return { changes, rootChanges: changes.ofObject(before.head.roots[0].ref) };
}

const describeFields = ({ fields }) =>
  fields.map(({ change, before, after }) => [change, before?.value, after?.value]);

/** Each field's content, under a name that does not depend on its position. */
function slotsOf({ fields }) {
  const contentOf = ({ ref, value, digest, weak }) => JSON.stringify([ref, value, digest, weak]);
  const slotOf = (field, index) =>
    field.kind +
    (field.kind === 'property' ? field.name : contentOf(field.kind === 'value' ? fields[index - 1] : field));
  return new Map(fields.map((field, index) => [slotOf(field, index), contentOf(field)]));
}

describe('changes', () => {
  it('agrees with a naive comparison', () => {
    checkProperty(randomRuns({ maxPauses: 2, plain: true }), (pauses) => {
      const [before, after] = pauses.map(({ objects }) => new Map(objects.map((json) => [json.id, json])));
      const changes = changesBetween(toSnapshot(pauses[0]), toSnapshot(pauses[1]));
      const reversed = changesBetween(toSnapshot(pauses[1]), toSnapshot(pauses[0]));
      const removed = [...before.keys()].filter((id) => !after.has(id));
      assert.deepEqual([changes.removed, reversed.added, changes.added], [removed, removed, []]);
      for (const id of removed)
        assert.deepEqual([changes.statusOf(id), reversed.statusOf(id)], ['removed', 'added']);
      const changed = [...after.keys()].filter((id) => {
        const [old, now] = [slotsOf(before.get(id)), slotsOf(after.get(id))];
        const differing = new Set(
          [...old.keys(), ...now.keys()].filter((slot) => old.get(slot) !== now.get(slot)),
        );
        const order = (a, b) =>
          `${[...a.keys()].filter((slot) => b.has(slot) && !slot.startsWith('property'))}`;
        const { fields, reordered } = changes.ofObject(id);
        assert.equal(fields.length, differing.size);
        assert.equal(
          fields.filter(({ change }) => change === 'removed').length,
          [...differing].filter((slot) => !now.has(slot)).length,
        );
        assert.equal(reordered, order(old, now) !== order(now, old));
        return differing.size > 0 || reordered;
      });
      assert.deepEqual([changes.changed, reversed.changed], [changed, changed]);
    });
  });

  it('distinguishes a mutation from a replacement, and a look-alike from a different object', () => {
    const ring = (n) => {
      const link = { inner: { n } };
      return Object.assign(link, { self: link });
    };
    const { changes, rootChanges } = changesBy({ edited: { n: 1 }, copied: ring(1), other: ring(1) }, (v) => {
      v.edited.n = 2;
      Object.assign(v, { copied: ring(1), other: ring(2) });
    });
    assert.deepEqual(
      rootChanges.fields.map(({ after, change, lookAlike }) => [after.name, change, lookAlike]),
      [
        ['copied', 'redirected', true],
        ['other', 'redirected', false],
      ],
    );
    assert.deepEqual(describeFields(changes.ofObject(changes.changed[1])), [['changed', '1', '2']]);
  });

  it('matches map entries by key, and set members by value', () => {
    const { rootChanges } = changesBy(
      new Map([
        ['a', 1],
        ['b', 2],
        ['c', 3],
      ]),
      (map) => map.set('c', 4).delete('a'),
    );
    assert.deepEqual(describeFields(rootChanges), [
      ['changed', '3', '4'],
      ['removed', '"a"', undefined],
      ['removed', '1', undefined],
    ]);
    assert.equal(rootChanges.fields[0].key.value, '"c"');
    assert.deepEqual(describeFields(changesBy(new Set([1, 2, 3]), (set) => set.delete(1)).rootChanges), [
      ['removed', '1', undefined],
    ]);
    assert.deepEqual(changesBy(new Set([1, 2]), (set) => set.delete(1) && set.add(1)).rootChanges, {
      fields: [],
      reordered: true,
    });
  });

  it('detects a change in a summary, and past the end of a truncated value', () => {
    assert.match(changesBy(new Date(0), (date) => date.setTime(1)).rootChanges.summary.after, /001Z/);
    assert.ok(changesBy(new Uint8Array(99), (bytes) => bytes[98]++).rootChanges.summary);
    assert.equal(changesBy(['x'.repeat(5000)], (texts) => (texts[0] += 'y')).rootChanges.fields.length, 1);
  });

  it('does not report what a budget left out as a change', () => {
    const value = {
      list: times(20, (n) => ({ n })),
      map: new Map(times(20, (n) => [n, {}])),
      bytes: new Uint8Array(9),
    };
    for (const budgets of [
      [2, 1000],
      [1000, 12],
      [12, 30],
    ]) {
      const { changes } = changesBy(value, () => {}, budgets);
      assert.deepEqual(changes.changed, []);
      assert.match(changes.caveat, /partial/);
    }
  });

  it('matches roots by name', () => {
    const before = graph([object(1)], { same: '1', n: '1', v: 1, old: '1' });
    const after = graph([object(2)], { fresh: '1', v: 2, n: '2', same: '1' });
    assert.deepEqual(
      changesBetween(before, after)
        .ofRoots()
        .map(({ name, change, lookAlike }) => [name, change, lookAlike]),
      [
        ['fresh', 'added', false],
        ['v', 'redirected', true],
        ['n', 'changed', false],
        ['old', 'removed', false],
      ],
    );
  });
});
