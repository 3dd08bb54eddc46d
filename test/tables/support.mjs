import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { setImmediate as nextJob } from 'node:timers/promises';

const oracle = JSON.parse(readFileSync(new URL('../fixtures/ocaml-tables.json', import.meta.url), 'utf8'));

/**
 * Replays operations recorded from OCaml's standard library, and checks each result. `operations` maps OCaml's names to
 * ours.
 */
export function replay(structure, operations) {
  const steps = oracle[structure];
  assert.deepEqual(new Set(steps.map(([name]) => name)), new Set(Object.keys(operations)));
  steps.forEach(([name, args, expected], step) => {
    assert.deepEqual(resultOf(operations[name], args), expected, `step ${step}: ${name}(${args})`);
  });
}

function resultOf(operation, args) {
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
