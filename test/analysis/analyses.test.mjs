import assert from 'node:assert/strict';
import { captureInProcess } from '../../src/debuggers/javascript/in-process.ts';
import { foldedView } from '../../src/picture/fold/fold.ts';
import { pathsOf } from '../../src/graph/analysis/paths.ts';
import { analysisOf, matchesOf, MAX_TOTAL_STEPS } from '../../src/graph/format/analysis-json.ts';
import { cyclesOf } from '../../src/graph/analysis/cycles.ts';
import { retainersOf } from '../../src/graph/analysis/retainers.ts';
import { overlapOf } from '../../src/graph/analysis/overlap.ts';
import { search } from '../../src/graph/analysis/search.ts';
import { duplicatesOf } from '../../src/graph/analysis/duplicates/duplicates.ts';
import { referencesOf } from '../../src/graph/analysis/references.ts';
import { spanningTreeOf } from '../../src/graph/analysis/spanning-tree.ts';
import { chain, graph, object, times } from '../support/graphs.mjs';

const capture = (value, maxObjects = 1000) => captureInProcess(value, { name: 'v', maxObjects });

function areDuplicates(a, b) {
  const snapshot = capture([a, b]);
  const duplicates = duplicatesOf(snapshot);
  const first = snapshot.firstField(snapshot.indexOf(snapshot.head.roots[0].ref));
  return duplicates.members(duplicates.groupOf(snapshot.target(first))).includes(snapshot.target(first + 1));
}

describe('duplicates among real values', () => {
  const long = 'x'.repeat(5000);
  const makeClass = () => class Point {};
  class Square {
    side = 2;
    get area() {
      return this.side ** 2;
    }
  }
  const cases = [
    ['properties in another order', true, { a: 1, b: {} }, { b: {}, a: 1 }],
    ['members in another order', true, new Set([1, 2]), new Set([2, 1])],
    [
      'keys with their values swapped',
      false,
      new Map([
        [1, 'a'],
        [2, 'b'],
      ]),
      new Map([
        [2, 'a'],
        [1, 'b'],
      ]),
    ],
    ['sets of equal objects', true, new Set([{ n: 1 }, { n: 2 }]), new Set([{ n: 1 }, { n: 2 }])],
    ['elements in another order', false, [1, 2], [2, 1]],
    ['equal long strings', true, [`${long}a`], [`${long}a`]],
    ['long strings that end differently', false, [`${long}a`], [`${long}b`]],
    ['long names that end differently', false, { [`${long}a`]: 1 }, { [`${long}b`]: 1 }],
    ['bytes that end differently', false, new Uint8Array(99), new Uint8Array(99).fill(1, 98)],
    ['different dates', false, new Date(0), new Date(1)],
    ['0 and -0', false, [0], [-0]],
    ['symbols of one description', false, [Symbol('s')], [Symbol('s')]],
    ['classes of one name', false, new (makeClass())(), new (makeClass())()],
    ['arrays with the same function', true, [makeClass], [makeClass]],
    ['arrays with different functions', false, [() => 1], [() => 1]],
    ["instances with their class's getter", true, new Square(), new Square()],
    [
      'objects with getters of their own',
      false,
      {
        get n() {
          return 1;
        },
      },
      {
        get n() {
          return 2;
        },
      },
    ],
  ];
  for (const [name, expected, a, b] of cases) {
    it(`${expected ? 'pairs' : 'does not pair'} ${name}`, () => assert.equal(areDuplicates(a, b), expected));
  }

  it('pairs weak references only if they lead to one object', () => {
    const target = {};
    assert.ok(areDuplicates(new WeakRef(target), new WeakRef(target)));
    assert.ok(!areDuplicates(new WeakRef(target), new WeakRef({})));
  });
});

