import assert from 'node:assert/strict';
import { Explorer } from '../../src/explorer/explorer.ts';
import { parseCapture } from '../../src/graph/format/parse-capture.ts';
import { array, chain, graph, map, object, times } from '../support/graphs.mjs';
import { shallowCopy, shopPauses } from './samples.mjs';

function explore(...pauses) {
  const explorer = new Explorer();
  pauses.forEach((pause, index) => explorer.show(pause, { fresh: index === 0 }));
  return explorer;
}

const valueText = (content) => content && (content.value ?? `#${content.target.id}`);
const ROW_FORMATTERS = {
  heading: ({ text, count }) => `${text} (${count})`,
  object: ({ object }) => [`#${object.id}`, object.mark].filter(Boolean).join(' '),
  change: ({ label, mark, before, after }) =>
    [label, mark, valueText(before), valueText(after)].filter(Boolean).join(' '),
  referrer: ({ referrer }) => referrer.path ?? referrer.label,
  path: ({ text }) => text,
  figure: ({ label, value }) => `${label}: ${value}`,
};

function resultLines(explorer, query) {
  explorer.openQuery(query);
  return explorer.resultRows(0, Infinity).map((row) => ROW_FORMATTERS[row.kind](row));
}

describe("the explorer's timeline", () => {
  it('lists the changes since the previous pause, or since a chosen baseline', () => {
    const explorer = explore(...shopPauses());
    explorer.showPause(2);
    assert.deepEqual(resultLines(explorer, 'changes'), ['Changed (1)', '#1 changed', 'total changed 10 25']);
    explorer.showPause(4);
    explorer.compareWith(2);
    assert.deepEqual(resultLines(explorer, 'changes'), [
      ...['Changed (2)', '#1 changed', 'address lookAlike #4 #6', 'parent redirected #2 #7'],
      ...['#2 changed', 'coupon removed "SECRET"'],
      ...['New (2)', '#6 lookAlike', '#7 added', 'No longer reachable (1)', '#4 removed'],
    ]);
    assert.deepEqual(
      explorer.fields(2, 1, 9).map(({ label, change }) => [label, change?.mark]),
      [
        ['address', undefined],
        ['coupon', 'removed'],
      ],
    );
    explorer.showPause(2);
    assert.equal(explorer.scene().timeline.baseline, 1);
  });

  it('labels a changed map entry by its key, and marks a root that points to a look-alike', () => {
    const pause = (id, value) => graph([map(1, [['"k"', value]]), object(id)], { m: 1, o: id });
    assert.deepEqual(resultLines(explore(pause(2, '1'), pause(3, '2')), 'changes').slice(0, 7), [
      ...['Roots (1)', 'o lookAlike #2 #3', 'Changed (1)', '#1 changed', 'value of "k" changed 1 2'],
      ...['New (1)', '#3 lookAlike'],
    ]);
  });

  it('stays at an earlier pause when the newest is captured again, and jumps to a new one', () => {
    const [first, second, third] = shopPauses();
    const explorer = explore(first, second);
    const shownAndTotal = () => [explorer.scene().timeline.shown, explorer.scene().timeline.pauses.length];
    explorer.showPause(1);
    explorer.show(second, { fresh: false, samePause: true });
    assert.deepEqual(shownAndTotal(), [1, 2]);
    explorer.show(third, { fresh: false });
    assert.deepEqual(shownAndTotal(), [3, 3]);
    explorer.show(third, { fresh: true });
    assert.deepEqual(shownAndTotal(), [1, 1]);
  });

  it("drops a run's oldest pauses and a baseline among them, but keeps all of a saved capture", () => {
    const pauses = times(205, (count) => graph([object(1, { count: String(count) })]));
    const explorer = explore(pauses[0], pauses[1]);
    explorer.compareWith(1);
    for (const pause of pauses.slice(2)) explorer.show(pause, { fresh: false });
    const { timeline } = explorer.scene();
    assert.deepEqual(
      [timeline.pauses[0].number, timeline.baseline, timeline.baselineChosen],
      [6, 204, false],
    );
    assert.ok(
      ['Pauses forgotten: 5', 'Bindings: 199'].every((line) =>
        resultLines(explorer, 'tables').includes(line),
      ),
    );
    explorer.open(pauses);
    assert.equal(explorer.scene().timeline.pauses.length, 205);
  });

  it("gives an object's own history, newest first", () => {
    const explorer = explore(...shopPauses());
    const history = (id) => explorer.versions(id, 0, 9).map(({ pause, text }) => `${pause} ${text}`);
    assert.deepEqual(history(4), ['3 no longer reachable', '1 {city: "Oslo"}']);
    assert.deepEqual(history(2), [
      '3 coupon: "SECRET" (removed)',
      '1 {items: #3, address: #5, coupon: "SECRET"}',
    ]);
    explorer.select(1);
    assert.equal(explorer.scene().selection.versionCount, history(1).length);
  });
});

