// The README and the changelog are the extension's pages in the Extensions view and on the Marketplace.
// Neither place follows a relative link or loads a relative image.
import { readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { SetupError } from '../setup/programs.mjs';

const PAGES = ['README.md', 'CHANGELOG.md'];
/** The hosts whose addresses for a repository's files vsce knows. */
const KNOWN_HOST = /^https:\/\/(github|gitlab)\.com(\/[\w.-]+){2,}\/?$/;
const RELATIVE_IMAGE = /!\[[^\]]*\]\((?!\w+:)[^)]+\)\n{0,2}/g;
const RELATIVE_LINK = /\[([^[\]]*)\]\((?!\w+:|#)([^)#]+)[^)]*\)/g;

/** Throws unless `repository` is an address that `preparePages` can use. */
export function checkRepository(repository) {
  if (repository === undefined || KNOWN_HOST.test(repository)) return;
  throw new SetupError(
    `Cannot link the README to "${repository}". Give a repository as https://github.com/OWNER/NAME or ` +
      'https://gitlab.com/OWNER/NAME, or give none for a page without links.',
  );
}

/**
 * Readies the copy of the checkout in `folder` for vsce. With a repository, given here or in package.json, vsce points
 * the links and images at it. Without one, the images go, and each link becomes its text and its file's name.
 */
export async function preparePages(folder, repository) {
  const rewrite = async (name, change) =>
    writeFile(join(folder, name), change(await readFile(join(folder, name), 'utf8')));
  checkRepository(repository);
  const manifest = JSON.parse(await readFile(join(folder, 'package.json'), 'utf8'));
  if (repository !== undefined)
    await rewrite('package.json', () => JSON.stringify({ ...manifest, repository }, null, 2));
  else if (!manifest.repository)
    for (const page of PAGES)
      await rewrite(page, (text) => text.replace(RELATIVE_IMAGE, '').replace(RELATIVE_LINK, '$1 (`$2`)'));
}
