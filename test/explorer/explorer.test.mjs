import fc from 'fast-check';
import assert from 'node:assert/strict';
import { Explorer } from '../../src/explorer/explorer.ts';
import { snapshotToJson } from '../../src/graph/snapshot/snapshot-json.ts';
import { array, chain, graph, map, object, set, snapshots } from '../support/graphs.mjs';
import { chainWithHub, shallowCopy } from './samples.mjs';

function explore(snapshot) {
  const explorer = new Explorer();
  explorer.show(snapshot, { fresh: true });
  return explorer;
}

function listedIds(explorer, tableFilter) {
  explorer.changeTableFilter(tableFilter);
  return explorer.rows(0, Infinity).map(({ id }) => id);
}

const isDrawn = (explorer, id) => explorer.dot('picture').includes(`"o${id}"`);
const forAllSnapshots = (check) => fc.assert(fc.property(snapshots(), check), { seed: 1, numRuns: 100 });

describe('the explorer', () => {
  it('previews each kind of object in one short line', () => {
    const explorer = explore(
      graph([
        object(1, { a: 2, long: `"${'x'.repeat(100)}"` }),
        array(2, ['1', 1], { omitted: 5 }),
        map(3, [['"k"', 1]]),
        set(4, [1, '2']),
        object(5, {}, { summary: 'class A', unopened: true }),
        object(6, {}, { unopened: true }),
        array(7, []),
        { id: 8, type: 'Array', fields: [{ kind: 'element', name: '9', value: '0' }] },
      ]),
    );
    assert.deepEqual(
      explorer.rows(0, 8).map(({ preview }) => preview),
      [
        `{a: #2, long: "${'x'.repeat(39)}…}`,
        '[1, #1, …]',
        '{"k" => #1}',
        '{#1, 2}',
        'class A',
        '{…}',
        '[]',
        '[[9]: 0]',
      ],
    );
  });

  it("previews collections in their language's notation", () => {
    const entry = [['"k"', '1']];
    const cases = {
      javascript: [
        [array, 'Uint8Array', [], '[]'],
        [map, 'Map', [], '{}'],
      ],
      python: [
        [array, 'list', [], '[]'],
        [array, 'list', ['1', '2'], '[1, 2]'],
        [array, 'tuple', [], '()'],
        [array, 'tuple', ['1'], '(1,)'],
        [array, 'tuple', ['1', '2'], '(1, 2)'],
        [set, 'set', [], 'set()'],
        [set, 'set', ['1'], '{1}'],
        [array, 'deque', [], 'deque()'],
        [map, 'dict', [], '{}'],
        [map, 'dict', entry, '{"k": 1}'],
      ],
      go: [
        [array, '[0]int', [], '[]'],
        [
          (id, _, rest) => array(id, [], { ...rest, summary: 'len 0, cap 4' }),
          'main.Ids',
          [],
          'len 0, cap 4 []',
        ],
        [array, '[]int', ['1'], '[1]'],
        [map, 'map[string]int', [], 'map[]'],
        [map, 'map[string]int', entry, 'map["k": 1]'],
      ],
      cpp: [
        [array, 'std::vector<int>', [], '{}'],
        [array, 'std::vector<int>', ['1', '2'], '{1, 2}'],
      ],
      rust: [
        [array, 'Vec<i32>', [], '[]'],
        [array, '&[i32]', [], '[]'],
        [object, '(i32, i32)', ['1', '2'], '(1, 2)'],
        [map, 'HashMap<&str, i32>', entry, '{"k": 1}'],
      ],
    };
    for (const [language, collections] of Object.entries(cases)) {
      const objects = collections.map(([make, type, items], index) => make(index + 1, items, { type }));
      assert.deepEqual(
        explore(graph(objects, { v: 1 }, { language }))
          .rows(0, Infinity)
          .map(({ preview }) => preview),
        collections.map((collection) => collection.at(-1)),
      );
    }
  });

  it('sorts by each column as a plain stable sort does', () => {
    const collator = new Intl.Collator('en', { numeric: true });
    const byText = (a, b) => collator.compare(a.toLowerCase(), b.toLowerCase());
    const byNumber = (a, b) => a - b;
    const orders = { id: byNumber, incoming: byNumber, outgoing: byNumber, type: byText, preview: byText };
    forAllSnapshots((snapshot) => {
      const explorer = explore(snapshot);
      const rows = explorer.rows(0, Infinity);
      for (const [sort, compare] of Object.entries(orders)) {
        for (const sign of [1, -1]) {
          const expected = rows.toSorted((a, b) => sign * compare(a[sort], b[sort])).map(({ id }) => id);
          assert.deepEqual(listedIds(explorer, { sort, descending: sign < 0 }), expected);
        }
      }
    });
  });

  it('sorts paths by length, with weakly reachable objects last', () => {
    const objects = [
      object(1),
      object(2),
      object(3, { a: 2 }),
      object(4, { weak: { ref: 1, weak: true }, b: 3 }),
    ];
    assert.deepEqual(listedIds(explore(graph(objects, { v: 4 })), { sort: 'path' }), [4, 3, 2, 1]);
  });

  it('filters by type, field, value, reference, path and serial number', () => {
    const explorer = explore(shallowCopy());
    const expected = {
      ' uSER ': [1, 2],
      dark: [3],
      tabs: [3, 4],
      original: [1],
      'l.settings': [3, 4],
      '#4': [4],
      '#9': [],
      '.*': [],
      '(': [],
    };
    for (const [filter, ids] of Object.entries(expected))
      assert.deepEqual(listedIds(explorer, { filter }), ids, filter);
    assert.deepEqual(listedIds(explorer, { filter: 'tabs', sharedOnly: true }), [3]);
  });

  it('lists every field and every referrer once, in pages', () => {
    forAllSnapshots((snapshot) => {
      const explorer = explore(snapshot);
      const { roots, objects } = snapshotToJson(snapshot);
      const paged = (method, id) => [...explorer[method](id, 0, 2), ...explorer[method](id, 2, 1000)];
      for (const { id, fields } of objects) {
        const ownerIds = [{ id: 0, fields: roots }, ...objects].flatMap((owner) =>
          owner.fields.filter(({ ref }) => ref === id).map(() => owner.id),
        );
        const referrers = paged('referrers', id).map(({ owner }) => owner?.id ?? 0);
        assert.deepEqual(referrers.sort(), ownerIds.sort());
        assert.deepEqual(
          paged('fields', id).map(({ target, value }) => target?.id ?? value),
          fields.map(({ ref, value }) => ref ?? value),
        );
      }
    });
  });

  it('puts the nearest referrer first, and gives a weak one no path', () => {
    const objects = [
      object(1, { far: 3 }),
      object(2, { w: { ref: 3, weak: true }, down: 1, near: 3 }),
      object(3),
    ];
    const referrers = explore(graph(objects, { 'a || b': 2, c: 3 })).referrers(3, 0, 9);
    assert.deepEqual(
      referrers.map(({ label, path }) => path ?? label),
      ['c', '(a || b).near', '(a || b).down.far', 'w'],
    );
  });

  it('shortens a long path in the table, and gives all of it when asked', () => {
    const explorer = explore(chain(50));
    assert.match(explorer.rows(49, 50)[0].path, /^v.*41 steps.*(\.next){8}$/);
    assert.equal(explorer.path(50), `v${'.next'.repeat(49)}`);
    assert.throws(() => explorer.path(51), /No path/);
  });

  it('reveals only the last selected folded object, until the user unfolds next to it', () => {
    const explorer = explore(chain(1000));
    explorer.select(500);
    explorer.select(700);
    assert.deepEqual([isDrawn(explorer, 500), isDrawn(explorer, 700)], [false, true]);
    explorer.unfold('box_701');
    explorer.select(900);
    assert.ok([700, 701, 900].every((id) => isDrawn(explorer, id)));
  });

  it('keeps its state for a later snapshot, and resets it for a fresh one', () => {
    const explorer = explore(chain(300));
    explorer.unfold('box_151');
    explorer.select(2);
    explorer.changeTableFilter({ filter: '#2' });
    const state = () => [
      isDrawn(explorer, 151),
      explorer.scene().selection?.id,
      explorer.scene().table.count,
    ];
    explorer.show(chain(301), { fresh: false });
    assert.deepEqual(state(), [true, 2, 1]);
    explorer.show(chain(301), { fresh: true });
    assert.deepEqual(state(), [false, undefined, 301]);
  });

  it('refuses the DOT of a capture that is too big, and says what to do', () => {
    assert.throws(() => explore(chainWithHub(34_000)).dot('capture'), /at most .* identity-graph command/);
  });
});
