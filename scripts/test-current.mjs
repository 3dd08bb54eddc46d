// Runs each language's capture tests on current toolchains. To run only some: `npm run test:current go llvm`.
import { delimiter } from 'node:path';
import { installServedEditor, NEWEST_EDITOR } from './editor/install-served-editor.mjs';
import { mocha, runParts, suite } from './run-parts.mjs';
import { installNpmPackages } from './setup/npm-packages.mjs';
import { run } from './setup/programs.mjs';
import { installSystemPackages } from './setup/system-packages.mjs';
import { installToolchain, toolchainPrograms, TOOLCHAINS } from './setup/toolchains.mjs';

const NODE_TESTS = [
  'test/{capture,library}/*.test.mjs',
  'test/cli/@(basics|completeness|hidden|running).test.mjs',
];

/** The test files of each toolchain, slowest first. The files in test/current run on no other toolchain. */
const TESTS = {
  python: ['test/python/*.test.mjs', 'test/current/python/*.test.mjs'],
  node24: NODE_TESTS,
  node22: NODE_TESTS,
  node26: NODE_TESTS,
  llvm: ['test/native/{c,cpp*,rust}.test.mjs', 'test/current/llvm/*.test.mjs'],
  go: ['test/native/go*.test.mjs', 'test/current/go/*.test.mjs'],
  runtimes: ['test/current/runtimes/*.test.mjs'],
};

/** VS Code and the tests' own tools stay on the usual Node. Only the debugged program runs on Node 24. */
const EDITOR_PART = { 'A test in VS Code, on Node 24': suite(...mocha('test/current/editor/*.test.mjs')) };

/** The toolchain is first on PATH, and its name is in TOOLCHAIN. If it includes Node, mocha runs on that Node too. */
function suiteOn(name) {
  return {
    isSuite: true,
    start({ env, ...options }) {
      const PATH = [toolchainPrograms(name), env.PATH].join(delimiter);
      return run('node', mocha(...TESTS[name]), { ...options, env: { ...env, PATH, TOOLCHAIN: name } });
    },
  };
}

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(TESTS);
const unknown = chosen.find((name) => !Object.hasOwn(TOOLCHAINS, name));
if (unknown) {
  console.error(`No toolchain "${unknown}". Choose from: ${Object.keys(TESTS).join(', ')}.`);
  process.exit(2);
}

/** micromamba locks its cache of packages, so it installs one toolchain at a time. */
async function installFromConda() {
  for (const name of chosen) await installToolchain(name);
  if (chosen.includes('node24')) await installServedEditor(NEWEST_EDITOR);
}

await runParts([installNpmPackages, installSystemPackages, installFromConda], {
  ...Object.fromEntries(chosen.map((name) => [`Tests on ${TOOLCHAINS[name].join(', ')}`, suiteOn(name)])),
  ...(chosen.includes('node24') && EDITOR_PART),
});
