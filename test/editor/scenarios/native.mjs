import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { copyFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { buildCommand } from '../../native/build-command.mjs';
import { fixture } from '../../native/support.mjs';
import { eventually } from '../support/eventually.mjs';

export function native(shared) {
  let editor, graph;
  before(() => {
    editor = shared.editor;
    graph = editor.graph;
  });
  afterEach(() => editor.stopDebugging());

  const ids = () => graph.rows.evaluateAll((rows) => rows.map((row) => row.dataset.id));
  const notes = async () => (await editor.panel.locator('.banner.note').allTextContents()).join(' ');

  /** Builds a program in the workspace, and sets a breakpoint at its `// pause` with F9. */
  async function prepare(name) {
    const source = join(editor.folder, name);
    await copyFile(fixture(name), source);
    const [compiler, ...args] = buildCommand(source, join(editor.folder, 'out', name.replace('.', '-')));
    await promisify(execFile)(compiler, args);
    await editor.command('View: Close All Editors');
    await editor.command('View: Show Explorer');
    await editor.page.locator('.explorer-folders-view').hover();
    await editor.page.getByRole('button', { name: 'Refresh Explorer' }).click();
    await editor.openFile(name);
    await editor.page.locator('.editor-instance .view-line', { hasText: /\/\/\spause/ }).click();
    await editor.page.keyboard.press('F9');
    await editor.page.locator('.glyph-margin-widgets .codicon-debug-breakpoint').waitFor();
  }

  async function graphRouteAndStep(configuration) {
    await editor.debug(configuration);
    await editor.chooseFromMenu(await editor.variable('route'), 'Graph this value');
    await graph.shows({ roots: ['route'], boxes: 2, shared: 1 });
    const before = await ids();
    await editor.press('step-over');
    await graph.shows({ roots: ['route'], boxes: 3, shared: 1 });
    assert.deepEqual((await ids()).slice(0, 2), before);
    assert.match(await notes(), /only evidence/);
  }

  describe('in C++', () => {
    before(() => prepare('parcels.cpp'));
    after(() => editor.command('Remove All Breakpoints'));

    it('graphs a right-clicked variable, and follows a step', () => graphRouteAndStep('Parcels in C++'));

    it('graphs a row inside a vector, whose evaluateName is wrong', async () => {
      await editor.debug('Parcels in C++');
      await editor.chooseFromMenu(await editor.variable('route', '[1]'), 'Graph this value');
      await graph.shows({ roots: ['route[1]'], boxes: 1 });
    });

    it('draws a tree under an unknown debugger, and says that sharing cannot be seen', async () => {
      await editor.debug('Parcels elsewhere');
      await editor.chooseFromMenu(await editor.variable('returned'), 'Graph this value');
      await graph.shows({ roots: ['returned'], boxes: 3, shared: 0 });
      await eventually(async () => assert.match(await notes(), /^Sharing cannot be seen with this debugger/));
    });
  });

  describe('in a recursion in C', () => {
    before(() => prepare('recursion.c'));
    after(() => editor.command('Remove All Breakpoints'));

    it("graphs the selected frame's variable after another's was shown, and follows Set Value", async () => {
      const depthShown = (depth) =>
        editor
          .rows('variables')
          .filter({ hasText: new RegExp(`^depth =\\s*${depth}$`) })
          .first();
      await editor.debug('Recursion');
      await editor.variable('here');
      const frames = editor.rows('call-stack').filter({ hasText: 'descend' });
      await frames
        .filter({ hasText: /\.c\s*9:/ })
        .first()
        .click();
      await depthShown('[01]').waitFor();
      await frames.filter({ hasText: /\.c\s*10:/ }).click();
      await depthShown(2).waitFor();
      await editor.chooseFromMenu(await editor.variable('here'), 'Graph this value');
      await eventually(async () =>
        assert.deepEqual([await graph.roots.allTextContents(), await graph.boxes.count()], [['here'], 3]),
      );
      await editor.panel.locator('.location', { hasText: ':10' }).waitFor();

      await editor.chooseFromMenu(await editor.variable('here', 'caller'), 'Set Value');
      await editor.page.locator('.debug-variables input').fill('0');
      await editor.page.keyboard.press('Enter');
      await graph.shows({ roots: ['here'], boxes: 1 });
      await graph.stalePicture.waitFor({ state: 'hidden' });
    });
  });

  describe('in Go', () => {
    before(() => prepare('parcels.go'));
    after(() => editor.command('Remove All Breakpoints'));

    it('graphs a right-clicked variable, and follows a step', () => graphRouteAndStep('Parcels in Go'));
  });
}
