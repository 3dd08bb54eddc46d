import assert from 'node:assert/strict';
import { initialFoldState, collapse, unfold } from '../../src/picture/fold/fold-state.ts';
import { foldedView, reveal } from '../../src/picture/fold/fold.ts';
import { drawnSharingOf } from '../../src/graph/analysis/sharing.ts';
import { wholeView } from '../../src/picture/fold/view.ts';
import { array, chain, graph, map, object, times } from '../support/graphs.mjs';
import { accounts, doublyLinked, family, list } from './support/values.mjs';

const idsOf = ({ snapshot, boxes }) => boxes.map((box) => snapshot.id(box.object)).sort((a, b) => a - b);
const rowsOf = ({ snapshot, boxes }, at = 0) =>
  boxes[at].rows
    .map((row) => (row.kind === 'gap' ? `(${row.collapsed.count})` : snapshot.name(row.field)))
    .join(' ');
const gapOf = (view) => view.boxes[0].rows.find(({ kind }) => kind === 'gap');
const arrowsOf = ({ snapshot }, { bundles }) =>
  bundles
    .map(({ target, count, indirect }) => `#${snapshot.id(target)} ×${count}${indirect ? ' indirect' : ''}`)
    .sort();
const chainsOf = ({ folds }) =>
  folds.flatMap(({ linkedBy, collapsed }) => (linkedBy ? `${collapsed.count} by ${linkedBy}` : []));
const sharedIn = (snapshot) =>
  [...snapshot.columns.ids].filter((_, object) => drawnSharingOf(snapshot).isShared(object));

