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
    words: Object.fromEntries(vertices.map(({ name, texts }) => [name, texts.join('|')])),
    classes: Object.fromEntries(vertices.map((vertex) => [vertex.name, vertex.class])),
    edges: edges.map((edge) => `${edge.from}>${edge.to} ${edge.class ?? ''}`.trim()).sort(),
  };
}
const step = (before, after) => draw(after, { changes: changesBetween(before, after) });
const holder = (id, n) => graph([object(1, { p: id }), object(id, { n })]);

describe('changes in the DOT', () => {
  it('tells a mutated object from a look-alike replacement, in words', () => {
    assert.deepEqual(step(holder(2, '1'), holder(2, '5')).words, {
      roots: 'v|#1',
      o1: 'Object|#1|p|#2',
      o2: 'Object|#2|n|5|1|changed',
    });
    const { words, edges } = step(holder(2, '1'), holder(3, '1'));
    assert.deepEqual(words, {
      roots: 'v|#1',
      o1: 'Object|#1|p|#3|#2|changed',
      o3: 'Object|#3|n|1|new, look-alike of #2',
      ghost2: 'Object|#2|n|1|no longer reachable',
    });
    assert.deepEqual(edges, ['o1>ghost2 ghost', 'o1>o3 changed', 'roots>o1 root']);
  });

  it('marks entries that came and went', () => {
    const { words, edges } = step(graph([map(1, [['"a"', 2]]), object(2)]), graph([map(1, [['"b"', '0']])]));
    assert.equal(words.o1, 'Map|#1|"b"|→ 0|new|"a"|→ #2|changed');
    assert.ok(edges.includes('o1>ghost2 ghost'));
  });

  it('marks roots that lead elsewhere, are followed, or cannot be read', () => {
    const objects = [object(1, { next: 2 }), object(2)];
    const roots = { at: 2, kept: { ref: 1, weak: true }, local: { unreadable: 'out of scope' } };
    const { words, edges } = step(graph(objects, { at: 1, local: '3' }), graph(objects, roots));
    assert.equal(words.roots, 'at|#2|#1|kept|followed #1|local|(out of scope)');
    assert.deepEqual(edges.slice(1), ['roots>o1 root followed', 'roots>o2 root shared changed']);
  });

  it('counts the objects that are no longer reachable and are not drawn', () => {
    assert.equal(step(chain(1000), chain(1)).words.ghosts, '975 more objects no longer reachable');
  });

  it('draws any two pauses, with a box for each object that stayed', () => {
    const flags = (before, after) => {
      const { classes } = step(before, after);
      for (const { object: index } of foldedView(after).boxes)
        assert.match(classes[`o${after.id(index)}`], /^box/);
    };
    const pauses = snapshots({ text: fc.string({ unit: fc.constantFrom(...'<&"\\] a'), maxLength: 2 }) });
    fc.assert(fc.property(pauses, pauses, flags), { seed: 1, numRuns: 20 });
  });
});

describe('an answer in the DOT', () => {
  const snapshot = graph([object(1, { p: 2, q: 2, r: 3 }), object(2), object(3)]);
  const lit = (rest) =>
    draw(snapshot, { highlight: { groups: [{ label: '<way>', colour: 'match', ...rest }] } });

  it('labels its boxes, lights its fields, and fades the rest', () => {
    const { words, classes, edges } = lit({ objects: [0, 1], fields: [1] });
    assert.match(words.o2, /\|<way>$/);
    assert.deepEqual([classes.o1, classes.o3], ['box lit match', 'box faded']);
    assert.deepEqual(edges, ['o1>o2 shared faded', 'o1>o2 shared lit', 'o1>o3 faded', 'roots>o1 root lit']);
  });

  it('fades nothing if it is empty', () => assert.deepEqual(lit({ objects: [] }), draw(snapshot)));

  it('says that a fold holds more of it', () => {
    const groups = [{ label: 'all', colour: 'match', objects: times(200, (n) => n - 1) }];
    assert.match(
      Object.values(draw(chain(200), { highlight: { groups } }).words).join(),
      /× Object\|chained by next\|<?holds matching/,
    );
  });
});