describe("the explorer's queries", () => {
  it('lists an object’s retainers, its dominator and the objects that it retains', () => {
    const explorer = explore(shallowCopy());
    explorer.select(3);
    const paths = ['original.settings', 'copy.settings'];
    assert.deepEqual(resultLines(explorer, 'retainers'), [
      'Shortest paths (2)',
      ...paths,
      'Referrers (2)',
      ...paths,
      'Retained objects (1)',
      '#4',
    ]);
    assert.equal(explorer.scene().result.summary, 'Settings #3 has no dominator. It retains 1 other object.');
    explorer.select(4);
    assert.match(explorer.scene().result.summary, /the dominator of Array #4 is Settings #3\./);
  });

  it("shortens a long retaining path, and does not count a followed object's root as a retainer", () => {
    const explorer = explore(chain(1500));
    explorer.select(1500);
    assert.match(resultLines(explorer, 'retainers')[1], /^v.*1,491 steps/);
    assert.equal(explorer.retainingPath(0), `v${'.next'.repeat(1499)}`);
    explorer.show(graph([object(1500)], { 'Object #1500': { ref: 1500, weak: true } }), { fresh: false });
    assert.deepEqual(resultLines(explorer, 'retainers'), []);
    assert.match(explorer.scene().result.summary, /^No root holds/);
    assert.deepEqual(resultLines(explorer, 'changes').slice(0, 2), ['Roots (1)', 'v removed #1']);
  });

  it('compares the same two roots when their indices change', () => {
    const objects = [object(1, { part: 4 }), object(2), object(3, { part: 4 }), object(4)];
    const explorer = explore(graph(objects, { a: 1, b: 2, c: 3 }));
    assert.deepEqual(resultLines(explorer, 'overlap'), ['Only a (2)', '#1', '#4', 'Only b (1)', '#2']);
    explorer.chooseRootPair(0, 2);
    explorer.show(graph(objects, { n: '1', c: 3, b: 2, a: 1 }), { fresh: false });
    assert.deepEqual(resultLines(explorer, 'overlap'), [
      'Where they meet (1)',
      '#4',
      'Only a (1)',
      '#1',
      'Only c (1)',
      '#3',
    ]);
  });

  it('lists every group of duplicates, and draws the one that is chosen', () => {
    const duplicates = times(1000, (n) => object(n + 1, { n: String(Math.ceil(n / 2)) }));
    const explorer = explore(
      graph([
        array(
          1,
          duplicates.map(({ id }) => id),
        ),
        ...duplicates,
      ]),
    );
    assert.deepEqual(resultLines(explorer, 'duplicates').slice(1197, 1200), [
      'Duplicates 400 (2)',
      '#800',
      '#801',
    ]);
    assert.doesNotMatch(explorer.dot('picture'), /"o800"/);
    explorer.highlightGroup(399);
    assert.match(explorer.dot('picture'), /"o800"[^]*duplicate 400/);
  });

  it("adds a caveat to every query's result when the capture is partial", () => {
    const explorer = explore(shallowCopy(), shallowCopy({ complete: false }));
    explorer.select(3);
    explorer.changeTableFilter({ filter: 'dark' });
    for (const query of ['objects', 'changes', 'retainers', 'overlap', 'duplicates', 'cycles']) {
      explorer.openQuery(query);
      explorer.showPause(2);
      assert.match(explorer.scene().result.caveat, /partial/, query);
      explorer.showPause(1);
      assert.equal(explorer.scene().result.caveat, undefined, query);
    }
  });
});

describe("the explorer's exports", () => {
  const text = (explorer, format, values = true) => [...explorer.exportText(format, { values })].join('');

  it('saves the pauses that existed when the export started', () => {
    const pauses = shopPauses();
    const explorer = explore(...pauses.slice(0, 3));
    const chunks = explorer.exportText('idgraph', { values: true });
    explorer.show(pauses[3], { fresh: false });
    assert.deepEqual(
      parseCapture([...chunks].join('')).map(({ head }) => head.location.line),
      [10, 11, 12],
    );
  });

  it('leaves values out of every format, old values too', () => {
    const pause = (secret) => graph([object(1, { key: `"${secret}"` })]);
    const explorer = explore(pause('old secret'), pause('new secret'));
    const all = (values) => [
      ...['idgraph', 'html', 'csv'].map((format) => text(explorer, format, values)),
      ...['picture', 'capture'].map((extent) => explorer.dot(extent, { values })),
    ];
    for (const exported of all(true)) assert.match(exported, /secret/);
    for (const exported of all(false)) assert.ok(exported.includes('key') && !exported.includes('secret'));
  });

  it('writes the listed rows as CSV whose cells stay text', () => {
    const cells = {
      '=1+1': `"'=1+1"`,
      ' @SUM(A1)': `"' @SUM(A1)"`,
      '-2': `"'-2"`,
      '1E5': `"'1E5"`,
      TRUE: `"'TRUE"`,
      'a;=1': `"a;'=1"`,
      'a,"b"\r\n=1': `"a,""b""\\r\\n=1"`,
      Größe: '"Größe"',
    };
    const explorer = explore(graph(Object.keys(cells).map((type, index) => object(index + 1, {}, { type }))));
    explorer.changeTableFilter({ descending: true });
    const [header, ...lines] = text(explorer, 'csv').split('\r\n');
    assert.equal(header, '\ufeffSerial,Type,Preview,In,Out,Shared,Path');
    const expected = Object.values(cells).map(
      (cell, index) => `${index + 1},${cell},"{}",${index ? '0,0,no,""' : '1,0,no,"v"'}`,
    );
    assert.deepEqual(lines, [...expected.reverse(), '']);
  });
});
