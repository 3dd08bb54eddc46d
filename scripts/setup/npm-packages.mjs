import { readFileSync } from 'node:fs';
import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { checkout, runNpm, SetupError } from './programs.mjs';

const readJson = (...path) => JSON.parse(readFileSync(join(checkout, ...path), 'utf8'));

function installedVersion(folder) {
  try {
    return readJson(folder, 'package.json').version;
  } catch {
    return undefined;
  }
}

/** Installs the lock file's packages, unless they are all there. */
export async function installNpmPackages() {
  const [major, minor] = process.versions.node.split('.').map(Number);
  if (major < 20 || (major === 20 && minor < 19))
    throw new SetupError(`This is Node.js ${process.versions.node}. Install 20.19 or later.`);

  const required = Object.entries(readJson('package-lock.json').packages).filter(
    ([folder, { optional }]) => folder !== '' && !optional,
  );
  if (required.every(([folder, { version }]) => installedVersion(folder) === version)) return;
  console.log("Installing the project's npm packages into node_modules (npm ci)");
  await runNpm(['ci', '--include=dev', '--no-audit', '--no-fund', '--ignore-scripts']);
}

/** Installs the runtime dependencies of the package in `cwd`, without running install scripts. */
export const installNpmDependencies = (cwd) =>
  runNpm(['install', '--ignore-scripts', '--omit=dev', '--no-audit', '--no-fund', '--loglevel=error'], {
    cwd,
  });

/** Installs one package into a folder of its own, separately from the project's node_modules. */
export async function installNpmPackageInto(folder, name, version) {
  await mkdir(folder, { recursive: true });
  const manifest = { private: true, dependencies: { [name]: version } };
  await writeFile(join(folder, 'package.json'), JSON.stringify(manifest));
  await installNpmDependencies(folder);
}
