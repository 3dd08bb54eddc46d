import assert from 'node:assert/strict';
import { accounts, doublyLinked, binaryTree } from '../graph/support/values.mjs';
import { chain, graph, object, tangle, times } from '../support/graphs.mjs';
import { eventually, withView } from './support/open-view.mjs';

describe('the picture of a large value', () => {
  let view, page;
  withView((opened) => ({ page } = view = opened));

  const expectNodes = (...expected) =>
    eventually(() => view.idsOf('.layer :is(.box, .fold)'), expected.sort());
  const button = (name) => page.getByRole('button', { name, exact: true });

  it('unfolds and folds, with Back and Forward', async () => {
    await page.emulateMedia({ reducedMotion: 'reduce' });
    const ends = ['o1', 'o2', 'fold3', 'o1001'];
    const unfolded = ['o1', 'o2', 'o3', 'o4', 'o5', 'o6', 'o7', 'fold8', 'o1001'];
    await view.show(doublyLinked(1000));
    await expectNodes(...ends);
    assert.deepEqual([await view.isInViewport('#roots'), await view.isInViewport('#o1001')], [true, true]);
    await page.locator('.layer').getByText('998 × Node').click();
    await expectNodes(...unfolded);
    const bounds = await Promise.all(['#o7', '#fold8', '#o1001'].map((id) => page.locator(id).boundingBox()));
    assert.ok(bounds[0].x < bounds[1].x && bounds[1].x < bounds[2].x);

    await page.locator('#o3').click();
    await button('Fold').click();
    await expectNodes(...ends);
    await button('Go back').click();
    await expectNodes(...unfolded);
    await button('Go forward').click();
    await button('Unfold').click();
    await expectNodes(...unfolded);
  });

  it('focuses a double-clicked row or box, and keeps the focus across a step', async () => {
    await view.show(binaryTree(1023));
    const first = await view.idsOf('.layer :is(.box, .fold)');
    await page.locator('.object-table [data-id="12"]').dblclick();
    await eventually(() => view.idsOf('.layer .box'), ['o12', 'o24', 'o25', 'o6']);
    assert.ok(await view.isInViewport('#o12.focus'));
    await page.locator('#o24').dblclick();
    await page.locator('#o24.focus').waitFor();
    await view.show(binaryTree(1024), { fresh: false });
    assert.deepEqual(await view.idsOf('.layer .box'), ['o12', 'o24', 'o48', 'o49']);
    await button('Earlier pause').click();
    await button('Leave the focus').click();
    await expectNodes(...first);
  });

  it('hides a field or a type with a click, has the host remember its name, and shows it again', async () => {
    await view.show(binaryTree(7));
    await page.locator('#o4').click();
    await button('Hide parent in the picture').click();
    await button('Hide type').click();
    await expectNodes('o1', 'o2', 'o3');
    assert.equal(await page.locator('.layer').getByText('parent').count(), 0);
    assert.deepEqual(view.actions, [
      ['rememberHidden', 'fields', 'parent', true],
      ['rememberHidden', 'types', 'Leaf', true],
    ]);
    await view.show(binaryTree(7));
    assert.deepEqual(await page.locator('.chip').allTextContents(), ['parent', 'Leaf']);
    await button('Show the type Leaf again').click();
    await expectNodes(...times(7, (id) => `o${id}`));
  });

  it('gives an overview by type, whose boxes list their objects', async () => {
    await view.show(accounts(1000));
    await button('By type').click();
    await page.locator('.layer .type', { hasText: 'User× 998' }).waitFor();
    await page.locator('.layer .type', { hasText: 'Guest' }).click();
    await page.getByText('1 of 1,001 objects', { exact: true }).waitFor();
    await page.locator('.object-table [data-id="3"]').click();
    await button('Focus').click();
    await expectNodes('o1', 'o3');
    await button('List every type').click();
    await page.getByText('1,001 objects', { exact: true }).waitFor();
  });

  it('says when a layout was simplified, and draws the next picture in full', async () => {
    await view.show(tangle(64, 12));
    await page.getByText('The layout was simplified').waitFor();
    assert.equal(await page.locator('.layer .box').count(), 64);
    await view.show(chain(3));
    assert.equal(await page.locator('.banner').count(), 0);
  });

  it('reports a layout worker that is killed while running, and draws the next picture in full', async () => {
    await page.evaluate(() => {
      const { postMessage } = Worker.prototype;
      Worker.prototype.postMessage = function (request) {
        Worker.prototype.postMessage = postMessage;
        // The worker's first reply says that Graphviz has started.
        this.addEventListener('message', () => this.terminate(), { once: true });
        this.postMessage(request);
      };
    });
    const killed = page.waitForEvent('worker').then((worker) => worker.waitForEvent('close'));
    await view.show(tangle(40, 1));
    await killed;
    await page.getByText('The layout was simplified, because the full one failed').waitFor();
    assert.equal(await page.locator('.layer .box').count(), 40);
    await view.show(chain(3));
    assert.deepEqual(
      [await page.locator('.layer .box').count(), await page.locator('.banner').count()],
      [3, 0],
    );
  });

  it('does not move while a capture arrives, and pans to a new root', async () => {
    const part = graph(
      times(10, (id) => object(id, id < 10 ? { next: id + 1 } : {})),
      { v: 1 },
      { complete: false },
    );
    await view.show(part, { preview: true });
    await button('Cancel').waitFor();
    assert.equal(await page.locator('.banner.incomplete').count(), 0);
    await page.locator('#o2').click();
    await page.locator('#o2.selected').waitFor();
    const before = await page.locator('#o2').boundingBox();
    await view.show(chain(20), { fresh: false, samePause: true });
    assert.deepEqual(await page.locator('#o2.selected').boundingBox(), before);

    const links = times(20, (id) => object(id, { next: id < 20 ? id + 1 : 'null' }));
    await view.show(graph(links, { v: 1, last: 20 }), { fresh: false, samePause: true, newRoots: true });
    await eventually(() => view.isInViewport('#o20'), true);
  });
});
