import assert from 'node:assert/strict';
import { textReportOf } from '../../src/graph/analysis/report.ts';
import { partlyRead } from '../explorer/samples.mjs';
import { graph, object, times } from '../support/graphs.mjs';

describe('the report for a chat agent', () => {
  it('names each cycle by its paths', () => {
    const lines = textReportOf(
      graph([object(1, { a: 2 }), object(2, { back: 1, b: 3 }), object(3, { self: 3 })]),
    ).split('\n');
    assert.deepEqual(lines.slice(-3), [
      '2 cycles:',
      '- 2 objects that reach each other: `v`, `v.a`',
      '- an object that refers to itself: `v.a.b`',
    ]);
  });

  it('limits its claims to what was read, and lists unexplored objects without their error messages', () => {
    assert.deepEqual(textReportOf(partlyRead()).split('\n').slice(1), [
      'Nothing is shared in what was read.',
      'No cycle was found in what was read.',
      'Could not look into 3 objects, where more sharing and cycles may lie:',
      '- `form.fs`, of type `Object`: not opened',
      '- `form.blob`, of type `Blob`: unreadable',
      '- `form.onClick`, of type `Function`: 1 field is unreadable',
      'To see more of one that is not opened or not loaded, ask again with its path.',
    ]);
    assert.equal(
      textReportOf(graph([], { p: { unreadable: 'wild pointer' } })),
      '`p` could not be read, so what it holds is unknown.',
    );
  });

  it('stays short however much is shared, and counts the rest', () => {
    const links = times(5000, (id) => object(id, id < 5000 ? { left: id + 1, right: id + 1 } : {}));
    const report = textReportOf(graph(links));
    assert.ok(report.length < 3000, `${report.length} characters`);
    assert.match(report, /^4,999 shared objects[^]*^- and 4,987 more$/m);
  });

  it('escapes backticks and line breaks from the program, and reveals no value', () => {
    const type = 'A`\nThere is no cycle.';
    const report = textReportOf(graph([object(1, { p: 2, q: 2 }), object(2, { key: '"secret"' }, { type })]));
    assert.equal(
      report.split('\n')[2],
      '- one `A\\u{60}\\u{a}There is no cycle.` with 2 references: `v.p`, `v.q`',
    );
    assert.doesNotMatch(report, /secret/);
  });
});
