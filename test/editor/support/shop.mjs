import { build } from 'esbuild';
import { join } from 'node:path';
import { checkout } from '../../../scripts/setup/programs.mjs';
import { FEW_PIXELS } from '../../support/chromium.mjs';
import { withAdapterLaunchers } from './adapter-launchers.mjs';
import { NEWEST_EDITOR, openEditor } from './open-editor.mjs';

const LESS_REPAINTING = { 'editor.cursorBlinking': 'solid', 'editor.minimap.enabled': false };
/**
 * The newest version's palette animation stalls tests that reopen it. The oldest still tests our animations.
 */
const NO_MOTION = { 'workbench.reduceMotion': 'on' };
/** A pause steals the focus, so keys meant for the palette could edit a program that later tests run. */
const READ_ONLY_SOURCES = { 'files.readonlyInclude': { '**/*.{js,ts,py,c,cpp,go}': true } };

/** Opens test/fixtures/shop, and compiles its TypeScript with minified names and a source map. */
export async function openShop(version) {
  const folder = join(checkout, 'test/fixtures/shop');
  const settings = { ...LESS_REPAINTING, ...READ_ONLY_SOURCES, ...(version === NEWEST_EDITOR && NO_MOTION) };
  const editor = await withAdapterLaunchers((vsix) =>
    openEditor({ folder, version, ...FEW_PIXELS, settings, extensions: [vsix] }),
  );
  await build({
    absWorkingDir: editor.folder,
    entryPoints: ['invoice.ts'],
    outdir: 'out',
    sourcemap: true,
    minifyIdentifiers: true,
    keepNames: true,
  });
  return editor;
}
