import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { setImmediate as nextJob } from 'node:timers/promises';

const oracle = JSON.parse(readFileSync(new URL('../fixtures/ocaml-tables.json', import.meta.url), 'utf8'));

/** Replays what OCaml's standard library answered. `operations` has one function for each of its operations. */
export function replay(structure, operations) {
  const steps = oracle[structure];
  assert.deepEqual(new Set(steps.map(([name]) => name)), new Set(Object.keys(operations)));
  steps.forEach(([name, args, expected], step) => {
    assert.deepEqual(answer(operations[name], args), expected, `step ${step}: ${name}(${args})`);
  });
}

function answer(operation, args) {
  try {
    return operation(...args) ?? null;
  } catch (error) {
    if (error instanceof RangeError) return 'Invalid_argument';
    throw error;
  }
}

/** Runs the collector in a new job, since a WeakRef holds its target until the end of the job that used it. */
export async function collectGarbage() {
  await nextJob();
  globalThis.gc();
}
