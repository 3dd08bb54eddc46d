import fc from 'fast-check';
import assert from 'node:assert/strict';
import { viewToDot } from '../../src/picture/dot/to-dot.ts';
import { initialFoldState } from '../../src/picture/fold/fold-state.ts';
import { foldedView } from '../../src/picture/fold/fold.ts';
import { changesBetween } from '../../src/graph/history/changes.ts';
import { chain, graph, map, object, snapshots, times } from '../support/graphs.mjs';
import { readDot } from '../support/graphviz.mjs';

function draw(snapshot, emphasis) {
  const { vertices, edges } = readDot(viewToDot(foldedView(snapshot, initialFoldState, emphasis)));
  return {
    texts: Object.fromEntries(vertices.map(({ name, texts }) => [name, texts.join('|')])),
    classes: Object.fromEntries(vertices.map((vertex) => [vertex.name, vertex.class])),
    edges: edges.map((edge) => `${edge.from}>${edge.to} ${edge.class ?? ''}`.trim()).sort(),
  };
}
const drawChanges = (before, after) => draw(after, { changes: changesBetween(before, after) });
const parentOf = (id, n) => graph([object(1, { p: id }), object(id, { n })]);

describe('changes in the DOT', () => {
  it('distinguishes a mutated object from a look-alike replacement, in text', () => {
    assert.deepEqual(drawChanges(parentOf(2, '1'), parentOf(2, '5')).texts, {
      roots: 'v|#1',
      o1: 'Object|#1|p|#2',
      o2: 'Object|#2|n|5|1|changed',
    });
    const { texts, edges } = drawChanges(parentOf(2, '1'), parentOf(3, '1'));
    assert.deepEqual(texts, {
      roots: 'v|#1',
      o1: 'Object|#1|p|#3|#2|changed',
      o3: 'Object|#3|n|1|new, look-alike of #2',
      ghost2: 'Object|#2|n|1|no longer reachable',
    });
    assert.deepEqual(edges, ['o1>ghost2 ghost', 'o1>o3 changed', 'roots>o1 root']);
  });

  it('marks added and removed map entries', () => {
    const { texts, edges } = drawChanges(
      graph([map(1, [['"a"', 2]]), object(2)]),
      graph([map(1, [['"b"', '0']])]),
    );
    assert.equal(texts.o1, 'Map|#1|"b"|→ 0|new|"a"|→ #2|changed');
    assert.ok(edges.includes('o1>ghost2 ghost'));
  });

  it('marks roots that are redirected, followed or unreadable', () => {
    const objects = [object(1, { next: 2 }), object(2)];
    const roots = { at: 2, kept: { ref: 1, weak: true }, local: { unreadable: 'out of scope' } };
    const { texts, edges } = drawChanges(graph(objects, { at: 1, local: '3' }), graph(objects, roots));
    assert.equal(texts.roots, 'at|#2|#1|kept|followed #1|local|(out of scope)');
    assert.deepEqual(edges.slice(1), ['roots>o1 root followed', 'roots>o2 root shared changed']);
  });

  it('counts the objects that are no longer reachable and are not drawn', () => {
    assert.equal(drawChanges(chain(1000), chain(1)).texts.ghosts, '975 more objects no longer reachable');
  });

  it('draws any two pauses, with a box for each object that is in the later view', () => {
    const check = (before, after) => {
      const { classes } = drawChanges(before, after);
      for (const { object: index } of foldedView(after).boxes)
        assert.match(classes[`o${after.id(index)}`], /^box/);
    };
    const pauses = snapshots({ text: fc.string({ unit: fc.constantFrom(...'<&"\\] a'), maxLength: 2 }) });
    fc.assert(fc.property(pauses, pauses, check), { seed: 1, numRuns: 20 });
  });
});

describe('a highlight in the DOT', () => {
  const snapshot = graph([object(1, { p: 2, q: 2, r: 3 }), object(2), object(3)]);
  const drawHighlighted = (rest) =>
    draw(snapshot, { highlight: { groups: [{ label: '<way>', colour: 'match', ...rest }] } });

  it('labels its boxes, highlights its fields, and fades the rest', () => {
    const { texts, classes, edges } = drawHighlighted({ objects: [0, 1], fields: [1] });
    assert.match(texts.o2, /\|<way>$/);
    assert.deepEqual([classes.o1, classes.o3], ['box lit match', 'box faded']);
    assert.deepEqual(edges, ['o1>o2 shared faded', 'o1>o2 shared lit', 'o1>o3 faded', 'roots>o1 root lit']);
  });

  it('fades nothing if it is empty', () =>
    assert.deepEqual(drawHighlighted({ objects: [] }), draw(snapshot)));

  it('marks a fold that contains highlighted objects', () => {
    const groups = [{ label: 'all', colour: 'match', objects: times(200, (n) => n - 1) }];
    assert.match(
      Object.values(draw(chain(200), { highlight: { groups } }).texts).join(),
      /× Object\|chained by next\|<?holds matching/,
    );
  });
});
