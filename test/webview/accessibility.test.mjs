import axe from 'axe-core';
import assert from 'node:assert/strict';
import { shallowCopy, shopPauses } from '../explorer/samples.mjs';
import { eventually, withView } from './support/open-view.mjs';

describe("the view's accessibility", () => {
  let view, page;
  withView((opened) => ({ page } = view = opened));

  const button = (name) => page.getByRole('button', { name, exact: true });
  const tab = (name) => page.getByRole('tab', { name });
  const spoken = (what) => page.locator(`.spoken-${what}`).textContent();

  async function showShop(pauses) {
    for (const [index, snapshot] of shopPauses().slice(0, pauses).entries())
      await view.show(snapshot, { fresh: index === 0 });
  }

  async function assertAccessible(state) {
    const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ['violations'] }));
    const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
    assert.deepEqual(
      serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${state}, ${id}: ${html}`)),
      [],
    );
  }

  it('has no serious axe-core violations', async () => {
    await view.useTheme();
    await page.evaluate(axe.source);
    await assertAccessible('empty');
    await showShop(4);
    await page.locator('.object-table [data-id="1"]').click();
    await page.locator('.field-list [data-mark]').waitFor();
    await assertAccessible('a selection that changed');
    await tab('History').click();
    for (const name of ['Changes', 'Retainers', 'In common', 'Duplicates', 'Cycles', 'Tables']) {
      await tab(name).click();
      await page.locator('.inspector[aria-busy=false] .result-list [role=row]').first().waitFor();
      await assertAccessible(name);
    }
    await tab('Objects').click();
    await page.getByRole('searchbox').fill('no such thing');
    await page.getByText('No object matches.').waitFor();
    await button('By type').click();
    await page.locator('.layer .type').first().waitFor();
    await button('Export').click();
    await assertAccessible('the overview, an empty table and the menu');
    await page.keyboard.press('Escape');
    await page.setViewportSize({ width: 360, height: 420 });
    view.server.setStatus({ kind: 'failed', message: 'The program exited. '.repeat(30) });
    await button('By type').click();
    await page.getByRole('alert').waitFor();
    await assertAccessible('a long error in a small panel');
  });

  it('describes the picture to a screen reader', async () => {
    await showShop(2);
    assert.equal(await spoken('pause'), 'Pause 2, checkout.js:11: 2 roots, 5 objects, 2 shared, 1 change.');
    await page.getByRole('row', { name: 'Array #3, shared, 2 references in, 0 out, order.items' }).waitFor();
    await page.getByRole('application').press('PageDown');
    await eventually(() => spoken('selection'), 'Selected Order #1, changed, 1 reference in, 3 out.');
    await page.getByRole('row', { name: /changed ?total 10 ?became ?25/ }).waitFor();

    await button('By type').press('Enter');
    await page.getByRole('combobox', { name: 'List a type' }).selectOption({ label: 'Order ×2' });
    await page.getByText('items → Array ×2; address → Address ×2; parent → Order ×1').waitFor();
    await page.getByText('2 of 5 objects').waitFor();
  });

  it('moves through the boxes by keyboard, and keeps the focus when the focused control is removed', async () => {
    await view.show(shallowCopy());
    const seen = [];
    for (let count = 0; count < 4; count++) {
      await page.getByRole('application').press('PageDown');
      const others = seen.map((id) => `:not(#${id})`).join('');
      seen.push(await page.locator(`.box.selected${others}`).getAttribute('id'));
    }
    assert.deepEqual(
      [seen.slice(0, 2).sort(), seen.slice(2)],
      [
        ['o1', 'o2'],
        ['o3', 'o4'],
      ],
    );
    await button('Clear selection').press('Enter');
    await page.locator('.object-table .grid:focus').waitFor();
  });
});
