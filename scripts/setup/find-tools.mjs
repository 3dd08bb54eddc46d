// Finds the programs that the tests need. Each function returns a path, or undefined if the program is missing.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { findOnPath } from './programs.mjs';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'chrome'];

const USUAL_PLACES = [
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
  return process.env.CHROMIUM_PATH || (NAMES.map(findOnPath).find(Boolean) ?? USUAL_PLACES.find(existsSync));
}

/** Debian puts the version in its name. */
export const findClang = () => findOnPath('clang++-19') ?? findOnPath('clang++');

/** Debian puts the version in its name. */
export function findLldbDap() {
  return ['', '-22', '-21', '-20', '-19'].map((version) => findOnPath(`lldb-dap${version}`)).find(Boolean);
}

/** A Python that has these modules. Debian's packages serve Debian's own Python, which may not be first on PATH. */
export function findPythonWith(...modules) {
  return [findOnPath('python3'), findOnPath('python'), '/usr/bin/python3']
    .filter(Boolean)
    .find((python) => spawnSync(python, ['-c', `import ${modules.join(', ')}`]).status === 0);
}

export const findPythonWithDebugpy = () => findPythonWith('debugpy');
