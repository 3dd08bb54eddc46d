import fc from 'fast-check';
import assert from 'node:assert/strict';
import { viewToDot } from '../../src/picture/dot/to-dot.ts';
import { foldedView } from '../../src/picture/fold/fold.ts';
import { snapshotFromJson, snapshotToJson } from '../../src/graph/snapshot/snapshot-json.ts';
import { wholeView } from '../../src/picture/fold/view.ts';
import { array, chain, graph, map, object, snapshots, times } from '../support/graphs.mjs';
import { readDot } from '../support/graphviz.mjs';

const draw = (...args) => readDot(viewToDot(wholeView(graph(...args))));
const ends = (edges) => edges.map(({ from, to }) => `${from}>${to}`).sort();

describe('viewToDot', () => {
  it('draws a shared object once, and labels it as shared', () => {
    const { boxes, edges, references } = draw([
      object(1, { p: 2, q: 2, r: 3 }),
      object(2, { n: '1' }),
      object(3, { n: '1' }),
    ]);
    assert.deepEqual(
      boxes.slice(1).map((box) => [box.class, ...box.texts]),
      [
        ['box shared', 'Object', '#2 shared ×2', 'n', '1'],
        ['box', 'Object', '#3', 'n', '1'],
      ],
    );
    assert.deepEqual(ends(edges), ['o1>o2', 'o1>o2', 'o1>o3', 'roots>o1']);
    assert.deepEqual(references.map(({ tailport }) => tailport).sort(), ['e0:e', 'e1:e', 'e2:e']);
  });

  it('lists every root, including primitives, and draws nothing if there are no roots', () => {
    assert.equal(
      draw([], { 7: '7', o1: '-0', gone: { unreadable: 'optimised away' } }).text,
      '7\n7\no1\n-0\ngone\n(optimised away)',
    );
    assert.deepEqual(draw([], {}).vertices, []);
  });

  it('gives a map entry one row, with an edge for its key and for its value', () => {
    const { boxes, references } = draw([
      map(1, [
        [1, 1],
        ['"1"', '0'],
      ]),
    ]);
    assert.deepEqual(boxes[0].texts.slice(2), ['#1', '→ #1', '"1"', '→ 0']);
    assert.deepEqual(references.map((edge) => edge.class).sort(), ['key', undefined]);
  });

  it('distinguishes the kinds of field without colour', () => {
    const names = {
      private: '#a',
      symbol: 'Symbol(a)',
      captured: 'a',
      internal: 'a',
      member: '0',
      element: '0',
      property: '#a',
    };
    const fields = Object.entries(names).map(([kind, name]) => ({ kind, name, value: '1' }));
    fields.push({ kind: 'accessor', name: 'a' }, { kind: 'property', name: 'w', ref: 2, weak: true });
    const unopened = object(2, {}, { summary: 'a summary', unopened: true, unreadable: 'revoked' });
    const { boxes, references } = draw([object(1, {}, { fields, omitted: 1200 }), unopened]);
    assert.equal(
      boxes[0].texts
        .slice(2)
        .filter((text) => text !== '1')
        .join('|'),
      '#a|[Symbol(a)]|captured a|[[a]]|member 0|[0]|"#a"|get a|(not run)|w|weak #2|+ 1,200 fields not loaded',
    );
    assert.deepEqual(boxes[1].texts.slice(2), ['a summary', 'unreadable: revoked', '+ not opened']);
    assert.deepEqual([references[0].style, references[0].class], ['dashed', 'weak']);
  });

  it('starts an edge that closes a cycle on the left of its box', () => {
    const { references } = draw([object(1, { next: 2 }), object(2, { prev: 1 })]);
    assert.deepEqual(
      references.map(({ tailport, headport }) => `${tailport} ${headport}`),
      ['e0:e w:w', 'w0:w e:e'],
    );
  });

  it('keeps text as text, and escapes unprintable characters', () => {
    const unchanged = [
      '<td>',
      'a<b && c>d',
      '{x|y}',
      '&amp;',
      'dir\\',
      '\\N \\G',
      'say "hi"',
      '!bang',
      ']]>',
      'שלום',
      '日本語',
      '👩‍👧',
    ];
    const escaped = {
      '\0\n': '\\u0000\\n',
      '\ud800': '\\ud800',
      'a\u202eb': 'a\\u202eb',
      '\uffff': '\\uffff',
    };
    const texts = [...unchanged.map((text) => [text, text]), ...Object.entries(escaped)];
    const { boxes } = draw(
      texts.map(([text], index) => object(index + 1, { [`${text}x`]: text }, { type: text, summary: text })),
    );
    texts.forEach(([, shown], index) =>
      assert.deepEqual(boxes[index].texts, [shown, `#${index + 1}`, shown, `${shown}x`, shown]),
    );
  });

  it('draws any one or two punctuation marks as they are', () => {
    const punctuation = [...'!"#$%&\'()*+,-./:;<=>?@[\\]^_`{|}~N'];
    const texts = punctuation.flatMap((first) => [first, ...punctuation.map((second) => first + second)]);
    const { boxes } = draw([array(1, texts)]);
    assert.deepEqual(
      boxes[0].texts.slice(2).filter((_, index) => index % 2 === 1),
      texts,
    );
  });

  it('truncates long text at a grapheme boundary', () => {
    const { boxes } = draw([
      object(1, { ['k'.repeat(20_000)]: '👩‍👧'.repeat(20_000), z: `z${'\u0301'.repeat(20_000)}` }),
    ]);
    assert.match(boxes[0].texts.slice(2).join(' '), /^k{43}… (👩‍👧)+… z …$/);
  });

  it('labels the gaps and folds of a view with their counts', () => {
    const row = readDot(
      viewToDot(
        foldedView(
          graph([
            array(
              1,
              times(1000, () => 1),
            ),
          ]),
        ),
      ),
    );
    assert.match(row.text, /… 990 more[^]*×990/);
    const { text, edges } = readDot(viewToDot(foldedView(chain(2000))));
    assert.match(text, /1,998 × Object[^]*chained by next/);
    assert.deepEqual(ends(edges), ['fold2>o2000', 'o1>fold2', 'roots>o1']);
  });

  it('draws a chain too long for recursion', () => {
    const dot = viewToDot(wholeView(chain(20_000)));
    assert.equal(dot.match(/"o\d+" -> "o\d+"/g).length, 19_999);
  });

  it('refuses a graph whose DOT would exceed the longest string', () => {
    const view = wholeView(chain(1));
    view.boxes[0].rows.length = 2_000_000;
    assert.throws(() => viewToDot(view), { name: 'UserError', message: /2,000,001 rows.*fewer objects/ });
  });

  it('deterministically draws one vertex for each object and one edge for each reference', () => {
    const text = fc.oneof(
      fc.string({ unit: 'binary' }),
      fc.string({ unit: fc.constantFrom(...'<>&"\\N! \n\udc00') }),
    );
    const check = (snapshot) => {
      const pause = snapshotToJson(snapshot);
      const dot = viewToDot(wholeView(snapshot));
      const { boxes, references } = readDot(dot);
      assert.deepEqual(
        boxes.map(({ name }) => name),
        pause.objects.map(({ id }) => `o${id}`),
      );
      const expected = pause.objects.flatMap(({ id, fields }) =>
        fields.filter(({ ref }) => ref).map(({ ref }) => `o${id}>o${ref}`),
      );
      assert.deepEqual(ends(references), expected.sort());
      assert.equal(viewToDot(wholeView(snapshotFromJson(pause, 'javascript'))), dot);
    };
    fc.assert(fc.property(snapshots({ text }), check), { seed: 1, numRuns: 40 });
  });
});
