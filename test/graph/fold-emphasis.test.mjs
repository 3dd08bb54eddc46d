import assert from 'node:assert/strict';
import { initialFoldState } from '../../src/picture/fold/fold-state.ts';
import { foldedView, reveal } from '../../src/picture/fold/fold.ts';
import { changesBetween } from '../../src/graph/history/changes.ts';
import { array, graph, tangle, times } from '../support/graphs.mjs';
import { binaryTree, list } from './support/values.mjs';

const idsOf = ({ snapshot, boxes }) => boxes.map((box) => snapshot.id(box.object));
const viewWithChanges = (before, after) =>
  foldedView(after, initialFoldState, { changes: changesBetween(before, after) });
const group = (objects, fields) => ({ label: 'hit', colour: 'match', objects, fields });
const viewWithHighlight = (snapshot, ...groups) =>
  foldedView(snapshot, initialFoldState, { highlight: { groups } });
const gapsOf = (view) => view.boxes[0].rows.flatMap(({ collapsed }) => collapsed ?? []);

describe('the drawing budget', () => {
  it('reaches a change at any depth, without displacing another box', () => {
    const [before, after] = ['0', '1'].map((n) => binaryTree(5000, (id) => ({ n: id === 4800 ? n : '0' })));
    const view = viewWithChanges(before, after);
    assert.deepEqual(idsOf(view), [...idsOf(foldedView(after)), 4800, 2400]);
    assert.equal(reveal(after, initialFoldState, 4800, view), initialFoldState);
  });

  it('draws the whole path to a highlighted object near a root', () => {
    const view = viewWithHighlight(tangle(1000, 0), group([499]));
    for (const id of [500, 250, 125]) assert.ok(idsOf(view).includes(id), `#${id}`);
  });

  it('draws a changed or matching row from the middle of a long array', () => {
    const numbers = (changedIndex) =>
      graph([
        array(
          1,
          times(1000, (n) => (n === changedIndex ? '1' : '0')),
        ),
      ]);
    for (const view of [
      viewWithChanges(numbers(0), numbers(501)),
      viewWithHighlight(numbers(0), group([0], [500])),
    ])
      assert.deepEqual(
        gapsOf(view).map(({ count, flags }) => [count, ...flags]),
        [[493], [496]],
      );
  });

  it('is shared between the changes and every group, however large the first', () => {
    const [before, objects] = [graph(list(1000)), list(1000)];
    for (let index = 100; index < 400; index++) objects[index].fields[0].value = '1';
    const after = graph(objects);
    const highlight = { groups: [group(times(400, (n) => 400 + n)), group([900, 950])] };
    const view = foldedView(after, initialFoldState, { changes: changesBetween(before, after), highlight });
    for (const id of [101, 402, 901, 951]) assert.ok(idsOf(view).includes(id), `#${id}`);
    assert.ok(view.boxes.length <= 160);
    assert.deepEqual(
      gapsOf(view).map(({ flags }) => flags.join()),
      ['', 'changed', 'matching', '', ''],
    );
  });

  it('covers the most shared objects at any depth, and marks the folds that contain the others', () => {
    const friendOf = (id) => (id > 4000 ? 3000 + (id % 2) : id > 3980 ? id - 1000 : 'null');
    const view = foldedView(binaryTree(4095, (id) => ({ friend: friendOf(id) })));
    for (const id of [3000, 3001]) assert.ok(idsOf(view).includes(id), `#${id}`);
    const marked = view.folds.filter(({ collapsed }) => collapsed.flags.includes('shared'));
    assert.ok(marked.length > 0 && marked.length < view.folds.length);
  });
});
