// Checks the DOT that the tests produce by giving it to Graphviz, and reads back what Graphviz drew.
import { Graphviz } from '@hpcc-js/wasm-graphviz';
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { MultiTable } from '../../src/tables/multi-table.ts';

/** `npm run test:unit` asks for the WebAssembly build, so that it needs no system package. */
const wasm = process.env.TEST_GRAPHVIZ === 'wasm' ? await Graphviz.load() : undefined;

/** Returns Graphviz's JSON, with the drawn `texts` added to each vertex and edge. Any warning fails the test. */
function layOutWithSystemDot(dot) {
  const options = { input: dot, encoding: 'utf8', maxBuffer: 2 ** 29 };
  const { error, status, stdout, stderr } = spawnSync('dot', ['-Tjson'], options);
  assert.notEqual(error?.code, 'ENOENT', 'Graphviz is not installed: `dot` is not on the PATH.');
  assert.equal(stderr, '', `dot warned: ${stderr}`);
  assert.equal(status, 0, `dot failed: ${error}`);
  const { objects = [], edges = [] } = JSON.parse(stdout);
  for (const item of [...objects, ...edges])
    item.texts = (item._ldraw_ ?? []).filter(({ op }) => op === 'T').map(({ text }) => text);
  return { objects, edges };
}

const XML_ENTITIES = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

const decodeXml = (xml) =>
  xml.replace(/&(?:#(\d+)|(\w+));/g, (_, code, name) => XML_ENTITIES[name] ?? String.fromCodePoint(code));

/**
 * Like `layOutWithSystemDot`, but it cannot see warnings. It reads the texts from the SVG, because this build's JSON
 * doubles backslashes in them, and corrupts the drawing operations of a dashed table.
 */
function layOutWithWasm(dot) {
  const { objects = [], edges = [] } = JSON.parse(wasm.layout(dot, 'json0'));
  // Each vertex and edge in the SVG starts with a title: `a` or `a:port->b`. Parallel edges keep their order.
  const textsByTitle = new MultiTable();
  for (const group of wasm.layout(dot, 'svg').split('<title>').slice(2).reverse()) {
    const title = decodeXml(group.slice(0, group.indexOf('<'))).replace(/:[\w:]+/g, '');
    const texts = Array.from(group.matchAll(/<text[^>]*>([^<]*)/g), ([, text]) => decodeXml(text));
    // The SVG writes each space after the first of a run as a no-break space.
    textsByTitle.add(
      title,
      texts.map((text) => text.replace(/(?<= \u00a0*)\u00a0/g, ' ')),
    );
  }
  for (const item of [...objects, ...edges]) {
    const title = item.name ?? `${objects[item.tail].name}->${objects[item.head].name}`;
    const isDrawn = !item.style?.includes('invis');
    item.texts = isDrawn ? (textsByTitle.get(title) ?? []) : [];
    if (isDrawn) textsByTitle.delete(title);
  }
  return { objects, edges };
}

/**
 * The graph as Graphviz lays it out. `vertices` and `edges` have their attributes and their drawn `texts`, and an edge
 * also has `from` and `to`. `boxes` are the objects' vertices, `references` are the edges between those, and `text` is
 * all the drawn text.
 */
export function readDot(dot) {
  const layout = wasm ? layOutWithWasm(dot) : layOutWithSystemDot(dot);
  const vertices = layout.objects;
  const edges = layout.edges.map((edge) => ({
    ...edge,
    from: vertices[edge.tail].name,
    to: vertices[edge.head].name,
  }));
  const isBox = (name) => /^o\d+$/.test(name);
  return {
    vertices,
    edges,
    boxes: vertices.filter(({ name }) => isBox(name)),
    references: edges.filter(({ from, to }) => isBox(from) && isBox(to)),
    text: [...vertices, ...edges].flatMap(({ texts }) => texts).join('\n'),
  };
}
