import { deepEqual, equal, match, notEqual } from 'node:assert/strict';
import { DebugpyDebuggee } from '../../../src/debuggers/python/debugpy.ts';
import { changesBetween } from '../../../src/graph/history/changes.ts';
import { snapshotFromJson } from '../../../src/graph/snapshot/snapshot-json.ts';
import { expression } from '../support/stage.mjs';

const MORTAL = `
      import gc, sys
      log = []
      class Mortal:
          def __init__(self, name): self.name = name
          def __del__(self): log.append(self.name)`;

/** Ends the watch that would let go of a dropped object at once, as a program that uses a profiler does. */
const UNWATCH = 'sys.setprofile(None)';

export function identity(shared) {
  const graph = (...words) => shared.stage.graph(...words);
  const evaluate = (text) => shared.stage.evaluate(text);
  async function next(roots, options) {
    await shared.stage.resume();
    return shared.stage.capture(roots, options);
  }

  it('never takes a recycled address for the old object', async () => {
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
    const after = await next();
    equal(await evaluate('addresses.isdisjoint(map(id, v[2:]))'), 'False');
    deepEqual(
      after.objects.filter(({ id }) => before.byId.has(id)),
      [after.object(), after.object(1)],
    );
  });

  it('knows an object that left the graph and came back', async () => {
    const before = await graph(
      `s = []\nv = [s]\nbreakpoint()\nv.pop()\nbreakpoint()\nv.append(s)\nbreakpoint()`,
    );
    await next();
    equal((await next()).id(0), before.id(0));
  });

  it('holds nothing that takes a weak reference', async () => {
    await graph(
      `${MORTAL}
      v = [Mortal("element"), Mortal("root")]
      breakpoint()
      v.clear()
      seen = sorted(log)
      breakpoint()`,
      ['v', 'v[1]'],
    );
    await shared.stage.resume();
    equal(await evaluate('seen'), "['element', 'root']");
  });

  it('lets go at the next capture of what it alone holds, in a cycle too', async () => {
    const before = await graph(`${MORTAL}
      ring = [Mortal("ring")]
      ring[0].back = ring
      kept = [[Mortal("kept")]]
      v = [[[{"k": Mortal("nested")}]], ring, kept]
      del ring
      breakpoint()
      ${UNWATCH}
      v.clear()
      breakpoint()
      gc.collect()
      breakpoint()`);
    await next();
    equal(await evaluate('"nested" in log'), 'True');
    equal((await next(['kept'])).id(0), before.id(2, 0));
    equal(await evaluate('sorted(log)'), "['nested', 'ring']");
  });

  it('lets go of everything when it is disposed of, though the program runs', async () => {
    await graph(`${MORTAL}
      import time
      v = [Mortal("held")]
      breakpoint()
      ${UNWATCH}
      del v
      while not log: time.sleep(0.01)
      breakpoint()`);
    const paused = shared.stage.resume();
    await new Promise((resolve) => shared.stage.client.on('continued', resolve));
    await shared.stage.renew();
    await paused;
    equal(await evaluate('log'), "['held']");
  });

  it('lets go when the graph stops following, and then compares with nothing', async () => {
    const { stage } = shared;
    await stage.run(`${MORTAL}
      import time
      v, kept = [Mortal("held")], Mortal("kept")
      breakpoint()
      ${UNWATCH}
      del v
      while not log: time.sleep(0.01)
      breakpoint()`);
    const take = (text) => stage.debuggee.capture(stage.frame, [expression(text)], { maxObjects: 100 });
    await take('v');
    const before = await take('kept');
    const paused = stage.resume();
    await new Promise((resolve) => stage.client.on('continued', resolve));
    await stage.debuggee.stopHolding();
    await paused;
    const after = await take('kept');
    deepEqual([after.table === before.table, after.snapshot.head.roots], [false, before.snapshot.head.roots]);
    match(after.snapshot.head.notes[0], /timeline starts anew/);
    await stage.debuggee.stopHolding();
    equal((await take('kept')).table, after.table, 'nothing was held, so nothing is lost');
  });

  it("watches for dropped objects only for a while, and never in place of the program's profiler", async () => {
    await graph(`${MORTAL}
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
    /** Resumes, and looks at the profile function before a capture takes it out. */
    async function profileAtNextPause() {
      await shared.stage.resume();
      const name = await evaluate('type(sys.getprofile()).__name__');
      await shared.stage.capture();
      return name;
    }
    equal(await profileAtNextPause(), "'_Watch'");
    await next();
    equal(await evaluate('seen'), 'None');
    equal(await profileAtNextPause(), "'NoneType'");
    await next();
    equal(await profileAtNextPause(), "'function'");
  });

  it('takes its hooks out when it is disposed of', async () => {
    await shared.stage.run(`
      import os, pickle, threading
      def hooks(): return os._exit, os.execv, len(threading._threading_atexits)
      v = []
      breakpoint()`);
    await shared.stage.renew();
    const before = await evaluate('hooks()');
    await shared.stage.capture();
    notEqual(await evaluate('hooks()'), before);
    equal(await evaluate('pickle.loads(pickle.dumps(os._exit)) is os._exit'), 'True');
    await shared.stage.renew();
    equal(await evaluate('hooks()'), before);
  });

  it('keeps its table while a second one comes and goes', async () => {
    const before = await graph('v = [[]]\nbreakpoint()');
    const second = new DebugpyDebuggee(shared.stage.client);
    await second.capture(shared.stage.frame, [expression('v[0]')], { maxObjects: 100 });
    await second.dispose();
    deepEqual((await shared.stage.capture()).objects, before.objects);
  });

  it('with holding off, holds nothing and marks what it cannot compare', async () => {
    const options = { holdObjects: false };
    const before = await graph(
      `${MORTAL}
      v = Mortal("owner")
      v.same, v.dropped, v.count = [], [Mortal("dropped")], 1
      breakpoint()
      v.dropped = None
      seen = list(log)
      breakpoint()`,
      ['v'],
      options,
    );
    equal((await shared.stage.capture(['v.same'], options)).id(), before.id('same'));
    const after = await next(['v'], options);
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
      (await next(followed)).roots,
      followed.map(({ id }) => ({ name: 'it', ref: id, weak: true })),
    );
    deepEqual((await next(followed)).roots, Array(2).fill({ name: 'it', unreadable: 'collected' }));
  });
}
