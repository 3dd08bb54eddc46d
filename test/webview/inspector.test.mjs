import assert from 'node:assert/strict';
import { chainWithHub, shallowCopy } from '../explorer/samples.mjs';
import { graph, object } from '../support/graphs.mjs';
import { eventually, withView } from './support/open-view.mjs';

describe('the inspector', () => {
  let view, page;
  withView((opened) => ({ page } = view = opened));

  const cellsOf = (list) =>
    page
      .locator(`${list} .rows [role=row]`)
      .evaluateAll((rows) => rows.map((row) => [...row.children].map((cell) => cell.textContent)));
  const listedIds = async () => (await cellsOf('.object-table')).map(([id]) => Number(id));
  const title = () => page.locator('.details h2').textContent();

  it('lists, sorts and filters the objects', async () => {
    await view.show(shallowCopy());
    await eventually(
      () => cellsOf('.object-table'),
      [
        ['1', 'User', '{name: "Ada", settings: #3}', '1', '1', 'original'],
        ['2', 'User', '{name: "Copy", settings: #3}', '1', '1', 'copy'],
        ['3', 'Settings', '{theme: "dark", tabs: #4}', '2', '1', 'original.settings'],
        ['4', 'Array', '[2, 4]', '1', '0', 'original.settings.tabs'],
      ],
    );
    await page.getByRole('button', { name: 'References in' }).click();
    await eventually(listedIds, [3, 1, 2, 4]);
    assert.equal(await page.locator('[aria-sort=descending]').textContent(), 'In');
    await page.getByRole('searchbox').pressSequentially('user');
    await eventually(listedIds, [1, 2]);
    await page.getByRole('button', { name: 'Shared only' }).click();
    await page.getByText('No object matches.').waitFor();
    await page.getByRole('searchbox').press('Escape');
    await eventually(listedIds, [3]);
  });

  it('navigates from the selected object to its fields and referrers, by mouse and keyboard', async () => {
    await view.show(shallowCopy());
    await page.locator('.object-table [data-id="3"]').click();
    await page.locator('#o3.selected').waitFor();
    await eventually(
      () => cellsOf('.field-list'),
      [
        ['theme', '"dark"'],
        ['tabs', 'Array #4 [2, 4]'],
      ],
    );
    await eventually(
      () => cellsOf('.referrer-list'),
      [
        ['User #1', 'original.settings'],
        ['User #2', 'copy.settings'],
      ],
    );
    await page.getByRole('link', { name: 'User #2' }).click();
    await eventually(title, 'User #2');
    await eventually(() => cellsOf('.referrer-list'), [['root', 'copy']]);

    await page.getByRole('link', { name: 'Settings #3' }).waitFor();
    for (const key of ['End', 'Enter']) await page.getByRole('grid', { name: 'Fields' }).press(key);
    await eventually(title, 'Settings #3');
    await page.getByRole('grid', { name: 'Objects' }).press('ArrowDown');
    await eventually(title, 'Array #4');
    await page.getByRole('button', { name: 'Copy path' }).click();
    await eventually(() => view.copied, ['original.settings.tabs']);
  });

  it('runs a getter only when its button is clicked', async () => {
    await view.show(graph([object(1, { size: { kind: 'accessor' } }, { omitted: 2 })]));
    await page.locator('.object-table [data-id="1"]').click();
    await page.locator('.field-list').getByText('get size').click();
    await page.getByRole('button', { name: 'Load more fields' }).click();
    await page.getByRole('button', { name: 'Run getter' }).click();
    await eventually(
      () => view.actions,
      [
        ['load', 1],
        ['runGetter', 1, 'size', 'v.size'],
      ],
    );
  });

  it('is resizable, and goes under the picture in a narrow panel', async () => {
    await view.show(shallowCopy());
    const bounds = () => page.locator('.inspector').boundingBox();
    const sash = page.getByRole('separator', { name: 'Resize the inspector' });
    await sash.dragTo(page.locator('.viewport'), { targetPosition: { x: 400, y: 100 } });
    await eventually(async () => Math.abs((await bounds()).x - 400) < 2, true);
    await sash.press('ArrowRight');
    await eventually(async () => Math.abs((await bounds()).x - 460) < 2, true);
    await page.setViewportSize({ width: 500, height: 800 });
    await eventually(async () => (await bounds()).width, 500);
    assert.ok((await bounds()).y > 400);
  });

  it('scrolls through a million rows and referrers, and fetches only a few', async () => {
    const size = 1_000_000;
    await view.show(chainWithHub(size));
    view.sent.length = 0;
    const scroll = (name, share) =>
      page
        .getByRole('grid', { name })
        .evaluate((grid, share) => (grid.scrollTop = share * grid.scrollHeight), share);
    const isVisible = (selector) =>
      page.locator(selector).evaluate((row) => {
        const { left, top, bottom } = row.getBoundingClientRect();
        return [top + 4, bottom - 4].every((y) => row.contains(document.elementFromPoint(left + 20, y)));
      });

    await page.locator('.object-table [data-id="1"]').click();
    await page.locator('.referrer-list [data-id="2"]').waitFor();
    await scroll('Referrers', 1);
    await eventually(() => isVisible(`.referrer-list [data-id="${size}"]`), true);
    await scroll('Objects', 0.5);
    await eventually(async () => (await listedIds()).some((id) => Math.abs(id - size / 2) < 100), true);
    await scroll('Objects', 1);
    await eventually(() => isVisible(`.object-table [data-id="${size}"]`), true);
    assert.ok((await listedIds()).length < 60);
    assert.ok(Math.max(...view.sent) < 30_000);
  });
});
