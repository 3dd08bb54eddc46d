import { deepEqual, equal, ok, rejects } from 'node:assert/strict';

export function limits(shared) {
  const graph = (...args) => shared.fixture.graph(...args);

  it("transfers a result longer than the debugger's print limit, and a chain deeper than the stack", async () => {
    const [progress, previews] = [[], []];
    const g = await graph(
      `
      chain = None
      for _ in range(20_000): chain = [chain]
      v = [{"id": i, "text": "y" * 100} for i in range(2000)]
      breakpoint()`,
      ['v', 'chain'],
      {
        onProgress: (objects) => progress.push(objects),
        onPreview: ({ snapshot }) => previews.push(snapshot),
      },
    );
    deepEqual([g.objects.length, g.complete, progress.at(-1)], [22_001, true, 22_001]);
    ok(progress.length > 1 && previews[0].size < 22_001 && !previews[0].head.complete);
    deepEqual(previews[0].head.roots, g.roots);
  });

  it('stops at the budget, counts what it left out, and loads more where asked', async () => {
    const g = await graph(
      `v = [{n: [] for n in range(50)}, [0] * 10_000_000, "x" * 10**8]\nbreakpoint()`,
      ['v'],
      {
        maxObjects: 10,
      },
    );
    deepEqual([g.objects.length, g.complete], [10, false]);
    deepEqual([g.object(0).fields.length, g.object(0).omitted], [14, 86]);
    deepEqual([g.object(1).fields.length, g.object(1).omitted], [1000, 9_999_000]);
    equal(g.field(2).digest, undefined);
    const more = await shared.fixture.capture(['v'], { maxObjects: 10, open: [g.id(0)] });
    deepEqual([more.object(0).fields.length, more.object(0).omitted], [100, undefined]);
  });

  it('can be cancelled, says when the program has resumed, and works afterwards', async () => {
    const { fixture } = shared;
    await fixture.run(`v = [[n] for n in range(20_000)]\nbreakpoint()\nbreakpoint()`);
    const abort = new AbortController();
    await rejects(fixture.capture(['v'], { signal: abort.signal, onProgress: () => abort.abort() }), /abort/);
    let resumed;
    const session = {
      async request(command, args) {
        if (args.expression?.includes('"step"')) await (resumed ??= fixture.resume());
        return fixture.client.request(command, args);
      },
    };
    fixture.debuggee = new fixture.debuggee.constructor(session);
    await rejects(fixture.capture(), /resumed before the capture was done/);
    equal((await fixture.capture()).objects.length, 20_001);
  });

  it("keeps or omits an entry's key and value together, and keeps the order of a truncated OrderedDict", async () => {
    const g = await graph(
      `
      import collections
      v = collections.OrderedDict(((n,), []) for n in range(2000))
      v.move_to_end((0,))
      breakpoint()`,
      ['v'],
      { maxObjects: 10 },
    );
    deepEqual([g.objects.length, g.value(['key', 0], 0), g.object().omitted], [9, '1', 3992]);
  });

  it('captures close to the recursion limit, and leaves the limit as it was', async () => {
    await shared.fixture.run(`
      import inspect, sys
      v = [[]]
      usual, tight = sys.getrecursionlimit(), len(inspect.stack(0)) + 35
      sys.setrecursionlimit(tight)
      breakpoint()
      sys.setrecursionlimit(usual)`);
    await shared.fixture.resetProbe();
    equal((await shared.fixture.capture()).objects.length, 2);
    equal(await shared.fixture.evaluate('sys.getrecursionlimit() == tight'), 'True');
  });
}
