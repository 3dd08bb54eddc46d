// Runs the tests that need no editor, browser or debugger. It installs nothing but the npm packages.
import { mocha, runParts, suite } from './run-parts.mjs';
import { installNpmPackages } from './setup/npm-packages.mjs';

/** Every test file in these folders is a unit test. In any other folder, name the file `*.unit.test.mjs`. */
const GRAPH_TESTS = 'test/{analysis,docs,explorer,format,graph,history,probes,tables}/**/*.test.mjs';
const PICTURE_TESTS = 'test/{library,picture}/**/*.test.mjs';

/** A test in those folders that does need a browser says so in its title, or in the title of its suite. */
const SKIP_BROWSER_TESTS = ['--fgrep=in a browser', '--invert'];

// test/support/graphviz.mjs reads this, and uses Graphviz as WebAssembly in place of the system's `dot`.
process.env.TEST_GRAPHVIZ = 'wasm';

const unitSuite = (...files) => suite(...mocha(...SKIP_BROWSER_TESTS, ...files));
const PARTS = {
  'Picture and library': unitSuite(PICTURE_TESTS),
  'Graph and explorer': unitSuite(GRAPH_TESTS),
  'Other unit tests': unitSuite('test/*.test.mjs', 'test/**/*.unit.test.mjs'),
};

await runParts([installNpmPackages], PARTS, { buildTargets: ['library'] });
