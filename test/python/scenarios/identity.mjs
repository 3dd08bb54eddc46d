import { deepEqual, equal, match, notEqual } from 'node:assert/strict';
import { DebugpyDebuggee } from '../../../src/debuggers/python/debugpy.ts';
import { changesBetween } from '../../../src/graph/history/changes.ts';
import { snapshotFromJson } from '../../../src/graph/snapshot/snapshot-json.ts';
import { expression } from '../support/python-fixture.mjs';

const FINALIZER_PRELUDE = `
      import gc, sys
      log = []
      class Tracked:
          def __init__(self, name): self.name = name
          def __del__(self): log.append(self.name)`;

/** Ends the drop watch, which would release a dropped object at once. A program that uses a profiler does this too. */
const STOP_DROP_WATCH = 'sys.setprofile(None)';

export function identity(shared) {
  const graph = (...args) => shared.fixture.graph(...args);
  const evaluate = (text) => shared.fixture.evaluate(text);
  async function captureNextPause(roots, options) {
    await shared.fixture.resume();
    return shared.fixture.capture(roots, options);
  }

  it('does not mistake a new object at a reused address for the old one', async () => {
    const before = await graph(`
      class A: pass
      v = [[1], {}, *(A() for _ in range(1000))]
      addresses = set(map(id, v))
      breakpoint()
      v[0] = None
      v[0] = [2]
      del v[2:]
      v += [A() for _ in range(1000)]
      breakpoint()`);
    const after = await captureNextPause();
    equal(await evaluate('addresses.isdisjoint(map(id, v[2:]))'), 'False');
    deepEqual(
      after.objects.filter(({ id }) => before.byId.has(id)),
      [after.object(), after.object(1)],
    );
  });

  it('keeps the id of an object that left the graph and came back', async () => {
    const before = await graph(
      `s = []\nv = [s]\nbreakpoint()\nv.pop()\nbreakpoint()\nv.append(s)\nbreakpoint()`,
    );
    await captureNextPause();
    equal((await captureNextPause()).id(0), before.id(0));
  });

  it('keeps no object alive that supports weak references', async () => {
    await graph(
      `${FINALIZER_PRELUDE}
      v = [Tracked("element"), Tracked("root")]
      breakpoint()
      v.clear()
      seen = sorted(log)
      breakpoint()`,
      ['v', 'v[1]'],
    );
    await shared.fixture.resume();
    equal(await evaluate('seen'), "['element', 'root']");
  });

  it('releases at the next capture the objects that only it keeps alive, including cycles', async () => {
    const before = await graph(`${FINALIZER_PRELUDE}
      ring = [Tracked("ring")]
      ring[0].back = ring
      kept = [[Tracked("kept")]]
      v = [[[{"k": Tracked("nested")}]], ring, kept]
      del ring
      breakpoint()
      ${STOP_DROP_WATCH}
      v.clear()
      breakpoint()
      gc.collect()
      breakpoint()`);
    await captureNextPause();
    equal(await evaluate('"nested" in log'), 'True');
    equal((await captureNextPause(['kept'])).id(0), before.id(2, 0));
    equal(await evaluate('sorted(log)'), "['nested', 'ring']");
  });

  it('releases everything when it is disposed of, even while the program runs', async () => {
    await graph(`${FINALIZER_PRELUDE}
      import time
      v = [Tracked("held")]
      breakpoint()
      ${STOP_DROP_WATCH}
      del v
      while not log: time.sleep(0.01)
      breakpoint()`);
    const paused = shared.fixture.resume();
    await new Promise((resolve) => shared.fixture.client.on('continued', resolve));
    await shared.fixture.resetProbe();
    await paused;
    equal(await evaluate('log'), "['held']");
  });

  it('releases its objects when the graph stops following the program, and starts a new timeline', async () => {
    const { fixture } = shared;
    await fixture.run(`${FINALIZER_PRELUDE}
      import time
      v, kept = [Tracked("held")], Tracked("kept")
      breakpoint()
      ${STOP_DROP_WATCH}
      del v
      while not log: time.sleep(0.01)
      breakpoint()`);
    const capture = (text) =>
      fixture.debuggee.capture(fixture.frame, [expression(text)], { maxObjects: 100 });
    await capture('v');
    const before = await capture('kept');
    const paused = fixture.resume();
    await new Promise((resolve) => fixture.client.on('continued', resolve));
    await fixture.debuggee.stopHolding();
    await paused;
    const after = await capture('kept');
    deepEqual([after.table === before.table, after.snapshot.head.roots], [false, before.snapshot.head.roots]);
    match(after.snapshot.head.notes[0], /timeline starts anew/);
    await fixture.debuggee.stopHolding();
    equal((await capture('kept')).table, after.table, 'nothing was held, so nothing is lost');
  });

  it("watches for dropped objects only for a while, and never in place of the program's profiler", async () => {
    await graph(`${FINALIZER_PRELUDE}
      v = [[1], {}]
      breakpoint()
      breakpoint()
      seen = sys.getprofile()
      breakpoint()
      for _ in range(50_000): len(v)
      breakpoint()
      sys.setprofile(own := lambda *_: None)
      breakpoint()
      breakpoint()
      sys.setprofile(None)`);
    /** Resumes, and returns the type of the profile function at the next pause, before a capture removes it. */
    async function profileAtNextPause() {
      await shared.fixture.resume();
      const name = await evaluate('type(sys.getprofile()).__name__');
      await shared.fixture.capture();
      return name;
    }
    equal(await profileAtNextPause(), "'_Watch'");
    await captureNextPause();
    equal(await evaluate('seen'), 'None');
    equal(await profileAtNextPause(), "'NoneType'");
    await captureNextPause();
    equal(await profileAtNextPause(), "'function'");
  });

  it('removes its hooks when it is disposed of', async () => {
    await shared.fixture.run(`
      import os, pickle, threading
      def hooks(): return os._exit, os.execv, len(threading._threading_atexits)
      v = []
      breakpoint()`);
    await shared.fixture.resetProbe();
    const before = await evaluate('hooks()');
    await shared.fixture.capture();
    notEqual(await evaluate('hooks()'), before);
    equal(await evaluate('pickle.loads(pickle.dumps(os._exit)) is os._exit'), 'True');
    await shared.fixture.resetProbe();
    equal(await evaluate('hooks()'), before);
  });

  it('keeps its identity table while a second probe is installed and removed', async () => {
    const before = await graph('v = [[]]\nbreakpoint()');
    const second = new DebugpyDebuggee(shared.fixture.client);
    await second.capture(shared.fixture.frame, [expression('v[0]')], { maxObjects: 100 });
    await second.dispose();
    deepEqual((await shared.fixture.capture()).objects, before.objects);
  });

  it('with holding off, holds nothing and marks what it cannot compare', async () => {
    const options = { holdObjects: false };
    const before = await graph(
      `${FINALIZER_PRELUDE}
      v = Tracked("owner")
      v.same, v.dropped, v.count = [], [Tracked("dropped")], 1
      breakpoint()
      v.dropped = None
      seen = list(log)
      breakpoint()`,
      ['v'],
      options,
    );
    equal((await shared.fixture.capture(['v.same'], options)).id(), before.id('same'));
    const after = await captureNextPause(['v'], options);
    equal(await evaluate('seen'), "['dropped']");
    deepEqual([after.object().incomparable, after.object('same').incomparable], [undefined, true]);
    match(after.notes[0], /cannot be compared between pauses/);
    const changes = changesBetween(...[before, after].map((pause) => snapshotFromJson(pause, 'python')));
    deepEqual([changes.added, changes.removed], [[], [before.id('dropped', 0)]]);
    deepEqual(
      changes.ofObject(after.id()).fields.map((field) => field.after.name),
      ['dropped'],
    );
  });

  it('follows an object without its variable, and says when it is collected', async () => {
    const g = await graph(`
      class A: pass
      v = [A(), [1]]
      breakpoint()
      others = [v.pop(), v.pop()]
      breakpoint()
      del others
      breakpoint()`);
    const followed = [0, 1].map((index) => ({ kind: 'followed', id: g.id(index), name: 'it' }));
    deepEqual(
      (await captureNextPause(followed)).roots,
      followed.map(({ id }) => ({ name: 'it', ref: id, weak: true })),
    );
    deepEqual(
      (await captureNextPause(followed)).roots,
      Array(2).fill({ name: 'it', unreadable: 'collected' }),
    );
  });
}
