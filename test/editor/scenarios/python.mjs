import assert from 'node:assert/strict';
import { eventually } from '../support/eventually.mjs';
import { OLDEST_EDITOR } from '../support/open-editor.mjs';

export function python(shared) {
  let editor, graph;
  before(async () => {
    editor = shared.editor;
    graph = editor.graph;
    await editor.debug('Stock');
    // After a watch has failed, debugpy itself holds the frame's variables.
    await editor.removeWatches();
  });
  after(() => editor.stopDebugging());

  const ids = () => graph.rows.evaluateAll((rows) => rows.map((row) => row.dataset.id));

  it('graphs a member of a set, which has no evaluateName', async () => {
    const bays = await editor.variable('bays');
    await bays.locator('.monaco-tl-twistie').click();
    const member = editor.rows('variables').filter({ hasText: /^\d+ =\s*\(4, / });
    await editor.chooseFromMenu(member, 'Graph this value');
    await eventually(async () => assert.match(await graph.roots.textContent(), /^bays\.‹\d+›$/));
    await graph.shows({ roots: await graph.roots.allTextContents(), boxes: 2 });
  });

  it('follows an assignment in the Debug Console to a variable whose row is graphed', async () => {
    await editor.chooseFromMenu(await editor.variable('bays'), 'Graph this value');
    await graph.shows({ roots: ['bays'], boxes: 3 });
    await editor.command('Debug Console: Focus on Debug Console View');
    await editor.page.locator('.repl-input-wrapper .monaco-editor').click();
    await editor.page.keyboard.insertText('bays = [bays] ');
    await editor.page.keyboard.press('Enter');
    await graph.shows({ roots: ['bays'], boxes: 4 });
    await editor.command('View: Toggle Panel Visibility');
  });

  it('graphs a variable, and recognizes its lists after a step', async () => {
    await editor.chooseFromMenu(await editor.variable('shelves'), 'Graph this value');
    await graph.shows({ roots: ['shelves'], boxes: 2, shared: 1 });
    const before = await ids();
    await editor.press('step-over');
    await graph.shows({ roots: ['shelves'], boxes: 3 });
    assert.deepEqual((await ids()).slice(0, 2), before);
    // Wait for Variables to refresh. Resuming first would make it list the next pause under this frame.
    await editor.variable('spare');
  });

  async function graphNextCrate() {
    await editor.press('continue');
    await editor.chooseFromMenu(await editor.variable('crate'), 'Graph this value');
    await graph.shows({ roots: ['crate'], boxes: 2 });
  }

  async function waitForWasHeld(expected) {
    const row = (hasText) => editor.rows('variables').filter({ hasText });
    // The previous pause's rows stay visible briefly, with the result for the previous crate.
    await row(/^crate =/).waitFor({ state: 'hidden' });
    await row(new RegExp(`^was_held =\\s*${expected}`)).waitFor();
  }

  it('holds a list while the panel is open, and releases it when the panel closes', async () => {
    await graphNextCrate();
    await editor.press('continue');
    await graph.oldBanner.waitFor();
    // The program waits for the list to be freed.
    await editor.command('View: Close All Editors');
    await waitForWasHeld('True');
  });

  it('releases the list when the program resumes under a frozen graph', async () => {
    await graphNextCrate();
    await graph.button('Freeze').click();
    await editor.press('continue');
    await waitForWasHeld('True');
    await editor.command('View: Close All Editors');
  });

  // The settings page is slow, so only one version runs this test.
  if (shared.version === OLDEST_EDITOR)
    it('holds nothing when the setting is off, and warns that objects cannot be compared', async () => {
      await setHolding(false);
      try {
        await graphNextCrate();
        await graph.banners.filter({ hasText: 'cannot be compared between pauses' }).waitFor();
        await editor.press('continue');
        await waitForWasHeld('False');
      } finally {
        await setHolding(true);
      }
    });

  it('says so when the adapter is killed in mid-capture, and graphs the next run', async () => {
    // The adapter started the launcher, which started the program.
    const adapter =
      "int(__import__('subprocess').check_output(['ps', '-o', 'ppid=', '-p', str(os.getppid())]))";
    await editor.graphExpression(`(lambda os: os.kill(${adapter}, 9))(__import__('os'))`);
    await eventually(async () =>
      assert.match(await graph.error.textContent(), /ended before the capture was done/),
    );
    await editor.page.locator('.debug-toolbar').waitFor({ state: 'hidden' });
    await editor.command('Notifications: Clear All Notifications');
    await editor.debug('Stock');
    await editor.chooseFromMenu(await editor.variable('shelves'), 'Graph this value');
    await graph.shows({ roots: ['shelves'], boxes: 2, shared: 1 });
  });

  async function setHolding(isOn) {
    const { page } = editor;
    await editor.command('Preferences: Open User Settings');
    await page.locator('.settings-editor .suggest-input-container').click();
    await page.keyboard.press('Control+A');
    await page.keyboard.insertText('@id:identityGraph.python.holdObjects');
    const setting = page.locator('.setting-item-contents[data-key="identityGraph.python.holdObjects"]');
    await setting.getByRole('checkbox', { checked: !isOn }).click();
    // The marker of a modified setting appears once the setting has been saved.
    await setting.and(page.locator(isOn ? ':not(.is-configured)' : '.is-configured')).waitFor();
    await editor.command('View: Close Editor');
    await page.locator('.settings-editor').waitFor({ state: 'hidden' });
  }
}
