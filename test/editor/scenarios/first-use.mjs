import assert from 'node:assert/strict';
import { eventually } from '../support/eventually.mjs';

const EXAMPLE = { roots: ['defaults', 'copy'], boxes: 5, shared: 1 };

/** Tests the walkthrough, then moving and reloading the panel. The reload means that this must run last. */
export function firstUse(shared) {
  let editor, graph, page;
  before(() => {
    ({ editor } = shared);
    ({ graph, page } = editor);
  });
  after(() => editor.stopDebugging());

  it('goes from the walkthrough to a first graph', async () => {
    await editor.command('View: Close All Editors');
    await editor.command('Welcome: Open Walkthrough...');
    await editor.quickInput.fill('identity graph');
    await editor.quickPicks.getByText('Your first identity graph').click();
    const picture = page.locator('.getting-started-media img');
    await eventually(async () => assert.ok(await picture.evaluate((image) => image.naturalWidth > 0)));
    await page.getByText('Run the example to its pause').click();
    await editor.waitForPause();
    await editor.command('Identity Graph: Graph local variables');
    await graph.shows(EXAMPLE);
  });

  it('runs the example again on Restart, and the graph follows', async () => {
    await editor.press('step-over');
    await editor.panel.locator('.location', { hasText: ':16' }).waitFor();
    await editor.press('restart');
    await editor.panel.locator('.location', { hasText: ':15' }).waitFor();
    await graph.shows(EXAMPLE);
    assert.deepEqual(
      await page.locator('.monaco-dialog-box, .notification-toast .codicon-error').allTextContents(),
      [],
    );
  });

  it('keeps its picture and selection when it is moved, and when its group is split', async () => {
    await graph.sharedBoxes.click();
    const tab = page.locator('.tab', { hasText: /^Identity Graph/ });
    for (const choice of ['View: Move Editor into Group Below', 'View: Split Editor Right']) {
      await tab.click();
      await editor.command(choice);
      await eventually(async () => assert.equal(await graph.boxes.count(), EXAMPLE.boxes));
      await editor.panel.locator('.box.shared.selected').waitFor();
    }
    await editor.command('View: Join All Editor Groups');
  });

  it('explains after a reload why the capture is gone, and graphs again in the same tab', async () => {
    await editor.stopDebugging();
    const tabs = page.locator('.tab', { hasText: /^Identity Graph/ });
    await tabs.click();
    await Promise.all([page.waitForEvent('load'), editor.command('Developer: Reload Window')]);
    await graph.oldBanner.getByText('The window was reloaded').waitFor();
    await editor.panel.getByText('Nothing is graphed yet').waitFor();
    await editor.command('Identity Graph: Open an example');
    await editor.waitForPause();
    await editor.command('Identity Graph: Graph local variables');
    await eventually(async () => assert.equal(await graph.boxes.count(), EXAMPLE.boxes));
    assert.equal(await tabs.count(), 1);
  });
}