describe('folded view', () => {
  it('is the whole view of a small value, which may grow a little', () => {
    const snapshot = graph([object(1, { a: 2, b: { ref: 3, weak: true } }), map(2, [['1', 1]]), object(3)]);
    assert.deepEqual(foldedView(snapshot).boxes, wholeView(snapshot).boxes);
    assert.equal(foldedView(chain(64)).boxes.length, 64);
    assert.equal(foldedView(chain(65), { ...initialFoldState, wasDrawnInFull: true }).boxes.length, 65);
  });

  it('makes a long chain its two ends and a count, and unfolds it link by link', () => {
    const snapshot = chain(50_000);
    const view = foldedView(snapshot);
    assert.deepEqual([idsOf(view), chainsOf(view)], [[1, 50_000], ['49998 by next']]);
    const actions = foldedView(snapshot, unfold(initialFoldState, view.folds[0].collapsed.key));
    assert.deepEqual([idsOf(actions), chainsOf(actions)], [[1, 2, 3, 4, 5, 6, 50_000], ['49993 by next']]);
    const split = foldedView(snapshot, reveal(snapshot, initialFoldState, 1000));
    assert.deepEqual(chainsOf(split), ['997 by next', '48999 by next']);
  });

  it('makes one fold of a doubly linked list that is held at both ends, with an arrow to each', () => {
    const view = foldedView(doublyLinked(1000));
    assert.deepEqual([idsOf(view), chainsOf(view)], [[1, 2, 1001], ['998 by next,prev']]);
    assert.deepEqual(
      [arrowsOf(view, view.folds[0]), view.folds[0].collapsed.flags],
      [['#1001 ×1', '#2 ×1'], []],
    );
  });

  it('knows a ring, a chain through cells, and one whose links carry objects of their own type', () => {
    const ring = graph(times(100, (id) => object(id, { next: (id % 100) + 1 })));
    const cells = graph(
      times(199, (id) => object(id, { to: id < 199 ? id + 1 : 'null' }, { type: id % 2 ? 'Node' : 'Cell' })),
    );
    const carrying = graph(
      times(100, (id) => [
        object(id, { item: 100 + id, next: id < 100 ? id + 1 : 'null' }),
        object(100 + id, { n: '1' }),
      ]).flat(),
    );
    assert.deepEqual(
      [ring, cells, carrying].flatMap((snapshot) => chainsOf(foldedView(snapshot))),
      ['98 by next', '197 by to', '196 by next'],
    );
    assert.deepEqual(chainsOf(foldedView(family(5000))), []);
  });

  it('makes a subtree one box with its count and its types, whatever its parent pointers', () => {
    const view = foldedView(family(1023));
    const fold = view.folds.find(({ collapsed }) => collapsed.count === 63);
    assert.deepEqual(fold.types, [
      { type: 'Leaf', count: 32 },
      { type: 'Branch', count: 31 },
    ]);
    assert.deepEqual(
      view.folds.flatMap(({ bundles, collapsed }) => [...bundles, ...collapsed.flags]),
      [],
    );
    assert.ok(view.boxes.length + view.folds.length < 30);
  });

  it("shows a long collection's ends, and more of it on each unfolding", () => {
    const snapshot = graph([
      map(
        1,
        times(100, (n) => [`${n}`, 'null']),
      ),
    ]);
    const view = foldedView(snapshot);
    assert.equal(rowsOf(view), '0 1 2 3 4 5 6 (90) 97 98 99');
    assert.match(
      rowsOf(foldedView(snapshot, unfold(initialFoldState, gapOf(view).collapsed.key))),
      / 45 46 \(50\) 97 98 99$/,
    );
  });

  it('draws the shared values from the middle of a map, each with an arrow from the gap', () => {
    const view = foldedView(accounts(1000));
    assert.deepEqual([rowsOf(view), idsOf(view)], ['0 1 (997) 999', [1, 2, 3, 4, 5, 1003]]);
    assert.deepEqual(arrowsOf(view, gapOf(view)), ['#2 ×10 indirect', '#3 ×2']);
  });

  it('gives an object of many fields its weightiest references and first values, and one gap', () => {
    const blanks = Object.fromEntries(times(9, (n) => [`blank${n}`, 'undefined']));
    const top = object(200, {
      ...blanks,
      pos: '0',
      empty: 201,
      items: 1,
      end: '9',
      kind: '3',
      flags: '0',
      name: '"a"',
    });
    const view = foldedView(graph([...list(100), top, array(201, [])], { v: 200 }));
    assert.equal(rowsOf(view), 'pos items end kind name (11)');
  });

  it('reveals an object in a hidden slot, with its row', () => {
    const snapshot = graph(list(100));
    const folds = reveal(snapshot, initialFoldState, 52);
    assert.equal(rowsOf(foldedView(snapshot, folds)), '0 1 (48) 50 (48) 99');
    for (const id of [52, 1, 999]) assert.equal(reveal(snapshot, folds, id), folds);
  });

  it('folds what the user shuts, and opens it again as it was', () => {
    const snapshot = family(15);
    const folds = collapse(initialFoldState, 2);
    const view = foldedView(snapshot, folds);
    assert.deepEqual(
      [idsOf(view), view.folds.map(({ collapsed }) => collapsed.count)],
      [[1, 3, 6, 7, 12, 13, 14, 15], [7]],
    );
    assert.deepEqual(
      foldedView(snapshot, unfold(folds, view.folds[0].collapsed.key)).boxes,
      foldedView(snapshot).boxes,
    );
  });

  it('keeps what was opened in a new capture, and ignores what has left', () => {
    const folds = unfold(initialFoldState, 'box_200');
    assert.deepEqual(idsOf(foldedView(chain(400), folds)), [1, 200, 201, 202, 203, 204, 400]);
    assert.deepEqual(idsOf(foldedView(chain(2), { ...folds, focus: 9 })), [1, 2]);
    assert.equal(unfold(folds, 'nonsense'), folds);
  });

  it('draws a focus with its referrers and its references, and folds the way to it', () => {
    const snapshot = family(1023, (id) => (id === 900 ? { friend: 100 } : {}));
    const view = foldedView(snapshot, { ...initialFoldState, focus: 100 });
    assert.deepEqual(idsOf(view), [50, 100, 200, 201, 900]);
    assert.ok(view.foldAt(0));
  });

  it('leaves out a hidden field, a hidden type, and what only they lead to', () => {
    const without = (hidden) =>
      foldedView(family(7), { ...initialFoldState, hidden: { fields: [], types: [], ...hidden } });
    assert.equal(rowsOf(without({ fields: ['parent'] })), 'lo hi');
    assert.deepEqual(idsOf(without({ fields: ['lo'] })), [1, 3, 7]);
    const branches = without({ types: ['Leaf'] });
    assert.deepEqual([idsOf(branches), rowsOf(branches, 1), branches.folds], [[1, 2, 3], 'parent lo hi', []]);
  });
});

describe('sharing', () => {
  it('is not made by parent pointers, back links or a ring, in a large value', () => {
    const ring = graph(times(70, (id) => object(id, { next: (id % 70) + 1 })));
    for (const snapshot of [family(100), doublyLinked(69), doublyLinked(70), ring])
      assert.deepEqual(sharedIn(snapshot), []);
  });

  it('is made by any second reference in a small value', () => {
    assert.deepEqual(sharedIn(doublyLinked(3)), [2, 3, 4]);
  });

  it('is made by a second holder, among them', () => {
    assert.deepEqual(sharedIn(family(100, (id) => (id === 60 ? { friend: 9 } : {}))), [9]);
    assert.deepEqual(
      sharedIn(graph([object(1, { friend: 2 }), object(2, { friend: 1 })], { a: 1, b: 2 })),
      [1, 2],
    );
  });
});
