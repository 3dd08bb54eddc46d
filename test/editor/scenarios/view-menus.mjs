import assert from 'node:assert/strict';
import { rm } from 'node:fs/promises';
import { join } from 'node:path';
import { eventually } from '../support/eventually.mjs';

const OBJECT_MENU_ITEMS = ['Focus', 'Follow', 'Copy path', 'Add to Watch'];

/** Tests VS Code's context menus on the webview's boxes and rows. */
export function viewMenus(shared) {
  let editor, graph, page, panel;
  before(async () => {
    ({ editor } = shared);
    ({ graph, page, panel } = editor);
    await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
    await editor.command('View: Close All Editors');
    await editor.debug('Invoice');
  });
  after(async () => {
    await editor.stopDebugging();
    await editor.command('View: Close All Editors');
  });

  const row = (path) => graph.rows.filter({ has: panel.locator('.path').getByText(path, { exact: true }) });
  const waitForClipboard = (text) =>
    eventually(async () => assert.equal(await page.evaluate(() => navigator.clipboard.readText()), text));

  async function graphExpression(expression) {
    await editor.graphExpression(expression);
    await eventually(async () => assert.deepEqual(await graph.roots.allTextContents(), [expression]));
  }

  async function waitForCursorAt(file, text) {
    const group = page.locator('.editor-group-container.active');
    await group.locator('.tab.active', { hasText: file }).waitFor();
    await eventually(async () => {
      const { y } = await group.locator('.view-line', { hasText: text }).boundingBox();
      assert.ok(Math.abs((await group.locator('.cursors-layer .cursor').boundingBox()).y - y) < 4);
    });
  }

  it('copies, watches, follows and focuses from a box', async () => {
    await editor.chooseFromMenu(await editor.variable('invoiceLines'), 'Graph this value');
    await graph.shows({ roots: ['invoiceLines'], boxes: 4, shared: 1 });
    assert.deepEqual(await editor.menuOf(graph.sharedBoxes), OBJECT_MENU_ITEMS);
    await editor.chooseFromMenu(graph.sharedBoxes, 'Copy path');
    await waitForClipboard('invoiceLines[0].product');
    await editor.chooseFromMenu(graph.sharedBoxes, 'Add to Watch');
    await editor
      .rows('watch')
      .filter({ hasText: /invoiceLines\[0\]\.product.*Kettle/ })
      .waitFor();
    await editor.chooseFromMenu(graph.sharedBoxes, 'Follow');
    await panel.locator('.roots.followed').waitFor();
    await editor.chooseFromMenu(graph.sharedBoxes, 'Stop following');
    await panel.locator('.layer .roots:not(.followed)').waitFor();
    await editor.chooseFromMenu(graph.sharedBoxes, 'Focus');
    await panel.locator('.box.shared.focus').waitFor();
  });

  it("opens from the keyboard, and gives a field's own path", async () => {
    await row('invoiceLines[1]').click();
    const fields = panel.getByRole('grid', { name: 'Fields' });
    await fields.getByText('2', { exact: true }).waitFor();
    await fields.press('ArrowDown');
    for (const key of ['Shift+F10', 'ContextMenu']) {
      await page.evaluate(() => navigator.clipboard.writeText(''));
      await page.keyboard.press(key);
      await page.locator('.monaco-menu').waitFor();
      const chosen = page.locator('.monaco-menu .action-item.focused', { hasText: 'Copy path' });
      await eventually(async () => {
        await page.keyboard.press('ArrowDown');
        assert.ok(await chosen.isVisible());
      });
      await page.keyboard.press('Enter');
      await waitForClipboard('invoiceLines[1].product');
      await eventually(async () =>
        assert.ok(await fields.evaluate((grid) => document.hasFocus() && grid === document.activeElement)),
      );
    }
  });

  it('offers in a saved capture only what needs no program', async () => {
    const file = join(editor.folder, 'identity-graph.idgraph');
    await rm(file, { force: true });
    await editor.export('Save capture with its history', file);
    await panel.getByText('Saved the capture').waitFor();
    await editor.command('View: Close All Editors');
    await editor.openFile('identity-graph.idgraph');
    assert.deepEqual(await editor.menuOf(graph.sharedBoxes), ['Focus', 'Copy path']);
    await editor.chooseFromMenu(row('invoiceLines[1]'), 'Copy path');
    await waitForClipboard('invoiceLines[1]');
    await editor.command('View: Close All Editors');
  });

  it('goes through a bound function and a source map, without running program code', async () => {
    const trap = '() { globalThis.ran = true }';
    await graphExpression(
      `[Object.defineProperties(countItems, { toString: { value${trap} }, name: { value: 'a' }, b: { get${trap} } }).bind(0), Math.max]`,
    );
    const functions = graph.rows.filter({ has: panel.locator('.type', { hasText: 'Function' }) });
    await editor.chooseFromMenu(functions.first(), 'Go to source');
    await waitForCursorAt('invoice.ts', 'countItems(invoiceLines');
    await editor.chooseFromMenu(functions.nth(1), 'Go to source');
    await graph.error.getByText('built in, so it has no source').waitFor();
    await graphExpression('globalThis.ran');
    await panel.locator('li.root').getByText('undefined').waitFor();
  });

  it("goes to a Python method's source, and says when a function has none", async () => {
    await editor.stopDebugging();
    await editor.debug('Stock');
    await graphExpression('weakref.WeakSet().discard');
    await editor.chooseFromMenu(panel.locator('li.root'), 'Go to source');
    await waitForCursorAt('_weakrefset.py', /def\sdiscard/);
    await graphExpression('lambda: 0');
    await editor.chooseFromMenu(panel.locator('li.root'), 'Go to source');
    await graph.error.getByText('which is not a file').waitFor();
  });
}
