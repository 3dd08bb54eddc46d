import { build } from 'esbuild';
import { join } from 'node:path';
import { checkout } from '../../../scripts/setup/programs.mjs';
import { FEW_PIXELS } from '../../support/chromium.mjs';
import { withAdapterLaunchers } from './adapter-launchers.mjs';
import { NEWEST_EDITOR, openEditor } from './open-editor.mjs';

const LITTLE_PAINTING = { 'editor.cursorBlinking': 'solid', 'editor.minimap.enabled': false };
/** The newest version animates its palette, which stalls a test that opens it again. The oldest keeps our transitions on. */
const NO_MOTION = { 'workbench.reduceMotion': 'on' };
/** A pause takes the focus, so keys that were meant for the palette could rewrite a program that later tests run. */
const READ_ONLY_SOURCES = { 'files.readonlyInclude': { '**/*.{js,ts,py,c,cpp,go}': true } };

/** Opens test/fixtures/shop, with its TypeScript compiled so that every name is changed. */
export async function openShop(version) {
  const folder = join(checkout, 'test/fixtures/shop');
  const settings = { ...LITTLE_PAINTING, ...READ_ONLY_SOURCES, ...(version === NEWEST_EDITOR && NO_MOTION) };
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
