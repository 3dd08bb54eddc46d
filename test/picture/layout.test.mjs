import assert from 'node:assert/strict';
import { Graphviz } from '@hpcc-js/wasm-graphviz';
import { LAYOUT_SETTINGS, requestFor } from '../../src/picture/layout/requests.ts';
import { Layouter } from '../../src/picture/layout/layouter.ts';
import { layoutInNode, startNodeWorker } from '../../src/picture/layout/node-layout.ts';
import { viewToDot } from '../../src/picture/dot/to-dot.ts';
import { wholeView } from '../../src/picture/fold/view.ts';
import { tangle } from '../support/graphs.mjs';
import { readDot } from '../support/graphviz.mjs';

const dotWithNode = (name) => `digraph { ${name} }`;
const countBoxes = (svg) => svg.match(/<g id="o\d+"/g).length;
/** Graphviz's best settings take minutes on this. */
const slowDot = () => viewToDot(wholeView(tangle(300, 4)));

describe('Layouter', () => {
  let workers;
  let requests;
  let layouter;

  /** A real worker that records its requests. */
  function startWorker() {
    const worker = startNodeWorker();
    workers.push(worker);
    return { ...worker, postMessage: (request) => (requests.push(request.dot), worker.postMessage(request)) };
  }

  const nextReply = () => new Promise((resolve) => workers.at(-1).addEventListener('message', resolve));

  beforeEach(() => {
    workers = [];
    requests = [];
    layouter = new Layouter(startWorker, 50_000);
  });
  afterEach(() => layouter.dispose());

  it('runs only the newest of the pending layouts, in one worker', async () => {
    const layouts = await Promise.all(['a', 'b', 'c'].map((name) => layouter.layout(dotWithNode(name))));
    assert.deepEqual(
      layouts.map((layout) => layout?.simplified),
      [undefined, undefined, false],
    );
    assert.match((await layouter.layout(dotWithNode('d'))).svg, />d<\/text>/);
    assert.deepEqual([requests, workers.length], [[dotWithNode('c'), dotWithNode('d')], 1]);
  });

  it('terminates a slow layout that is superseded', async () => {
    await layouter.layout(dotWithNode('a'));
    const slow = layouter.layout(slowDot());
    await nextReply();
    assert.match((await layouter.layout(dotWithNode('b'))).svg, />b<\/text>/);
    assert.deepEqual([await slow, workers.length], [undefined, 2]);
  });

  it('falls back to cheaper settings, and reports that it did', async () => {
    layouter = new Layouter(startWorker, 700);
    const { svg, simplified } = await layouter.layout(slowDot());
    assert.deepEqual([countBoxes(svg), simplified], [300, true]);
  });

  it('recovers when a worker dies during a layout', async () => {
    const layout = layouter.layout(dotWithNode('a'));
    workers[0].terminate();
    assert.match((await layout).svg, />a<\/text>/);
    assert.equal(workers.length, 2);
  });

  it('names the cause of a failure, and lays out the next picture', async () => {
    await assert.rejects(layouter.layout('digraph { -> }'), { name: 'UserError', message: /syntax error/ });
    assert.equal((await layouter.layout(dotWithNode('a'))).simplified, false);
  });

  it('names the cause when no worker starts', async () => {
    layouter = new Layouter(() => Promise.reject(new Error('blocked')));
    await assert.rejects(layouter.layout(dotWithNode('a')), { name: 'UserError', message: /blocked/ });
  });

  it('resolves to undefined once it is disposed', async () => {
    const pending = layouter.layout(dotWithNode('a'));
    layouter.dispose();
    assert.deepEqual(
      [await pending, await layouter.layout(dotWithNode('b')), requests],
      [undefined, undefined, []],
    );
  });
});

describe('layout settings', () => {
  const dot = viewToDot(wholeView(tangle(12)));

  it('each draw every box and edge', async () => {
    const graphviz = await Graphviz.load();
    const { edges } = readDot(dot);
    for (const request of LAYOUT_SETTINGS.map((settings) => requestFor(dot, settings))) {
      const svg = graphviz.layout(request.dot, 'svg', request.engine);
      assert.deepEqual([countBoxes(svg), svg.match(/<g id="edge_/g).length], [12, edges.length]);
    }
  });

  it('are tried by layoutInNode', async () => {
    assert.equal(countBoxes((await layoutInNode(dot)).svg), 12);
  });
});
