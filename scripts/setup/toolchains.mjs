// The current toolchains that `npm run test:current` tests on. docs/debuggers.md lists their versions for users.
import { readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { checkout, findOnPath, run, SetupError } from './programs.mjs';

/** The conda-forge packages of each toolchain. */
export const TOOLCHAINS = {
  node22: ['nodejs=22.22'],
  node24: ['nodejs=24.16'],
  node26: ['nodejs=26.10'],
  runtimes: ['bun=1.3', 'deno=2.8'],
  python: ['python=3.14', 'debugpy=1.8', 'ipykernel=7', 'numpy=2', 'pandas=3', 'pydantic=2', 'sqlalchemy=2'],
  go: ['go=1.26', 'delve=1.26'],
  llvm: ['lldb=21.1', 'clangxx=21.1', 'libcxx=21.1', 'libcxx-devel=21.1'],
};

const folderOf = (name) => join(checkout, '.cache', 'toolchains', name);

/** The folder that holds a toolchain's programs. */
export const toolchainPrograms = (name) => join(folderOf(name), 'bin');

export function installFromCondaForge(micromamba, folder, packages) {
  const channel = ['--override-channels', '--channel', 'conda-forge'];
  return run(micromamba, ['create', '--yes', '--quiet', '--prefix', folder, ...channel, ...packages]);
}

/** Installs a toolchain into .cache, unless the same packages are there already. */
export async function installToolchain(name) {
  const folder = folderOf(name);
  const wanted = TOOLCHAINS[name].join(' ');
  const markerFile = join(folder, 'installed');
  if ((await readFile(markerFile, 'utf8').catch(() => undefined)) === wanted) return;

  const micromamba = findOnPath('micromamba');
  if (!micromamba)
    throw new SetupError(
      'The current toolchains come from conda-forge. Put micromamba on PATH, then run this again.',
    );
  console.log(`Installing ${wanted} (from conda-forge) into ${folder}`);
  // micromamba refuses to install into a folder that is not empty.
  await rm(folder, { recursive: true, force: true });
  await installFromCondaForge(micromamba, folder, TOOLCHAINS[name]);
  await writeFile(markerFile, wanted);
}
