// Runs the parts of a test command side by side, and ends with the line "N passed, N failed".
import { readFileSync } from 'node:fs';
import { mkdtemp, open, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runNode, runScript } from './setup/programs.mjs';

const CONCURRENCY = 2;

/** Node's arguments for running mocha with these files and options. */
export const mocha = (...args) => [
  'node_modules/mocha/bin/mocha.js',
  '--reporter=./test/support/counting-reporter.cjs',
  '--forbid-only',
  '--forbid-pending',
  ...args,
];

/** A part is a Node process. A check counts as one test, and a suite reports its own counts. */
export const check = (...args) => ({ start: (options) => runNode(args, options) });
export const suite = (...args) => ({ ...check(...args), isSuite: true });

const total = { passed: 0, failed: 0 };
const failedParts = [];

/** Prints a heading, does the work, and returns whether it succeeded. */
async function runStep(name, work) {
  console.log(`\n== ${name}`);
  try {
    await work();
    return true;
  } catch (error) {
    console.error(error.message);
    failedParts.push(name);
    return false;
  }
}

/** The installers mostly wait for the network, so they run together. This waits for all, even if one fails. */
async function setUp(installers) {
  const results = await Promise.allSettled(installers.map((install) => install()));
  const failures = results.filter(({ status }) => status === 'rejected');
  if (failures.length > 0) throw new Error(failures.map(({ reason }) => reason.message).join('\n'));
}

/** Runs a part, and prints its output once it has ended. A suite that crashes or runs no test counts as one failure. */
async function runPart(name, { start, isSuite }) {
  const scratch = await mkdtemp(join(tmpdir(), 'identity-graph-'));
  const env = { ...process.env, TEST_COUNTS_FILE: join(scratch, 'counts.json') };
  const counts = () =>
    readFile(env.TEST_COUNTS_FILE, 'utf8').then(JSON.parse, () => ({ passed: 0, failed: 0 }));
  if (isSuite) console.log(`\nStarted: ${name}. Its output follows when it ends.`);
  const output = await open(join(scratch, 'output'), 'a');
  const ended = start({ env, stdio: ['ignore', output.fd, output.fd] });
  await ended.catch(() => undefined).then(() => output.close());
  const succeeded = await runStep(name, async () => {
    const printed = readFileSync(join(scratch, 'output'));
    process.stdout.write(printed);
    await ended;
    // Mocha only warns about a pattern that matches no file, so the missing tests would go unnoticed.
    if (printed.includes('Cannot find any files matching pattern'))
      throw new Error('One of the patterns of test files matches nothing.');
    if (isSuite && (await counts()).passed === 0) throw new Error('The suite reported no test.');
  });
  const { passed, failed } = isSuite ? await counts() : { passed: Number(succeeded), failed: 0 };
  total.passed += passed;
  total.failed += succeeded ? failed : Math.max(failed, 1);
  await rm(scratch, { recursive: true });
}

/** Runs the installers, then the build (of every target by default), and then `parts` in order, two at a time. */
export function runParts(installers, parts, { buildTargets = [] } = {}) {
  return runScript(async () => {
    if (await runStep('Set-up', () => setUp(installers))) {
      await runPart('Build', check('scripts/build.mjs', ...buildTargets));
      const queue = Object.entries(parts);
      const runQueue = async () => {
        while (queue.length > 0) await runPart(...queue.shift());
      };
      await Promise.all(Array.from({ length: CONCURRENCY }, runQueue));
    } else total.failed++;

    if (failedParts.length > 0) console.log(`\nFailed: ${failedParts.join(', ')}`);
    console.log(`\n${total.passed} passed, ${total.failed} failed`);
    if (total.failed > 0) process.exitCode = 1;
  });
}
