import assert from 'node:assert/strict';
import { Explorer } from '../../src/explorer/explorer.ts';
import { analysisOf } from '../../src/graph/format/analysis-json.ts';
import { textReportOf } from '../../src/graph/analysis/report.ts';
import { array, graph, object, times } from '../support/graphs.mjs';
import { partlyRead, shallowCopy } from './samples.mjs';

function explore(...pauses) {
  const explorer = new Explorer();
  explorer.open(pauses);
  return explorer;
}

/** Returns the query's summary, and the ids of its unexplored objects. */
function runQuery(explorer, query) {
  explorer.openQuery(query);
  const rows = explorer.resultRows(0, Infinity).filter(({ kind }) => kind === 'unexplored');
  return [explorer.scene().result.summary, rows.map((row) => row.object.id)];
}

describe('the unexplored objects of a query', () => {
  it('are listed first, with their reasons, when the query finds nothing', () => {
    const explorer = explore(partlyRead(), partlyRead());
    explorer.changeTableFilter({ filter: 'no such text' });
    const summaries = {
      objects: 'No match in what was read.',
      changes: 'Nothing changed in what was read.',
      overlap: 'They share nothing that was read.',
      duplicates: 'No duplicates in what was read.',
      cycles: 'No cycles in what was read.',
    };
    for (const [query, summary] of Object.entries(summaries)) {
      assert.deepEqual(runQuery(explorer, query), [summary, [3, 4, 5]]);
      assert.deepEqual(explorer.scene().result.unexplored, {
        text: 'Could not look into 3 objects.',
        count: 3,
        openableCount: 1,
        toOpen: [3],
      });
      assert.deepEqual(
        explorer.resultRows(0, 3).map(({ reason, canOpen }) => [reason, canOpen]),
        [
          ['not opened', true],
          ['unreadable: its bytes are kept outside the JavaScript heap', false],
          ['[[this]] is unreadable: V8 does not show the this of an arrow function', false],
        ],
      );
    }
    explorer.changeTableFilter({ filter: '', sharedOnly: true });
    assert.deepEqual(runQuery(explorer, 'objects'), ['Nothing is shared in what was read.', [3, 4, 5]]);
  });

  it('are named in a note, and listed last, when the query finds something', () => {
    const explorer = explore(partlyRead());
    explorer.select(7);
    assert.deepEqual(runQuery(explorer, 'retainers'), [
      'In what was read, the dominator of Money (2) #7 is Cart #2. It retains no other object.',
      [3, 4, 5],
    ]);
    assert.equal(
      explorer.scene().result.unexplored.text,
      'Could not look into Object #3, Blob #4 and 1 more.',
    );
    assert.equal(explorer.resultRows(0, 1)[0].text, 'Shortest paths');
  });

  it('are absent if everything was read, or if they cannot affect the result', () => {
    const complete = explore(shallowCopy(), shallowCopy());
    complete.select(3);
    complete.changeTableFilter({ filter: 'no such text' });
    for (const query of ['objects', 'changes', 'retainers', 'overlap', 'duplicates', 'cycles']) {
      complete.openQuery(query);
      assert.equal(complete.scene().result.unexplored, undefined, query);
    }
    const unopened = (id) => object(id, {}, { unopened: true });
    const objects = [object(1, { seen: { ref: 4, weak: true } }), object(2), unopened(3), unopened(4)];
    const explorer = explore(graph(objects, { a: 1, b: 2, other: 3 }));
    assert.deepEqual(runQuery(explorer, 'overlap'), ['They share no object.', []]);
    explorer.chooseRootPair(0, 2);
    assert.deepEqual(runQuery(explorer, 'overlap')[1], [3]);
    explorer.select(2);
    assert.deepEqual(runQuery(explorer, 'retainers')[1], [3]);
    explorer.changeTableFilter({ filter: '#99' });
    assert.deepEqual(runQuery(explorer, 'objects'), ['', []]);
  });

  it('include, for changes, objects that the earlier pause did not read or that cannot be compared', () => {
    const pause = (second) =>
      graph([
        array(1, [2, 3, 4]),
        second,
        object(3, { text: '"long"…' }),
        object(4, {}, { incomparable: true }),
      ]);
    const explorer = explore(pause(object(2, {}, { unopened: true })), pause(object(2, { n: '1' })));
    explorer.openQuery('changes');
    assert.deepEqual(
      explorer.resultRows(0, Infinity).map(({ reason }) => reason),
      [
        'at the earlier pause, not opened',
        'it holds a value that cannot be compared whole',
        'not comparable between pauses',
      ],
    );
  });

  it('come with a caveat for a root that could not be read', () => {
    const pause = () => graph([object(1)], { v: 1, lost: { unreadable: 'optimised away' } });
    const explorer = explore(pause(), pause());
    explorer.openQuery('changes');
    assert.equal(explorer.scene().result.caveat, 'Could not read the root lost.');
  });

  it('can be opened twenty at a time, nearest first', () => {
    const leaves = times(500, (n) => object(n + 1, {}, { unopened: true }));
    const explorer = explore(graph([array(1, leaves.map(({ id }) => id).reverse()), ...leaves]));
    explorer.openQuery('cycles');
    const { openableCount, toOpen } = explorer.scene().result.unexplored;
    assert.deepEqual([openableCount, toOpen], [500, times(20, (n) => 502 - n)]);
  });
});

describe('shared objects', () => {
  const loop = (size) => graph(times(size, (id) => object(id, { next: id < size ? id + 1 : 10 })));

  it('are the same in the analysis, the inspector and the text report, at any size', () => {
    for (const size of [20, 64, 65, 151, 3000]) {
      const explorer = explore(loop(size));
      explorer.changeTableFilter({ sharedOnly: true });
      assert.deepEqual(analysisOf(loop(size)).shared, [10]);
      assert.deepEqual(
        explorer.rows(0, Infinity).map(({ id, shared }) => [id, shared]),
        [[10, true]],
      );
      assert.equal(explorer.scene().sharedCount, 1);
      assert.match(
        textReportOf(loop(size)),
        /^1 shared object.*\n- one `Object` with 2 references \(1 back pointer\)/m,
      );
    }
  });

  it('are reported with real sharing first, ahead of sharing through back pointers', () => {
    const child = (id) => (id <= 200 ? id : 'null');
    const node = (id) =>
      object(id, {
        parent: id >> 1 || 'null',
        left: child(2 * id),
        right: child(2 * id + 1),
        style: id > 198 ? 201 : 'null',
      });
    const tree = graph([...times(200, node), object(201, {}, { type: 'Style' })]);
    assert.match(
      textReportOf(tree),
      /^101 shared objects.*100 only through back pointers.*\n- one `Style` with 2 references:/m,
    );
    const explorer = explore(tree);
    explorer.changeTableFilter({ sharedOnly: true });
    assert.equal(explorer.scene().table.count, 101);
    explorer.changeTableFilter({ skipBackPointers: true });
    assert.deepEqual(
      explorer.rows(0, Infinity).map(({ id }) => id),
      [201],
    );
  });
});
