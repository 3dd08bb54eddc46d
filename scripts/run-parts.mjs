// Runs the parts of a test command side by side, and ends with the line "N passed, N failed".
import { readFileSync } from 'node:fs';
import { mkdtemp, open, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { runNode, runScript } from './setup/programs.mjs';

const LANES = 2;

/** Node's arguments for running mocha on these files. */
export const mocha = (...files) => [
  'node_modules/mocha/bin/mocha.js',
  '--reporter=./test/support/counting-reporter.cjs',
  '--forbid-only',
  '--forbid-pending',
  ...files,
];

export const check = (...args) => ({ start: (options) => runNode(args, options) });
export const suite = (...args) => ({ ...check(...args), isSuite: true });

const total = { passed: 0, failed: 0 };
const failedParts = [];

async function succeeds(name, work) {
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

/** The installers mostly wait for the network, so they run together. All have ended when this does. */
async function setUp(installers) {
  const results = await Promise.allSettled(installers.map((install) => install()));
  const failures = results.filter(({ status }) => status === 'rejected');
  if (failures.length > 0) throw new Error(failures.map(({ reason }) => reason.message).join('\n'));
}

/** Its output is shown once it has ended. A check is one test. A suite that crashes, or counts none, is one failure. */
async function runPart(name, { start, isSuite }) {
  const scratch = await mkdtemp(join(tmpdir(), 'identity-graph-'));
  const env = { ...process.env, TEST_COUNTS_FILE: join(scratch, 'counts.json') };
  const counts = () =>
    readFile(env.TEST_COUNTS_FILE, 'utf8').then(JSON.parse, () => ({ passed: 0, failed: 0 }));
  if (isSuite) console.log(`\nStarted: ${name}. This takes some minutes.`);
  const output = await open(join(scratch, 'output'), 'a');
  const ended = start({ env, stdio: ['ignore', output.fd, output.fd] });
  await ended.catch(() => undefined).then(() => output.close());
  const succeeded = await succeeds(name, async () => {
    const printed = readFileSync(join(scratch, 'output'));
    process.stdout.write(printed);
    await ended;
    // Mocha only warns of such a pattern, so its tests would be left out unnoticed.
    if (printed.includes('Cannot find any files matching pattern'))
      throw new Error('One of the patterns of test files matches nothing.');
    if (isSuite && (await counts()).passed === 0) throw new Error('The suite reported no test.');
  });
  const { passed, failed } = isSuite ? await counts() : { passed: Number(succeeded), failed: 0 };
  total.passed += passed;
  total.failed += succeeded ? failed : Math.max(failed, 1);
  await rm(scratch, { recursive: true });
}

/** Runs the installers, then the build, and then `parts` in their order, two at a time. */
export function runParts(installers, parts) {
  return runScript(async () => {
    if (await succeeds('Set-up', () => setUp(installers))) {
      await runPart('Build', check('scripts/build.mjs'));
      const waiting = Object.entries(parts);
      const lane = async () => {
        while (waiting.length > 0) await runPart(...waiting.shift());
      };
      await Promise.all(Array.from({ length: LANES }, lane));
    } else total.failed++;

    if (failedParts.length > 0) console.log(`\nFailed: ${failedParts.join(', ')}`);
    console.log(`\n${total.passed} passed, ${total.failed} failed`);
    if (total.failed > 0) process.exitCode = 1;
  });
}
