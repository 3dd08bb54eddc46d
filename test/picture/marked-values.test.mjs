import assert from 'node:assert/strict';
import { PALETTE } from '../../src/picture/dot/palette.ts';
import { viewToDot } from '../../src/picture/dot/to-dot.ts';
import { Explorer } from '../../src/explorer/explorer.ts';
import { serializeCapture } from '../../src/graph/format/serialize-capture.ts';
import { parseCapture } from '../../src/graph/format/parse-capture.ts';
import { initialFoldState, collapse } from '../../src/picture/fold/fold-state.ts';
import { foldedView } from '../../src/picture/fold/fold.ts';
import { changesBetween } from '../../src/graph/history/changes.ts';
import { History } from '../../src/graph/history/history.ts';
import { analysisOf } from '../../src/graph/format/analysis-json.ts';
import { wholeView } from '../../src/picture/fold/view.ts';
import { partlyRead } from '../explorer/samples.mjs';
import { array, graph, object, times } from '../support/graphs.mjs';
import { readDot } from '../support/graphviz.mjs';

const textsOf = (view) => readDot(viewToDot(view)).boxes.map(({ texts }) => texts.join(' '));

describe('unreadable objects and fields in the picture', () => {
  it('show their whole reason in the box', () => {
    const texts = textsOf(wholeView(partlyRead()));
    assert.equal(texts[3], 'Blob #4 unreadable: its bytes are kept outside the JavaScript heap');
    assert.equal(
      texts[4],
      'Function #5 onClick [[this]] unreadable [[this]]: V8 does not show the this of an arrow function',
    );
  });

  it('have a background of their own, so that they stand out', () => {
    assert.ok(viewToDot(wholeView(partlyRead())).includes(`bgcolor="${PALETTE.errorBackground}"`));
  });

  it('are reported even when folded, once for each reason', () => {
    const slots = times(40, (n) => (n > 18 && n < 22 ? { unreadable: 'wild pointer' } : '0'));
    assert.match(
      textsOf(foldedView(graph([array(1, slots)])))[0],
      /more, holds unreadable .* 3 fields: wild pointer$/,
    );
    const link = (id) =>
      object(id, { next: id < 200 ? id + 1 : 'null' }, id === 100 ? { unreadable: 'no' } : {});
    assert.deepEqual(
      foldedView(graph(times(200, link))).folds.map(({ collapsed }) => collapsed.flags),
      [['unreadable']],
    );
  });

  it('include a fold of one unopened object', () => {
    const snapshot = graph([object(1, { fs: 2 }), object(2, {}, { unopened: true })]);
    assert.match(
      viewToDot(foldedView(snapshot, collapse(initialFoldState, 2))),
      /fold2[^]*Object #2[^]*not opened/,
    );
  });

  it('are never look-alikes', () => {
    const pause = (id) => graph([object(1, { blob: id }), object(id, {}, { unreadable: 'opaque' })]);
    assert.equal(changesBetween(pause(2), pause(3)).ofObject(1).fields[0].lookAlike, false);
  });
});

describe('an inherited field', () => {
  const form = (id, inherited) => object(id, { errors: { ref: 9, inherited } });
  const pause = (inherited) => graph([form(1, inherited), form(2, true), array(9, [])], { a: 1, b: 2 });

  it('is still marked after being stored in the history and saved to a file', () => {
    const history = new History();
    for (const inherited of [true, undefined, undefined]) history.add(pause(inherited));
    const [first, second] = parseCapture([...serializeCapture('python', history.all())].join(''));
    assert.equal(textsOf(wholeView(first))[0], 'Object #1 errors inherited #9');
    assert.equal(textsOf(wholeView(second))[0], 'Object #1 errors #9');
  });

  it('differs from an own field that points to the same object', () => {
    const [before, after] = [pause(true), pause(undefined)];
    assert.deepEqual([analysisOf(before).twins, analysisOf(after).twins], [[[1, 2]], []]);
    assert.deepEqual(analysisOf(after, before).changes.changed, [1]);
    assert.match(
      textsOf(wholeView(after, { changes: changesBetween(before, after) }))[0],
      /errors #9 inherited changed/,
    );
  });
});

describe('two classes with the same name', () => {
  const money = (id, rest) => object(id, {}, { type: 'Money', ...rest });

  it('differ in the table and the overview, and are hidden by their common name', () => {
    const explorer = new Explorer();
    explorer.open([graph([array(1, [2, 3, 4]), money(2, { digest: 'class-3 ' }), money(3), money(4)])]);
    explorer.changeTableFilter({ sort: 'type' });
    assert.deepEqual(
      explorer.rows(1, 4).map(({ type }) => type),
      ['Money (1)', 'Money (1)', 'Money (3)'],
    );
    explorer.select(2);
    assert.equal(explorer.scene().selection.typeName, 'Money');
    explorer.showByType(true);
    explorer.filterTableByType(explorer.scene().picture.types.findIndex(({ type }) => type === 'Money (3)'));
    assert.deepEqual(
      explorer.rows(0, 4).map(({ id }) => id),
      [2],
    );
  });

  it('keep their suffixes on a long name, and next to a removed instance', () => {
    const type = 'Long'.repeat(30);
    const texts = textsOf(wholeView(graph([money(1, { type }), money(2, { type, digest: 'class-2' })])));
    assert.deepEqual(
      texts.map((text) => text.slice(-8)),
      ['… (1) #1', '… (2) #2'],
    );
    const [before, after] = [graph([money(1)]), graph([money(2, { digest: 'class-2' })])];
    assert.match(
      viewToDot(wholeView(after, { changes: changesBetween(before, after) })),
      /Money \(2\)[^]*Money \(1\)/,
    );
  });

  it('have no suffix if only one has instances, or if an unopened instance could be of either', () => {
    const lone = graph([money(1, { digest: 'class-2' }), money(2, { unopened: true })]);
    assert.deepEqual(textsOf(wholeView(lone)), ['Money #1', 'Money #2 + not opened']);
  });
});
