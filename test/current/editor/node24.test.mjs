import assert from 'node:assert/strict';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { checkout } from '../../../scripts/setup/programs.mjs';
import { toolchainPrograms } from '../../../scripts/setup/toolchains.mjs';
import { eventually } from '../../editor/support/eventually.mjs';
import { NEWEST_EDITOR, openEditor } from '../../editor/support/open-editor.mjs';
import { FEW_PIXELS } from '../../support/chromium.mjs';

describe(`a program on Node 24, in VS Code ${NEWEST_EDITOR}`, function () {
  this.timeout(600_000);
  let editor;

  before(async () => {
    const folder = join(checkout, 'test/fixtures/ledger');
    const settings = {
      'workbench.reduceMotion': 'on',
      'ledger.node': join(toolchainPrograms('node24'), 'node'),
    };
    editor = await openEditor({ folder, version: NEWEST_EDITOR, settings, ...FEW_PIXELS });
  });
  after(() => editor?.close());

  const holds = (count) =>
    eventually(
      async () =>
        assert.match(await editor.panel.locator('body').textContent(), new RegExp(`${count} objects`)),
      60_000,
    );

  it('is graphed with its private fields and closures, steps, and ends normally', async () => {
    const { graph, panel } = editor;
    await editor.debug('Ledger');
    await editor.chooseFromMenu(await editor.variable('accounts'), 'Graph this value');
    // The array and the owner, and for each account itself, its entries and its closure.
    await holds('3,002');
    await graph.sharedBoxes.filter({ hasText: 'Ada' }).waitFor();
    for (const line of [22, 24]) {
      await editor.press('step-over');
      await panel.locator('.location', { hasText: `:${line}` }).waitFor();
    }
    await holds('3,003');
    await editor.press('continue');
    await graph.oldBanner.getByText('The program has ended').waitFor();
    assert.match(await readFile(join(editor.folder, 'ended'), 'utf8'), /^v24\.\S+ 0 Ada: 1$/);
  });
});
