// Installs what is missing, runs every check and test, and ends with the line "N passed, N failed".
import { installServedEditor, NEWEST_EDITOR, OLDEST_EDITOR } from './editor/install-served-editor.mjs';
import { check, mocha, runParts, suite } from './run-parts.mjs';
import { findPythonWith } from './setup/find-tools.mjs';
import { installNpmPackages } from './setup/npm-packages.mjs';
import { run } from './setup/programs.mjs';
import { installSystemPackages } from './setup/system-packages.mjs';

const EDITOR_TESTS = 'test/editor/graph-value.test.mjs';

/** setup.cfg says which files each tool reads. */
const pythonCheck = (tool) => ({ start: (options) => run(findPythonWith(tool), ['-m', tool], options) });

/** The slowest parts come first, so that the last ones to start are short. */
const PARTS = {
  'Tests in VS Code': suite(...mocha(EDITOR_TESTS)),
  'Tests outside the editor': suite(
    ...mocha('test/**/*.test.mjs', `--ignore=${EDITOR_TESTS}`, '--ignore=test/current/**'),
  ),
  'Tests in the extension host': suite('test/host/launch.mjs'),
  ESLint: check('node_modules/eslint/bin/eslint.js', '--max-warnings=0', '.'),
  Types: check('node_modules/typescript/bin/tsc'),
  Formatting: check('node_modules/prettier/bin/prettier.cjs', '--check', '.'),
  'Python lint': pythonCheck('flake8'),
  'Python types': pythonCheck('mypy'),
  Package: check('scripts/package.mjs'),
};

const editors = [OLDEST_EDITOR, NEWEST_EDITOR].map((version) => () => installServedEditor(version));
await runParts([installNpmPackages, installSystemPackages, ...editors], PARTS);
