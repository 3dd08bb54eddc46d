// Tests of the panel that need a real editor. test/editor runs them in the editor that it has open.
import assert from 'node:assert/strict';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { eventually } from './support/open-view.mjs';

export function panelInEditor(shared) {
  let editor, graph;
  const tab = () => editor.page.locator('.tab', { hasText: 'Identity Graph' });
  before(async () => {
    editor = shared.editor;
    graph = editor.graph;
    await editor.debug('Order');
    await editor.chooseFromMenu(await editor.variable('order'), 'Graph this value');
    await graph.shows({ roots: ['order'], boxes: 3, shared: 1 });
  });
  after(() => editor.stopDebugging());

  for (const [format, content] of Object.entries({
    dot: /^digraph[^]*Oslo/,
    svg: /<svg[^]*Oslo/,
    png: /^\x89PNG/,
  })) {
    it(`saves the picture as ${format}`, async () => {
      const name = format.toUpperCase();
      const file = join(editor.folder, `identity-graph.${format}`);
      await editor.export(`Save ${name}…`, file);
      await eventually(async () => content.test(await readFile(file, 'latin1')), true);
    });
  }

  it('remembers a hidden field for the next panel', async () => {
    await graph.sharedBoxes.click();
    await graph.button('Hide city in the picture').click();
    await graph.button('Show the field city again').waitFor();
    await tab().click({ button: 'middle' });
    await editor.page.locator('iframe.webview').waitFor({ state: 'detached' });
    await editor.chooseFromMenu(await editor.variable('order'), 'Graph this value');
    await graph.shows({ roots: ['order'], boxes: 3, shared: 1 });
    assert.doesNotMatch(await graph.sharedBoxes.textContent(), /Oslo/);
    await graph.button('Show the field city again').click();
    await graph.sharedBoxes.getByText('Oslo').waitFor();
  });

  it('is not covered by a file that opens while it has the focus', async () => {
    await tab().click();
    await editor.openFile('invoice.ts');
    await editor.page.locator('.tab.active', { hasText: 'Identity Graph' }).waitFor();
  });

  it('restores its selection and zoom after being hidden', async () => {
    await graph.sharedBoxes.click();
    await graph.button('Zoom out').click();
    const camera = () => editor.panel.locator('.layer:has(.shared.selected)').getAttribute('transform');
    const before = await camera();
    await tab().click();
    await editor.command('View: Unlock Editor Group');
    await editor.command('File: New Untitled Text File');
    await editor.page.locator('iframe.webview').waitFor({ state: 'detached' });
    await tab().click();
    assert.equal(await camera(), before);
    await editor.command('View: Close All Editors');
  });
}
