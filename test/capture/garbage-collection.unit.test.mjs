// The collector may run at any point of a capture, and an inspector request that it interrupts can abort Node.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { Pause } from '../support/pause.mjs';
import { FREQUENT_COLLECTION } from './support/paused.mjs';
import { assertIsomorphic, hazardousKinds, buildGraph, plans } from './support/random-graph.mjs';

/** Runs source that calls `snapshot` and prints JSON. Any output on standard error fails the test. */
function runWithLibrary(source) {
  const { status, signal, stdout, stderr } = spawnSync(
    process.execPath,
    [...FREQUENT_COLLECTION, '--unhandled-rejections=strict', '-'],
    {
      input: `const { snapshot } = require('./dist/index.cjs'); ${source}`,
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
    },
  );
  assert.deepEqual([status, signal, stderr], [0, null, '']);
  return JSON.parse(stdout);
}

describe('the library under frequent garbage collection', () => {
  it('reads private fields beside closures', () => {
    const g = new Pause(
      runWithLibrary(`class Account { #id; constructor(id) { this.#id = id; } }
        const v = Array.from({ length: 3000 }, (_, i) => ({ account: new Account(i), show: () => i }));
        console.log(JSON.stringify(snapshot(v)));`),
    );
    assert.deepEqual([g.value(2999, 'account', '#id'), g.value(2999, 'show', 'i')], ['2999', '2999']);
  });

  it("reads objects that lack their class's private fields among those that have them", () => {
    const g = new Pause(
      runWithLibrary(`class Account { #id; constructor(id) { this.#id = id; } }
        const v = Array.from({ length: 2000 }, (_, i) => (i % 2 ? new Account(i) : Object.create(Account.prototype)));
        console.log(JSON.stringify(snapshot(v)));`),
    );
    assert.deepEqual([g.names(1998), g.value(1999, '#id')], [[], '1999']);
  });

  it('captures random graphs as they were built, and none of their code runs', () => {
    const results =
      runWithLibrary(`const results = ${JSON.stringify(fc.sample(plans, { seed: 7, numRuns: 60 }))}
      .map((plan) => (${buildGraph})(plan, ${JSON.stringify(hazardousKinds(true))}))
      .map(({ root, model, trips }) => ({ pause: snapshot(root), model, trips }));
      console.log(JSON.stringify(results));`);
    assert.equal(results.length, 60);
    for (const { pause, model, trips } of results) {
      assert.deepEqual(trips, []);
      assertIsomorphic(new Pause(pause), model);
    }
  });
});
