import { cp, mkdtemp, realpath, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { OLDEST_EDITOR } from '../../../scripts/editor/install-served-editor.mjs';
import { buildExtension, packageExtension } from '../../../scripts/editor/package-extension.mjs';
import { serveEditor } from '../../../scripts/editor/serve-editor.mjs';
import { launchChromium } from '../../support/chromium.mjs';
import { Workbench } from './workbench.mjs';

export { NEWEST_EDITOR, OLDEST_EDITOR } from '../../../scripts/editor/install-served-editor.mjs';

/**
 * Opens a copy of `folder` in real VS Code, with the extension freshly built, packaged and installed.
 * `extensions` lists further .vsix files to install. Any other option is passed to Playwright's page.
 *
 *     const editor = await openEditor({ folder: 'examples' });
 *     await editor.debug('Shallow copy');
 *     await editor.chooseFromMenu(await editor.variable('copy'), 'Graph this value');
 *     await editor.graph.shows({ roots: ['copy'], boxes: 3 });
 *     await editor.close();
 */
export async function openEditor({
  folder,
  version = OLDEST_EDITOR,
  settings,
  extensions = [],
  ...pageOptions
}) {
  const scratch = await realpath(await mkdtemp(join(tmpdir(), 'identity-graph-')));
  const cleanUps = [() => rm(scratch, { recursive: true, force: true, maxRetries: 5 })];
  const close = async () => {
    while (cleanUps.length > 0) await cleanUps.pop()();
  };
  try {
    const workspace = join(scratch, basename(folder));
    await cp(folder, workspace, { recursive: true });
    const vsix = join(scratch, 'extension.vsix');
    await buildExtension();
    await packageExtension(vsix, { stdio: ['ignore', 'ignore', 'inherit'] });

    const server = await serveEditor({
      version,
      profile: scratch,
      extensions: [vsix, ...extensions],
      settings,
    });
    cleanUps.push(() => server.stop());
    const browser = await launchChromium();
    cleanUps.push(() => browser.close());
    const page = await browser.newPage({ viewport: { width: 1600, height: 1000 }, ...pageOptions });
    page.setDefaultTimeout(45_000);
    await page.goto(server.address(workspace));
    await page.locator('.explorer-folders-view .monaco-list-row').first().waitFor();
    return new Workbench(page, workspace, close);
  } catch (error) {
    await close();
    throw error;
  }
}
