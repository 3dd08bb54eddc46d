import assert from 'node:assert/strict';
import { initialFoldState, collapse, unfold } from '../../src/picture/fold/fold-state.ts';
import { foldedView, reveal } from '../../src/picture/fold/fold.ts';
import { drawnSharingOf } from '../../src/graph/analysis/sharing.ts';
import { wholeView } from '../../src/picture/fold/view.ts';
import { array, chain, graph, map, object, times } from '../support/graphs.mjs';
import { accounts, doublyLinked, binaryTree, list } from './support/values.mjs';

const idsOf = ({ snapshot, boxes }) => boxes.map((box) => snapshot.id(box.object)).sort((a, b) => a - b);
const rowsOf = ({ snapshot, boxes }, index = 0) =>
  boxes[index].rows
    .map((row) => (row.kind === 'gap' ? `(${row.collapsed.count})` : snapshot.name(row.field)))
    .join(' ');
const gapOf = (view) => view.boxes[0].rows.find(({ kind }) => kind === 'gap');
const edgesOf = ({ snapshot }, { bundles }) =>
  bundles
    .map(({ target, count, indirect }) => `#${snapshot.id(target)} ×${count}${indirect ? ' indirect' : ''}`)
    .sort();
const chainsOf = ({ folds }) =>
  folds.flatMap(({ chainFieldLabels, collapsed }) =>
    chainFieldLabels ? `${collapsed.count} by ${chainFieldLabels}` : [],
  );
const sharedIn = (snapshot) =>
  [...snapshot.columns.ids].filter((_, object) => drawnSharingOf(snapshot).isShared(object));