describe('the analyses', () => {
  it('gives paths that evaluate to the object, even where a path needs a detour', () => {
    const target = { next: {} };
    target.next.back = target;
    const v = { held: target, far: new Map([['k', [target.next]]]) };
    const snapshot = capture(v);
    const { paths } = retainersOf(snapshot, search(snapshot, 'next').objects[0]);
    assert.deepEqual(
      paths.map(({ expression }) => expression),
      ['v.held', 'v.far.get("k")[0].back'],
    );
    for (const path of paths)
      assert.ok(path.evaluable && new Function('v', `return ${path.expression}`)(v) === target);
  });

  it('searches in any case, without escapes, and says where it found the text', () => {
    const snapshot = capture({ path: 'C:\\Temp', temp: 1 });
    assert.deepEqual(search(snapshot, 'c:\\t').hitsIn(0), [{ part: 'value', field: 0 }]);
    assert.deepEqual(
      search(snapshot, 'TEMP')
        .hitsIn(0)
        .map(({ part: place }) => place),
      ['value', 'name'],
    );
    assert.equal(search(snapshot, 'TEMP', { matchCase: true }).objects.length, 0);
    assert.equal(search(snapshot, '').objects.length, 0);
  });

  it('draws what a weak root reaches, but does not count it as a reference or a path', () => {
    const objects = [object(1), object(2, { child: 3 }), object(3)];
    const snapshot = graph(objects, { followed: { ref: 1, weak: true }, v: 1, lost: { ref: 2, weak: true } });
    assert.equal(referencesOf(snapshot).inDegree(0), 1);
    assert.deepEqual(analysisOf(snapshot).shared, []);
    assert.deepEqual(
      [0, 1, 2].map((at) => pathsOf(snapshot).expression(at)),
      ['v', undefined, undefined],
    );
    assert.deepEqual([...spanningTreeOf(snapshot).order], [0, 1, 2]);
    assert.equal(foldedView(snapshot).boxes.length, 3);
  });

  it('adds a caveat when the capture is partial', () => {
    const caveatsOf = (snapshot) =>
      [
        cyclesOf(snapshot),
        duplicatesOf(snapshot),
        retainersOf(snapshot, 0),
        overlapOf(snapshot, 0, 0),
        search(snapshot, 'z'),
      ].map(({ caveat }) => caveat);
    const value = times(9, () => ({}));
    for (const caveat of caveatsOf(capture(value))) assert.equal(caveat, undefined);
    // A cut that is marked on an object is reported as unexplored. Only a file from another tool has an unmarked cut.
    assert.deepEqual(analysisOf(capture(value, 3)).unexplored, [1]);
    for (const caveat of caveatsOf(graph([object(1)], { v: 1 }, { complete: false })))
      assert.match(caveat, /partial/);
    const shortened = graph([object(1, { text: '"a"…' })]);
    assert.match(duplicatesOf(shortened).caveat, /too long/);
    assert.match(search(shortened, 'z').caveat, /only the start/);
  });

  it('copes with two rings of 50,000 whose links all refer to one object', () => {
    const link = (id) =>
      object(id, id % 50_000 ? { next: id + 1, hub: 100_001 } : { first: id - 49_999, hub: 100_001 });
    const snapshot = graph([...times(100_000, link), object(100_001)], { a: 1, b: 50_001 });
    assert.equal(duplicatesOf(snapshot).count, 50_000);
    assert.deepEqual(
      Array.from(cyclesOf(snapshot), ({ length }) => length),
      [50_000, 50_000],
    );
    assert.equal(retainersOf(snapshot, 0).retained.length, 49_999);
    const { paths, pathCount, dominator } = retainersOf(snapshot, 100_000, { maxPaths: 3 });
    assert.deepEqual(
      [paths.map(({ expression }) => expression), pathCount, dominator],
      [['a.hub', 'b.hub', 'a.next.hub'], 100_000, undefined],
    );
  });

  it('shortens the paths of a long chain of matches, but not that of one match', () => {
    const snapshot = chain(20_000);
    assert.deepEqual(matchesOf(snapshot, 'null'), [{ id: 20_000, paths: [`v${'.next'.repeat(19_999)}`] }]);
    const paths = matchesOf(snapshot, 'next').flatMap((match) => match.paths);
    assert.equal(paths.at(-1), `v.‹… 19,991 steps›${'.next'.repeat(8)}`);
    assert.ok(paths.join('').length < 7 * MAX_TOTAL_STEPS);
  });
});
