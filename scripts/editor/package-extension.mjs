import { readFileSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { copyCheckout } from '../copy-checkout.mjs';
import { checkout, runNode } from '../setup/programs.mjs';
import { preparePages } from './extension-pages.mjs';

const { name, version } = JSON.parse(readFileSync(join(checkout, 'package.json'), 'utf8'));

export const vsixPath = join(checkout, `${name}-${version}.vsix`);

/** Builds what the editor runs, and no more. */
export const buildExtension = () => runNode(['scripts/build.mjs', 'extension', 'webview']);

/** Packs dist/ as it stands. `repository` is the address of the project's public repository, if it has one. */
export async function packageExtension(file, { repository, ...options } = {}) {
  // Everything is bundled. vsce refuses a page with a link that it cannot make absolute, which checks `preparePages`.
  const flags = ['--no-dependencies', '--allow-missing-repository'];
  const vsce = join(checkout, 'node_modules/@vscode/vsce/vsce');
  // vsce lists every file before it reads .vscodeignore, and the editors in .cache have many thousands.
  const cwd = await mkdtemp(join(tmpdir(), 'identity-graph-vsix-'));
  try {
    await copyCheckout(cwd);
    await preparePages(cwd, repository);
    await runNode([vsce, 'package', ...flags, '--out', file], { ...options, cwd });
  } finally {
    await rm(cwd, { recursive: true, force: true });
  }
}
