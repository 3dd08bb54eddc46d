import { deepEqual, equal } from 'node:assert/strict';
import { createDebuggee } from '../../../src/debuggers/registry.ts';
import { snapshotToJson } from '../../../src/graph/snapshot/snapshot-json.ts';
import { expression } from '../../python/support/python-fixture.mjs';
import { Pause } from '../../support/pause.mjs';
import { Kernel } from './kernel.mjs';

const EARLIER_CELL = `
hits = []
class Basket:
    def __init__(self, items): self.items = items
    @property
    def total(self): hits.append("total")
    def __repr__(self): hits.append("repr"); return ""
    def __del__(self): hits.append("del")
len(hits)`;

const CELL = `items = ["é"]
v = [Basket(items), Basket(items)]
many, _ = [[n] for n in range(20_000)], "mine"
items.append(1)
pass`;

describe('a Jupyter kernel', () => {
  let kernel;
  before(() => (kernel = new Kernel()));
  after(() => kernel?.close());

  it("graphs a cell's variables, runs none of their code, and releases them when the session ends", async () => {
    await kernel.execute(EARLIER_CELL);
    await kernel.attach(CELL, [4, 5]);
    const debuggee = createDebuggee(kernel);
    const capture = async (frame, root) =>
      new Pause(snapshotToJson((await debuggee.capture(frame, [root], { maxObjects: 100_000 })).snapshot));

    const finished = kernel.execute(CELL);
    const frame = await kernel.paused();
    const locals = await capture(frame, { kind: 'locals' });
    const names = ['Basket', '_', 'hits', 'items', 'many', 'v'];
    deepEqual(locals.roots.map(({ name }) => name).sort(), names);
    deepEqual((await debuggee.variableNames(frame)).sort(), names);
    deepEqual([locals.objects.length, locals.complete, locals.location.line], [20_007, true, 4]);
    const before = await capture(frame, expression('v'));
    equal(before.id(0, 'items'), before.id(1, 'items'));
    deepEqual([before.value(0, 'items', 0), before.field(0, 'total').kind], ["'é'", 'accessor']);

    const [next] = await Promise.all([kernel.paused(), kernel.request('continue', frame)]);
    const after = await capture(next, expression('v'));
    deepEqual([after.id(0, 'items'), after.value(0, 'items', 1)], [before.id(0, 'items'), '1']);
    await Promise.all([finished, kernel.request('continue', next)]);

    // The editor cannot reach the probe after this, and the kernel lives on.
    await kernel.request('disconnect', { restart: false, terminateDebuggee: false });
    const released = `
import sys, time
sys.setprofile(None)
del v
while "_identity_graph" in vars(sys.modules["pydevd"]): time.sleep(0.01)`;
    deepEqual(await kernel.execute(released, ['hits']), ["['del', 'del']"]);
  });
});
