import { deepEqual, equal, ok } from 'node:assert/strict';

export function harmless(shared) {
  const graph = (...args) => shared.fixture.graph(...args);
  const evaluate = (text) => shared.fixture.evaluate(text);

  it('runs no method, and advances no generator or iterator', async () => {
    const g = await graph(`
      import functools
      hits = []
      class Rows(list):
          def __iter__(self): hits.append("iter"); return iter(())
          def __repr__(self): hits.append("repr"); return ""
          def __eq__(self, other): hits.append("eq"); return True
          @property
          def total(self): hits.append("total")
          @functools.cached_property
          def cached(self): hits.append("cached")
      class Masked:
          __dict__ = property(lambda self: hits.append("dict"))
          __class__ = property(lambda self: hits.append("class"))
      v = [Rows([[1], [2]]), (n for n in (7, 8)), iter([9]), Masked()]
      v[3].real = 1
      breakpoint()`);
    deepEqual([g.value(0, 1, 0), g.value(3, 'real')], ['2', '1']);
    deepEqual(
      g.object(0).fields.slice(2),
      ['total', 'cached'].map((name) => ({ kind: 'accessor', name })),
    );
    equal(await evaluate('hits, next(v[1]), next(v[2])'), '[], 7, 9');
  });

  it('reads attributes without making the interpreter create a __dict__', async () => {
    const g = await graph(`
      import gc
      class Point:
          z = property(len)
          def __init__(self, names):
              for name in names: setattr(self, name, name.upper())
      class Slim(Point): __slots__ = ("x",)
      class Pair(tuple): pass
      v = [Point("xy"), Point("yx"), Point("y"), Point(""), Slim("xy"), Point("xy"), Point("x"), Pair("a"), Pair("a"),
           type("Rows", (list,), {})(), lambda: 0, ValueError()]
      del v[5].x
      vars(v[6])["y"] = v[7].x = 1
      def referents(): return [list(map(id, gc.get_referents(value))) for value in v]
      before = referents()
      breakpoint()`);
    deepEqual(
      [0, 1, 2, 3, 4, 5, 6, 7, 8].map((index) =>
        g
          .object(index)
          .fields.flatMap(({ kind, name, value }) => (kind === 'property' ? name + value : []))
          .join(' '),
      ),
      ["x'X' y'Y'", "y'Y' x'X'", "y'Y'", '', "x'X' y'Y'", "y'Y'", "x'X' y1", 'x1', ''],
    );
    equal(await evaluate('referents() == before'), 'True');
  });

  it('is not misled by shadowed built-ins, and leaves no name behind', async () => {
    await shared.fixture.run(`
      def f(id, type, list, exec, eval, __import__):
          v = []
          v.append(v)
          breakpoint()
          names = sorted(locals()), sorted(globals())
          breakpoint()
          pass
      f(0, 0, 0, 0, 0, 0)`);
    await shared.fixture.resetProbe();
    const g = await shared.fixture.capture(['(w := v)']);
    equal(g.id(0), g.id());
    await shared.fixture.resume();
    equal(
      await evaluate('names'),
      "(['__import__', 'eval', 'exec', 'id', 'list', 'type', 'v'], ['__builtins__', '__name__', 'f'])",
    );
  });

  it('calls no patched built-in, and imports no standard library module', async () => {
    await shared.fixture.run(`
      import builtins, sys
      hits = []
      def patch(name, original):
          def wrapper(*arguments, **keywords):
              if sys._getframe(1).f_code.co_filename.startswith("<builtin identity-graph"): hits.append(name)
              return original(*arguments, **keywords)
          setattr(builtins, name, wrapper)
      originals = {name: getattr(builtins, name) for name in "id len repr enumerate zip map getattr __import__".split()}
      for name, original in originals.items(): patch(name, original)
      v = [{"a": (1.5,)}, patch]
      modules = set(sys.modules)
      breakpoint()
      vars(builtins).update(originals)`);
    await shared.fixture.resetProbe();
    equal((await shared.fixture.capture()).value(0, ['value', 0], 0), '1.5');
    equal(await evaluate('hits, set(sys.modules) - modules - set(sys.builtin_module_names)'), '[], set()');
  });

  it('starts no garbage collection, and leaves the collector as it was', async () => {
    await graph(`
      import gc, sys
      class Node: pass
      v = [Node() for _ in range(5000)]
      hits = []
      def watch(phase, info):
          if sys._getframe(1).f_code.co_name == "_write_object":
              hits.append(phase)
      gc.callbacks.append(watch)
      breakpoint()
      gc.callbacks.remove(watch)`);
    equal(await evaluate('hits, gc.isenabled()'), '[], True');
  });

  it('reads a value that another thread keeps changing', async () => {
    await shared.fixture.run(`
      import collections, sys, threading
      v = [{}, set(), collections.deque(), [], collections.OrderedDict()]
      done = False
      rounds = 0
      def churn():
          global rounds
          while not done:
              rounds += 1
              for n in range(300): v[0][n] = v[4][n] = []; v[1].add((n,)); v[2].append([]); v[3].append([])
              for part in v: part.clear()
      thread = threading.Thread(target=churn)
      # The debugger does not pause such a thread.
      thread.pydev_do_not_trace = True
      sys.setswitchinterval(1e-5)
      thread.start()
      breakpoint()
      done = True
      thread.join()
      sys.setswitchinterval(0.005)`);
    const before = Number(await evaluate('rounds'));
    for (let round = 0; round < 5; round++)
      deepEqual(
        (await shared.fixture.capture()).objects.filter(({ unreadable }) => unreadable),
        [],
      );
    ok(Number(await evaluate('rounds')) > before, 'the other thread did not run');
  });
}
