import assert from 'node:assert/strict';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { buildOfflinePage } from '../../src/io/offline-page.ts';
import { parseCapture } from '../../src/graph/format/parse-capture.ts';
import { partlyRead, shopPauses } from '../explorer/samples.mjs';
import { graph, object, times } from '../support/graphs.mjs';
import { eventually, withView } from './support/open-view.mjs';

const DIST = fileURLToPath(new URL('../../dist', import.meta.url));

describe('the timeline and the queries', () => {
  let view, page;
  withView((opened) => ({ page } = view = opened));

  const button = (name) => page.getByRole('button', { name, exact: true });
  const tab = (name) => page.getByRole('tab', { name });
  const rowsOf = (list) => () =>
    page
      .locator(`${list} .rows [role=row]`)
      .evaluateAll((rows) => rows.map((row) => [...row.children].map((cell) => cell.textContent).join('|')));
  const summary = () => page.locator('.result-summary').textContent();
  const labelled = (label) => () =>
    page.locator('.layer g.box', { hasText: label }).evaluateAll((boxes) => boxes.map(({ id }) => id).sort());
  async function showAll(pauses) {
    for (const [index, pause] of pauses.entries()) view.server.show(pause, { fresh: index === 0 });
    await view.drawn();
  }
  async function chooseExport(name) {
    await button('Export').click();
    await page.getByRole('menuitem', { name }).click();
  }

  it("lists a query's unexplored objects, and offers to open those that can be opened", async () => {
    await showAll([partlyRead(), partlyRead()]);
    const note = () => page.locator('.unexplored-note').textContent();
    for (const label of ['unreadable', 'inherited'])
      await page.locator('.legend li', { hasText: label }).waitFor();
    await page.locator('.object-table [data-id="1"]').click();
    await eventually(async () => (await rowsOf('.field-list')()).at(-1), 'errors|inherited Array #8 []');
    await page.getByRole('searchbox').fill('no such text');
    await eventually(summary, 'No match in what was read.');
    await eventually(async () => (await rowsOf('.result-list')()).length, 3);
    await tab('Cycles').click();
    await eventually(summary, 'No cycles in what was read.');
    await button('Open 1 of them').click();
    await button('Open').click();
    await eventually(
      () => view.actions,
      [
        ['load', 3],
        ['load', 3],
      ],
    );
    await view.server.receive({ kind: 'call', call: 0, method: 'showPause', args: [1] });
    await eventually(note, 'Could not look into 3 objects. Only the newest pause can be read further.');
    await button('Open').waitFor({ state: 'detached' });
  });

  it('steps back through the pauses, marks their changes, and asks the program only at the newest', async () => {
    await showAll(shopPauses());
    await page.locator('.object-table [data-id="1"]').click();
    await button('Follow this object').click();
    await button('Earlier pause').click();
    await button('checkout.js:12').click();
    await button('Freeze').click();
    await eventually(
      () => view.actions,
      [
        ['follow', 1, 'Order #1'],
        ['openSource', { file: '/shop/checkout.js', line: 12 }],
        ['setFrozen', true],
      ],
    );
    view.server.setFrozen(true);
    await page.getByRole('button', { name: 'Freeze', pressed: true }).waitFor();
    assert.equal(await button('Follow this object').or(button('Remove order')).count(), 0);
    await page.locator('.object-table [data-id="6"]').getByRole('img', { name: 'look-alike' }).waitFor();
    await eventually(
      async () => (await rowsOf('.field-list')())[2],
      '≈address|Address #4 → Address #6 look-alike {city: "Oslo"}',
    );

    await page.getByRole('slider').press('ArrowLeft');
    await eventually(async () => (await rowsOf('.field-list')())[0], 'Δtotal|10 → 25');
    await tab('History').click();
    await page.getByRole('link', { name: 'pause 4' }).click();
    await button('Follow this object').waitFor();
    await tab('Changes').click();
    await page.getByLabel('Compare with').selectOption('1');
    await eventually(summary, '2 objects changed, 2 new, 1 no longer reachable.');
    await page.locator('.result-list [data-id="4"]').click();
    await page.locator('#o4.selected').waitFor();
    await button('checkout.js:10').waitFor();
    await button('Back to the newest').click();
    await button('since 1').click();
    await eventually(summary, '1 object changed, 1 new.');

    const followed = {
      'Order #1': { ref: 1, weak: true },
      'Batch #7': { unreadable: 'collected', weak: true },
    };
    await view.show(graph([object(1)], followed), { fresh: false });
    assert.deepEqual(await page.locator('.root-name').allTextContents(), ['Order #1', 'Batch #7 collected']);
    await button('Stop following Batch #7').click();
    await eventually(() => view.actions.at(-1), ['removeRoot', 1]);
  });

  it('runs each query by mouse and keyboard, highlights its result, and runs it again at the next pause', async () => {
    const pauses = shopPauses();
    await showAll(pauses.slice(0, 1));
    await page.locator('.object-table [data-id="3"]').click();
    await button('Show retainers').click();
    await eventually(labelled('retainer'), ['o1', 'o2']);
    await button('Add to Watch').last().press('Enter');
    await button('Copy this path').first().click();
    await eventually(() => [view.actions, view.copied], [[['addToWatch', 'draft.items']], ['order.items']]);

    await tab('Retainers').press('ArrowRight');
    await eventually(labelled('only order'), ['o1', 'o4']);
    await page.keyboard.press('ArrowRight');
    await eventually(labelled('duplicate'), ['o4', 'o5']);
    await page.keyboard.press('ArrowRight');
    await eventually(summary, 'No cycles: no object leads back to itself.');
    await view.show(pauses[3], { fresh: false });
    await eventually(labelled('cycle'), ['o1', 'o7']);
    assert.match(await summary(), /^1 cycle\./);

    await view.show(
      graph(times(400, (id) => object(id, id < 400 ? { next: id + 1 } : { word: '"needle"' }))),
    );
    await page.getByRole('searchbox').pressSequentially('needle');
    await eventually(labelled('match'), ['o400']);
  });

  it('saves a picture without its values', async () => {
    await showAll(shopPauses().slice(1, 3));
    await chooseExport('Save SVG');
    await button('Export').click();
    await page.getByRole('menuitemcheckbox', { name: 'Leave values out' }).click();
    await page.getByRole('menuitem', { name: 'Save SVG' }).click();
    await chooseExport('.idgraph');
    await eventually(
      () => view.saved.map(({ content }) => [/Order/.test(content), /SECRET|Oslo/.test(content)]),
      [
        [true, true],
        [true, false],
        [true, false],
      ],
    );
  });

  it('saves an offline page that needs no network, whatever text the capture holds', async () => {
    const hostile = '</script><!--<script>alert(1)</script>\u2028<img src=x onerror=alert(1)>';
    const last = graph([object(8, { self: 8, [hostile]: hostile }, { type: hostile, omitted: 1 })], { v: 8 });
    await showAll([...shopPauses(), last]);
    await chooseExport('offline page');
    await eventually(() => view.saved.length, 1);
    const folder = await mkdtemp(join(tmpdir(), 'offline-'));
    try {
      const file = join(folder, 'graph.html');
      await writeFile(file, await buildOfflinePage(DIST, [view.saved[0].content]));
      const requests = [];
      page.on('request', (request) => /^(blob|data):/.test(request.url()) || requests.push(request.url()));
      await page.goto(pathToFileURL(file).href);
      await tab('Cycles').click();
      await eventually(labelled('cycle'), ['o8']);
      assert.match(
        await page.locator('.result-list .object-type').first().textContent(),
        /^<\/script><!--<script>/,
      );
      await page.getByText('A saved capture cannot be read further.').waitFor();
      assert.equal(await page.locator('img').or(button('Freeze')).count(), 0);
      await page.getByLabel('Pause', { exact: true }).selectOption('4');
      await eventually(labelled('cycle'), ['o1', 'o7']);

      const [download] = await Promise.all([page.waitForEvent('download'), chooseExport('.idgraph')]);
      assert.equal(parseCapture(await readFile(await download.path(), 'utf8'))[4].type(0), hostile);
      await chooseExport('Copy DOT');
      await page.getByText('Copied the DOT').waitFor();
      assert.deepEqual(requests, [pathToFileURL(file).href]);
    } finally {
      await rm(folder, { recursive: true });
    }
  });
});
