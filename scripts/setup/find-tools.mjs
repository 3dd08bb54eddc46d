// Finds the programs that the tests need. Each function returns a path, or undefined if the program is missing.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { findOnPath } from './programs.mjs';

const CHROMIUM_NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'chrome'];

const CHROMIUM_INSTALL_PATHS = [
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  ...[process.env.ProgramFiles, process.env['ProgramFiles(x86)'], process.env.LOCALAPPDATA]
    .filter(Boolean)
    .flatMap((folder) => [
      join(folder, 'Google/Chrome/Application/chrome.exe'),
      join(folder, 'Microsoft/Edge/Application/msedge.exe'),
    ]),
];

/** The path of a Chromium-based browser, if there is one. CHROMIUM_PATH overrides the search. */
export function findChromium() {
  return (
    process.env.CHROMIUM_PATH ||
    (CHROMIUM_NAMES.map(findOnPath).find(Boolean) ?? CHROMIUM_INSTALL_PATHS.find(existsSync))
  );
}

/** Debian adds the version to the program's name. */
export const findClang = () => findOnPath('clang++-19') ?? findOnPath('clang++');

/** Debian adds the version to the program's name. */
export function findLldbDap() {
  return ['', '-22', '-21', '-20', '-19'].map((version) => findOnPath(`lldb-dap${version}`)).find(Boolean);
}

/**
 * A Python that has these modules. Debian's packages are installed for its own Python, which may not be first on PATH.
 */
export function findPythonWith(...modules) {
  return [findOnPath('python3'), findOnPath('python'), '/usr/bin/python3']
    .filter(Boolean)
    .find((python) => spawnSync(python, ['-c', `import ${modules.join(', ')}`]).status === 0);
}

export const findPythonWithDebugpy = () => findPythonWith('debugpy');
