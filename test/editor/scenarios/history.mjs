import assert from 'node:assert/strict';
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { eventually } from '../support/eventually.mjs';

export function history(shared) {
  let editor, graph, panel;
  const waitForValue = (read, expected) =>
    eventually(async () => assert.deepEqual(await read(), expected), 30_000);
  const location = () => panel.locator('.location').textContent();
  const changed = () => panel.locator('.layer .box.changed').evaluateAll((all) => all.map(({ id }) => id));
  /** The label in each box, by its serial number. */
  const labels = () =>
    panel
      .locator('.layer .box')
      .evaluateAll((all) => all.map((box) => `${box.id}${/"\w"/.exec(box.textContent)}`).sort());
  /** The edges, as pairs of serial numbers. */
  const links = () =>
    panel
      .locator('.layer .edge:not(.ghost)')
      .evaluateAll((all) =>
        all.flatMap((edge) => /^\D+([1-9])_(\d)_/.exec(edge.id)?.slice(1).join('→') ?? []).sort(),
      );
  async function stepTo(...lines) {
    for (const line of lines) {
      await editor.press('step-over');
      await waitForValue(location, `reversal.js:${line}`);
    }
  }

  before(async () => {
    ({ editor } = shared);
    ({ graph, panel } = editor);
    await editor.debug('Reversal');
    await editor.command('Identity Graph: Graph local variables');
    await graph.shows({ roots: ['head', 'previous', 'current'], boxes: 3, shared: 1 });
  });
  after(() => editor.stopDebugging());

  it('follows the reversal of a list, with the same ids, its changes marked and its zoom kept', async () => {
    const boxes = ['o1"a"', 'o2"b"', 'o3"c"'];
    await waitForValue(labels, boxes);
    await waitForValue(links, ['1→2', '2→3']);
    await graph.button('Zoom out').click();
    const camera = () => panel.locator('.layer').getAttribute('transform');
    const zoomed = await camera();

    await stepTo(12, 13, 14, 15);
    await waitForValue(changed, ['o1']);
    await waitForValue(links, ['2→3']);
    await stepTo(16, 12, 13, 14, 15);
    await waitForValue(changed, ['o2']);
    await waitForValue(links, ['2→1']);
    assert.deepEqual([await labels(), await camera()], [boxes, zoomed]);
    assert.equal(await graph.stalePicture.count(), 0);
  });

  it('shows an earlier pause, and opens its line', async () => {
    await panel.getByLabel('Pause', { exact: true }).selectOption('1');
    await waitForValue(links, ['1→2', '2→3']);
    await graph.button('reversal.js:11').click();
    await editor.page.locator('.statusbar-item', { hasText: 'Ln 11, Col 1' }).waitFor();
    await graph.button('Back to the newest').click();
    await waitForValue(links, ['2→1']);
  });

  it('adds the path of a retainer to Watch', async () => {
    await graph.rows.and(panel.locator('[data-id="3"]')).click();
    await graph.button('Show retainers').click();
    await graph.button('Add to Watch').first().click();
    await editor
      .rows('watch')
      .filter({ hasText: /^rest.*Link/ })
      .waitFor();
  });

  it('saves the capture, and opens all of its pauses with no debugger', async () => {
    const file = join(editor.folder, 'identity-graph.idgraph');
    await editor.export('Save capture with its history', file);
    await waitForValue(async () => JSON.parse(await readFile(file, 'utf8')).pauses.length, 10);
    await writeFile(join(editor.folder, 'cut.idgraph'), (await readFile(file)).subarray(0, 700));
    await editor.stopDebugging();
    await editor.command('View: Close All Editors');

    await editor.openFile('identity-graph.idgraph');
    await waitForValue(links, ['2→1']);
    await panel.getByLabel('Pause', { exact: true }).selectOption('1');
    await waitForValue(links, ['1→2', '2→3']);
    await editor.command('View: Close All Editors');

    await editor.openFile('cut.idgraph');
    await eventually(async () => assert.match(await graph.error.textContent(), /cut short/));
    await editor.command('View: Close All Editors');
  });
}
