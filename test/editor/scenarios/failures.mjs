import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { eventually } from '../support/eventually.mjs';

const GRAPH_COMMAND = 'Identity Graph: Graph this value';
const ORDER = { roots: ['order'], boxes: 3, shared: 1 };

export function failures(shared) {
  let editor, graph;
  before(() => {
    editor = shared.editor;
    graph = editor.graph;
  });

  async function assertKeepsStalePicture(banner, message) {
    await eventually(async () => assert.match(await banner.textContent(), message), 30_000);
    await graph.stalePicture.waitFor();
    await graph.shows(ORDER);
  }

  it('says what to do when nothing is paused, and hides its menu item', async () => {
    await editor.command(GRAPH_COMMAND);
    await editor.notification('No program is paused. Set a breakpoint').waitFor();
    await editor.command('Notifications: Clear All Notifications');
    await editor.openFile('order.js');
    const labels = await editor.menuOf(editor.token('depots').first());
    assert.ok(labels.includes('Copy') && !labels.includes('Graph this value'), String(labels));
  });

  describe('keep the last good picture, marked as stale', () => {
    beforeEach(async () => {
      await editor.debug('Order');
      await editor.graphExpression('order');
      await graph.shows(ORDER);
      // The previous test's picture looks the same, but has a banner until the new capture arrives.
      await graph.banners.first().waitFor({ state: 'hidden' });
    });
    afterEach(() => editor.stopDebugging());

    it('after a failed expression', async () => {
      await editor.graphExpression('order.refund.amount');
      await assertKeepsStalePicture(
        graph.error,
        /order\.refund\.amount.*Cannot read properties of undefined/,
      );
    });

    it('when the program steps under a frozen graph, until it is captured again', async () => {
      await graph.button('Freeze').click();
      await editor.panel.getByRole('button', { name: 'Freeze', pressed: true }).waitFor();
      await editor.press('step-over');
      await assertKeepsStalePicture(graph.oldBanner, /The program has resumed/);
      await editor.rows('call-stack').filter({ hasText: '32:3' }).waitFor();
      await editor.press('step-over');
      // Call Stack may list the new frame before the editor has selected it.
      await editor.page.locator('.statusbar-item', { hasText: 'Ln 33, Col 3' }).waitFor();
      await graph.button('Capture again').click();
      await graph.shows({ roots: ['order'], boxes: 4 });
      assert.equal(await graph.stalePicture.count(), 0);
    });

    it('when the program resumes in mid-capture', async () => {
      const gate = join(editor.folder, 'gate');
      await editor.graphExpression(
        "(process.getBuiltinModule('fs').writeFileSync('held', ''), waitFor('gate'), depots)",
      );
      await eventually(() => assert.ok(existsSync(join(editor.folder, 'held'))));
      await editor.press('continue');
      await graph.error.waitFor();
      await writeFile(gate, '');
      await editor.page.locator('.debug-toolbar .codicon-debug-pause').waitFor();
      await assertKeepsStalePicture(graph.error, /resumed before the capture was done/);
      await rm(gate);
    });

    it('when the program exits in mid-capture', async () => {
      await editor.graphExpression("process.kill(process.pid, 'SIGKILL')");
      await editor.page.locator('.debug-toolbar').waitFor({ state: 'hidden' });
      await assertKeepsStalePicture(graph.error, /ended before the capture was done/);
    });

    it('when the program is stopped', async () => {
      await editor.stopDebugging();
      await assertKeepsStalePicture(graph.oldBanner, /The program has ended/);
    });
  });
}
