import assert from 'node:assert/strict';
import { SafeGraph } from '../../src/picture/dot/safe-graph.ts';
import { readDot } from '../support/graphviz.mjs';

function vertexWith(attributes) {
  const graph = new SafeGraph('test');
  graph.addNode('a', attributes);
  return readDot(graph.toDot()).vertices[0];
}

describe('SafeGraph', () => {
  it('keeps a label as text', () => {
    for (const label of ['say "hi"', 'dir\\', '\\N\\G', '&amp;', '!<b>', 'node', '$&', '1a']) {
      assert.deepEqual(vertexWith({ label }).texts, [label]);
    }
  });

  it('does not mistake text for its own placeholder', () => {
    assert.deepEqual(vertexWith({ label: 'comment = "\u00010"' }).texts, ['comment = "\\u00010"']);
  });

  it('does not truncate an HTML label at 1,000 characters', () => {
    const html = `<table>${'<tr><td>row</td></tr>'.repeat(1000)}</table>`;
    assert.equal(vertexWith({ shape: 'plain', label: { html } }).texts.length, 1000);
  });

  it('passes on a class, and a comment', () => {
    const vertex = vertexWith({ class: 'box', comment: 'hello' });
    assert.deepEqual([vertex.class, vertex.comment], ['box', 'hello']);
  });

  it('escapes names, and keeps ports and parallel edges', () => {
    const graph = new SafeGraph('"');
    graph.addNode('a"', { label: { html: '<table><tr><td port="p">x</td></tr></table>' } });
    graph.addEdge('a"', 'b', { tailport: 'p:e' });
    graph.addEdge('a"', 'b', {});
    const edges = readDot(graph.toDot()).edges.map(({ from, tailport }) => [from, tailport]);
    assert.deepEqual(edges, [
      ['a"', 'p:e'],
      ['a"', undefined],
    ]);
  });

  it('does not leak a global variable', () => {
    vertexWith({});
    assert.equal('l' in globalThis, false);
  });
});
