import workerSource from 'embed:../../src/picture/layout/browser-worker.ts';
import assert from 'node:assert/strict';
import { parseElementId } from '../../src/picture/dot/element-ids.ts';
import { PALETTE, themeCss } from '../../src/picture/dot/palette.ts';
import { viewToDot } from '../../src/picture/dot/to-dot.ts';
import { foldedView } from '../../src/picture/fold/fold.ts';
import { launchChromium } from '../support/chromium.mjs';
import { array, graph, object, times } from '../support/graphs.mjs';
import { readDot } from '../support/graphviz.mjs';

describe('the SVG in a browser', () => {
  let browser;
  let page;

  before(async () => {
    browser = await launchChromium();
    page = await browser.newPage();
  });
  after(() => browser?.close());

  /** Lays the snapshot out in a worker from a blob, and shows it, parsed as strict XML. */
  async function show(snapshot) {
    const dot = viewToDot(foldedView(snapshot));
    readDot(dot);
    const inPage = async ([source, request]) => {
      const worker = new Worker(URL.createObjectURL(new Blob([source])));
      worker.postMessage(request);
      const reply = await new Promise(
        (resolve) => (worker.onmessage = ({ data }) => data.kind !== 'started' && resolve(data)),
      );
      worker.terminate();
      const parsed = new DOMParser().parseFromString(reply.svg, 'image/svg+xml');
      document.body.replaceChildren(parsed.documentElement);
      return reply.message ?? document.querySelector('parsererror')?.textContent;
    };
    assert.equal(await page.evaluate(inPage, [workerSource, { dot, engine: 'dot' }]), undefined);
  }

  const elementsOf = async (selector) =>
    (await page.$$eval(selector, (found) => found.map(({ id }) => id))).map(parseElementId);
  const sample = () =>
    graph([
      object(1, { list: 2, total: { kind: 'accessor' }, s: '"a"' }),
      array(
        2,
        times(20, () => '0'),
        { omitted: 5 },
      ),
    ]);

  it('gives ids to boxes, edges and clickable cells, and has no links', async () => {
    await show(sample());
    assert.deepEqual(await elementsOf('.node.box'), [
      { kind: 'box', id: 1 },
      { kind: 'box', id: 2 },
    ]);
    assert.deepEqual(await elementsOf('.node.roots'), [{ kind: 'roots' }]);
    assert.deepEqual(await elementsOf('.edge.root'), [{ kind: 'edge', from: undefined, to: 1 }]);
    assert.deepEqual(await elementsOf('.edge:not(.root)'), [{ kind: 'edge', from: 1, to: 2 }]);
    assert.deepEqual(await elementsOf('[id^="a_cut_"], [id^="a_more_"], [id^="a_getter_"]'), [
      { kind: 'getter', id: 1, offset: 1 },
      { kind: 'gap', key: 'rows_2_7' },
      { kind: 'more', id: 2 },
    ]);
    assert.deepEqual(await elementsOf('svg > g, [*|href]'), [undefined]);
  });

  it('takes every colour from a theme', async () => {
    assert.equal(new Set(Object.values(PALETTE)).size, Object.keys(PALETTE).length);
    await show(sample());
    const theme = Object.fromEntries(Object.keys(PALETTE).map((role) => [role, 'rgb(1, 2, 3)']));
    await page.addStyleTag({ content: themeCss('body', (role) => theme[role]) });
    const colours = await page.$$eval('text, polygon, path', (shapes) =>
      shapes.map((shape) => getComputedStyle(shape)).flatMap(({ fill, stroke }) => [fill, stroke]),
    );
    assert.deepEqual(new Set(colours), new Set(['rgb(1, 2, 3)', 'none']));
  });

  it('keeps hostile text as text, inside its box and clear of the next cell', async () => {
    const pieces = [
      'i',
      'W',
      '日本語',
      '한글',
      '😀',
      '👨‍👩‍👧',
      '🇩🇪',
      'שלום',
      'مرحبا ',
      'நன்றி',
      'Жщ',
      '\u202e\0\ud800',
      '</text><script>',
      '&amp;\\N',
    ];
    const texts = pieces.flatMap((piece) => [piece, piece.repeat(200)]);
    const objects = texts.map((text, index) => object(index + 1, { [text]: text }, { type: text }));
    await show(graph(objects, Object.fromEntries(objects.map(({ id }) => [`v${id}`, id]))));
    const boxes = await page.$$eval('.box', (found) =>
      found.map((box) => {
        const frame = box.querySelector('polygon').getBoundingClientRect();
        const cells = [...box.querySelectorAll('text')];
        const [type, serial, name, value] = cells.map((cell) => cell.getBoundingClientRect());
        const fits = type.right <= serial.left && name.right <= value.left && value.right <= frame.right;
        return { text: cells[3].textContent, fits };
      }),
    );
    assert.deepEqual(
      boxes.filter(({ fits }) => !fits),
      [],
    );
    assert.deepEqual([boxes.length, boxes[24].text, boxes[26].text], [28, '</text><script>', '&amp;\\N']);
  });
});
