// Writes the one .vsix at the top of the checkout, from what is in dist/.
// `--repository ADDRESS` points the links and the picture of the extension's page at a public repository.
import { readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { checkRepository } from './editor/extension-pages.mjs';
import { packageExtension, vsixPath } from './editor/package-extension.mjs';
import { checkout, runScript, SetupError } from './setup/programs.mjs';

function repositoryOption() {
  try {
    return parseArgs({ options: { repository: { type: 'string' } } }).values.repository;
  } catch (error) {
    throw new SetupError(`${error.message}\nUsage: npm run package [-- --repository ADDRESS]`);
  }
}

await runScript(async () => {
  const repository = repositoryOption();
  checkRepository(repository);
  const earlier = (await readdir(checkout)).filter((name) => /^identity-graph-.*\.vsix$/.test(name));
  await Promise.all(earlier.map((name) => rm(join(checkout, name))));
  await packageExtension(vsixPath, { repository });
});