describe('folded view', () => {
  it('draws all of a small value, and keeps doing so if the value grows a little', () => {
    const snapshot = graph([object(1, { a: 2, b: { ref: 3, weak: true } }), map(2, [['1', 1]]), object(3)]);
    assert.deepEqual(foldedView(snapshot).boxes, wholeView(snapshot).boxes);
    assert.equal(foldedView(chain(64)).boxes.length, 64);
    assert.equal(foldedView(chain(65), { ...initialFoldState, wasDrawnInFull: true }).boxes.length, 65);
  });

  it('reduces a long chain to its two ends and a count, and unfolds a few links at a time', () => {
    const snapshot = chain(50_000);
    const view = foldedView(snapshot);
    assert.deepEqual([idsOf(view), chainsOf(view)], [[1, 50_000], ['49998 by next']]);
    const unfolded = foldedView(snapshot, unfold(initialFoldState, view.folds[0].collapsed.key));
    assert.deepEqual([idsOf(unfolded), chainsOf(unfolded)], [[1, 2, 3, 4, 5, 6, 50_000], ['49993 by next']]);
    const split = foldedView(snapshot, reveal(snapshot, initialFoldState, 1000));
    assert.deepEqual(chainsOf(split), ['997 by next', '48999 by next']);
  });

  it('makes one fold of a doubly linked list with head and tail pointers, with an edge to each end', () => {
    const view = foldedView(doublyLinked(1000));
    assert.deepEqual([idsOf(view), chainsOf(view)], [[1, 2, 1001], ['998 by next,prev']]);
    assert.deepEqual(
      [edgesOf(view, view.folds[0]), view.folds[0].collapsed.flags],
      [['#1001 ×1', '#2 ×1'], []],
    );
  });

  it("detects a ring, a chain through wrapper cells, and a chain whose payloads have the links' type", () => {
    const ring = graph(times(100, (id) => object(id, { next: (id % 100) + 1 })));
    const cells = graph(
      times(199, (id) => object(id, { to: id < 199 ? id + 1 : 'null' }, { type: id % 2 ? 'Node' : 'Cell' })),
    );
    const withPayloads = graph(
      times(100, (id) => [
        object(id, { item: 100 + id, next: id < 100 ? id + 1 : 'null' }),
        object(100 + id, { n: '1' }),
      ]).flat(),
    );
    assert.deepEqual(
      [ring, cells, withPayloads].flatMap((snapshot) => chainsOf(foldedView(snapshot))),
      ['98 by next', '197 by to', '196 by next'],
    );
    assert.deepEqual(chainsOf(foldedView(binaryTree(5000))), []);
  });

  it('folds a subtree into one box with its count and types, ignoring parent pointers', () => {
    const view = foldedView(binaryTree(1023));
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

  it('draws the shared values from the middle of a map, each with an edge from the gap', () => {
    const view = foldedView(accounts(1000));
    assert.deepEqual([rowsOf(view), idsOf(view)], ['0 1 (997) 999', [1, 2, 3, 4, 5, 1003]]);
    assert.deepEqual(edgesOf(view, gapOf(view)), ['#2 ×10 indirect', '#3 ×2']);
  });

  it("shows a wide object's largest references and first values, and one gap for the rest", () => {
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

  it('reveals an element from the middle of an array, with its row', () => {
    const snapshot = graph(list(100));
    const folds = reveal(snapshot, initialFoldState, 52);
    assert.equal(rowsOf(foldedView(snapshot, folds)), '0 1 (48) 50 (48) 99');
    for (const id of [52, 1, 999]) assert.equal(reveal(snapshot, folds, id), folds);
  });

  it('collapses an object, and restores the same boxes when it is unfolded', () => {
    const snapshot = binaryTree(15);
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

  it('applies earlier unfolds to a new capture, and ignores objects that it lacks', () => {
    const folds = unfold(initialFoldState, 'box_200');
    assert.deepEqual(idsOf(foldedView(chain(400), folds)), [1, 200, 201, 202, 203, 204, 400]);
    assert.deepEqual(idsOf(foldedView(chain(2), { ...folds, focus: 9 })), [1, 2]);
    assert.equal(unfold(folds, 'nonsense'), folds);
  });

  it('draws the focus with its referrers and references, and folds the path to it', () => {
    const snapshot = binaryTree(1023, (id) => (id === 900 ? { friend: 100 } : {}));
    const view = foldedView(snapshot, { ...initialFoldState, focus: 100 });
    assert.deepEqual(idsOf(view), [50, 100, 200, 201, 900]);
    assert.ok(view.foldAt(0));
  });

  it('omits a hidden field, a hidden type, and the objects that only they reach', () => {
    const without = (hidden) =>
      foldedView(binaryTree(7), { ...initialFoldState, hidden: { fields: [], types: [], ...hidden } });
    assert.equal(rowsOf(without({ fields: ['parent'] })), 'lo hi');
    assert.deepEqual(idsOf(without({ fields: ['lo'] })), [1, 3, 7]);
    const branches = without({ types: ['Leaf'] });
    assert.deepEqual([idsOf(branches), rowsOf(branches, 1), branches.folds], [[1, 2, 3], 'parent lo hi', []]);
  });
});

describe('sharing in the picture', () => {
  it('ignores parent pointers, back links and rings in a large value', () => {
    const ring = graph(times(70, (id) => object(id, { next: (id % 70) + 1 })));
    for (const snapshot of [binaryTree(100), doublyLinked(69), doublyLinked(70), ring])
      assert.deepEqual(sharedIn(snapshot), []);
  });

  it('counts any second reference in a small value', () => {
    assert.deepEqual(sharedIn(doublyLinked(3)), [2, 3, 4]);
  });

  it('counts a second reference that is not a back pointer, at any size', () => {
    assert.deepEqual(sharedIn(binaryTree(100, (id) => (id === 60 ? { friend: 9 } : {}))), [9]);
    assert.deepEqual(
      sharedIn(graph([object(1, { friend: 2 }), object(2, { friend: 1 })], { a: 1, b: 2 })),
      [1, 2],
    );
  });
});
