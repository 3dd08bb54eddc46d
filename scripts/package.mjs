// Packages dist/ as a .vsix at the top of the checkout, replacing any earlier one. `npm run package` builds first.
// `--repository ADDRESS` points the links and the image on the extension's page at a public repository.
import { readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { checkRepository, packageExtension, vsixPath } from './editor/package-extension.mjs';
import { checkout, runScript, SetupError } from './setup/programs.mjs';

function parseRepositoryOption() {
  try {
    return parseArgs({ options: { repository: { type: 'string' } } }).values.repository;
  } catch (error) {
    throw new SetupError(`${error.message}\nUsage: npm run package [-- --repository ADDRESS]`);
  }
}

await runScript(async () => {
  const repository = parseRepositoryOption();
  checkRepository(repository);
  const oldPackages = (await readdir(checkout)).filter((name) => /^identity-graph-.*\.vsix$/.test(name));
  await Promise.all(oldPackages.map((name) => rm(join(checkout, name))));
  await packageExtension(vsixPath, { repository });
});
