import assert from 'node:assert/strict';
import fc from 'fast-check';
import { snapshot } from '../../src/index.ts';
import { Pause } from '../support/pause.mjs';
import { assertIsomorphic, hazardousKinds, buildGraph, plans } from './support/random-graph.mjs';
import { describeInEachRuntime } from './support/runtimes.mjs';

describe('random graphs, captured by the library', () => {
  it('are captured as they were built, and none of their code runs', () => {
    const check = (plan) => {
      const { root, model, trips } = buildGraph(plan, hazardousKinds(true));
      const pause = new Pause(snapshot(root));
      assert.deepEqual(trips, []);
      assertIsomorphic(pause, model);
    };
    fc.assert(fc.property(plans, check), { seed: 3, numRuns: 150 });
  });

  it('fail the comparison if one reference differs', () => {
    const plan = [0, 1].map(() => ({ kind: 'object', a: 0, b: 1 }));
    const { root, model } = buildGraph(plan, []);
    Object.defineProperty(root[0], 'b', { value: root[0] });
    assert.throws(() => assertIsomorphic(new Pause(snapshot(root)), model));
  });
});

describeInEachRuntime('random graphs', (pause, runtime) => {
  it('are captured as they were built, and none of their code runs', async () => {
    const program = await pause(
      `const buildGraph = ${buildGraph}; let built; (() => built, buildGraph); debugger;`,
    );
    const check = async (plan) => {
      const settings = JSON.stringify([plan, hazardousKinds(runtime !== 'chrome')]);
      const model = await program.evaluate(`(built = buildGraph(...${settings})).model`);
      const captured = await program.capture('built.root');
      assert.deepEqual(await program.evaluate('built.trips'), []);
      assertIsomorphic(captured, model);
    };
    await fc.assert(fc.asyncProperty(plans, check), { seed: 5, numRuns: 25 });
  });
});
