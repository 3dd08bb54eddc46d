import assert from 'node:assert/strict';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { eventually } from '../editor/support/eventually.mjs';
import { LivePanel } from './live-panel.mjs';
import { pauseIn, stopDebugging } from './support.mjs';

/** `npm run soak` uses the larger counts. */
const [STEPS, SESSIONS] = process.env.SOAK ? [500, 50] : [40, 5];

setFlagsFromString('--expose-gc');
const collect = runInNewContext('gc');

/** Counts the extension host's open sockets, servers, child processes and threads. */
function countResources() {
  const kinds = process.getActiveResourcesInfo().filter((kind) => /TCP|Pipe|Process|MessagePort/.test(kind));
  return kinds.reduce((counts, kind) => ({ ...counts, [kind]: (counts[kind] ?? 0) + 1 }), {});
}

function assertNoGrowth(now, before) {
  for (const [kind, count] of Object.entries(now))
    assert.ok(count <= (before[kind] ?? 0), `${kind} grew from ${before[kind] ?? 0} to ${count}`);
}

/** Waits until none of these objects is alive. */
const waitUntilCollected = (references) =>
  eventually(() => {
    collect();
    assert.equal(references.filter((reference) => reference.deref()).length, 0);
  }, 20_000);

describe('soak test', function () {
  this.timeout(600_000);
  let live;
  beforeEach(() => (live = new LivePanel()));
  afterEach(() => live.end());

  it(`leaks nothing after ${STEPS} steps with the panel open`, async () => {
    await pauseIn('places/counter.js', { runtimeArgs: ['--expose-gc'] });
    await live.graph('tally');
    const { panel } = live;
    const debuggee = live.sessions.debuggeeOf(live.sessions.selectedFrame().session);
    const { inspector } = await debuggee.connection;
    const measure = async () => {
      await inspector.send('Runtime.evaluate', { expression: 'gc()' });
      const { usedSize } = await inspector.send('Runtime.getHeapUsage');
      const listeners = inspector.events
        .eventNames()
        .flatMap((name) => inspector.events.listeners(name)).length;
      return { usedSize, counts: { ...countResources(), listeners } };
    };
    const shown = [];
    let early;
    for (let step = 1; step <= STEPS; step++) {
      await live.waitForSnapshot(() => live.run('next'));
      shown.push(...panel.snapshots.splice(0).map((snapshot) => new WeakRef(snapshot)));
      if (step === STEPS / 2) early = await measure();
    }
    const late = await measure();
    await eventually(() => assertNoGrowth(countResources(), early.counts), 10_000);
    assert.equal(late.counts.listeners, early.counts.listeners);
    // The inspector retains a little memory for each script that it is sent.
    const growth = late.usedSize - early.usedSize;
    console.log(`      The program's heap grew by ${growth} bytes in the last ${STEPS / 2} steps.`);
    assert.ok(growth < 1e6);
    await waitUntilCollected(shown.slice(0, -1));
  });

  it(`leaks nothing after ${SESSIONS} debug sessions`, async () => {
    const debuggees = [];
    let early;
    for (let run = 1; run <= SESSIONS; run++) {
      if (run === 1) await pauseIn('order.js').then(() => live.graph('order'));
      else await live.waitForSnapshot(() => pauseIn('order.js'));
      debuggees.push(new WeakRef(live.sessions.debuggeeOf(live.sessions.selectedFrame().session)));
      await stopDebugging();
      if (run === 2) early = countResources();
    }
    await eventually(() => assertNoGrowth(countResources(), early), 10_000);
    await waitUntilCollected(debuggees);
  });
});
