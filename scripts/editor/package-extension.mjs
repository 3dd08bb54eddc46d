// Builds the extension and packages it with vsce, for `npm run package`, `npm start` and the editor tests.
import { readFileSync } from 'node:fs';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { copyCheckout } from '../copy-checkout.mjs';
import { checkout, runNode, SetupError } from '../setup/programs.mjs';

const manifest = JSON.parse(readFileSync(join(checkout, 'package.json'), 'utf8'));

/** The Extensions view and the Marketplace show these pages, and neither resolves a relative link or image. */
const PAGES = ['README.md', 'CHANGELOG.md'];
/** vsce can make a relative link absolute only for a repository on these hosts. */
const SUPPORTED_REPOSITORY = /^https:\/\/(github|gitlab)\.com(\/[\w.-]+){2,}\/?$/;
const RELATIVE_IMAGE = /!\[[^\]]*\]\((?!\w+:)[^)]+\)(\r?\n){0,2}/g;
const RELATIVE_LINK = /\[([^[\]]*)\]\((?!\w+:|#)([^)#]+)[^)]*\)/g;
const FALLBACK_COMMENT = /<!-- without-repository\s+(.*?)\s+-->/gs;

const VSCE_FLAGS = [
  // esbuild has bundled the dependencies.
  '--no-dependencies',
  // vsce still refuses a page with a relative link that it cannot make absolute.
  '--allow-missing-repository',
  // In these pages, "#7" is an object's serial number.
  '--no-gitHubIssueLinking',
  '--no-gitLabIssueLinking',
];

export const vsixPath = join(checkout, `${manifest.name}-${manifest.version}.vsix`);

/** Builds only the bundles that the editor loads. */
export const buildExtension = () => runNode(['scripts/build.mjs', 'extension', 'webview']);

/** Throws if a repository's address is given and vsce could not link to its files. */
export function checkRepository(repository) {
  if (repository === undefined || SUPPORTED_REPOSITORY.test(repository)) return;
  throw new SetupError(
    `Cannot link the README to "${repository}". Give a repository as https://github.com/OWNER/NAME or ` +
      'https://gitlab.com/OWNER/NAME, or give none for a page without links.',
  );
}

/**
 * Rewrites a page for a package that has no repository to link to. Images are removed, each link becomes its text
 * followed by the file's name, and the text inside `<!-- without-repository ... -->` comments is shown.
 */
function removeRelativeLinks(markdown) {
  return markdown
    .replace(FALLBACK_COMMENT, '$1')
    .replace(RELATIVE_IMAGE, '')
    .replace(RELATIVE_LINK, '$1 (`$2`)');
}

/**
 * Packages dist/ into `file`, without building it. The pages link to `repository`, or else to the repository in
 * package.json, or else to nothing. The other options go to vsce's process.
 */
export async function packageExtension(file, { repository, ...options } = {}) {
  checkRepository(repository);
  // vsce works on a copy, because it lists every file before it reads .vscodeignore, and .cache holds many thousands.
  const cwd = await mkdtemp(join(tmpdir(), 'identity-graph-vsix-'));
  try {
    await copyCheckout(cwd);
    if (repository)
      await writeFile(join(cwd, 'package.json'), JSON.stringify({ ...manifest, repository }, null, 2));
    else if (!manifest.repository)
      for (const page of PAGES.map((name) => join(cwd, name)))
        await writeFile(page, removeRelativeLinks(await readFile(page, 'utf8')));
    const vsce = join(checkout, 'node_modules/@vscode/vsce/vsce');
    await runNode([vsce, 'package', ...VSCE_FLAGS, '--out', file], { ...options, cwd });
  } finally {
    await rm(cwd, { recursive: true, force: true });
  }
}
