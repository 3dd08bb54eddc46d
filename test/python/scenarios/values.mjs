import { deepEqual, equal, match, notEqual, ok } from 'node:assert/strict';
import { analysisOf } from '../../../src/graph/format/analysis-json.ts';
import { checkPaths } from '../support/paths.mjs';

const describeFields = (object) =>
  object.fields.map(({ kind, name, value }) => `${kind} ${name} ${value ?? '>'}`);

export function values(shared) {
  const graph = (...args) => shared.fixture.graph(...args);

  it('distinguishes a multiplied row from rows made one by one', async () => {
    const g = await graph(`v = {"times": [[0]] * 2, "each": [[0] for _ in range(2)]}\nbreakpoint()`);
    equal(g.id(['value', 0], 0), g.id(['value', 0], 1));
    notEqual(g.id(['value', 1], 0), g.id(['value', 1], 1));
    match(g.location.file, /program\d+\.py$/);
  });

  it('formats numbers, strings, bytes and None as Python does', async () => {
    const literals = [
      '1',
      '1.0',
      '-0.0',
      'True',
      'None',
      "'é\\n😀\\ud800'",
      "b'\\x00'",
      '(1+2j)',
      '18446744073709551616',
    ];
    const g = await graph(
      `v = [${literals}, float("nan"), "x" * 2000, "x" * 1999 + "y", 1 << 199999]\nbreakpoint()`,
    );
    const fields = g.object().fields;
    deepEqual(
      fields.slice(0, -3).map(({ value }) => value),
      [...literals, 'nan'],
    );
    const [long, other, huge] = fields.slice(-3);
    deepEqual([long.value, other.value], Array(2).fill(`'${'x'.repeat(1000)}'…`));
    notEqual(long.digest, other.digest);
    match(huge.value, /^0x80+…$/);
  });

  it('reads each collection, and each subclass with its attributes', async () => {
    const g = await graph(`
      import collections as c, time
      s = []
      ordered = c.OrderedDict([((1,), []), ((2,), s)])
      ordered.move_to_end((1,))
      class Tagged(dict): pass
      tagged = Tagged(k=s)
      tagged.tag = s
      v = [s, (s,), {frozenset([(3,)])}, c.deque([s], 5), ordered, c.defaultdict(list, k=s), tagged,
           c.namedtuple("Point", "x y")(s, 2), time.gmtime(0), {"it's": [], 1.5: [], None: [], b"k": []}]
      breakpoint()`);
    for (const steps of [
      [1, 0],
      [3, 0],
      [4, ['value', 0]],
      [5, ['value', 0]],
      [6, ['value', 0]],
      [6, 'tag'],
      [7, 'x'],
    ])
      equal(g.id(...steps), g.id(0), String(steps));
    equal(g.value(2, ['member', 0], ['member', 0], 0), '3');
    deepEqual([g.object(3).summary, g.object(5, 'default_factory').summary], ['maxlen 5', 'list']);
    deepEqual([g.object(7).type, g.value(8, 'tm_year')], ['Point', '1970']);
    ok((await checkPaths(shared.fixture, g)).includes(`v[9]["it's"]`));
  });

  it('finds one list through attributes, slots, dataclasses, closures, defaults and methods', async () => {
    const g = await graph(`
      import dataclasses, functools
      class Plain:
          def method(self): pass
      class Slim:
          __slots__ = ("item", "unset")
      class Slimmer(Slim):
          __slots__ = ("__own", "__dict__")
      Data = dataclasses.make_dataclass("Data", ["item"], frozen=True)
      def close(another, item): return lambda: (another, item)
      s = []
      def append(x, y=[], into=s, *, log=[]): pass
      def count(item, more): yield
      v = [s, Plain(), Slimmer(), Data(s), close([], s), count(s, []), append, Plain().method, s.append,
           functools.partial(print, s), iter(s), ValueError("bad", s)]
      v[1].item = v[2].item = v[2]._Slimmer__own = v[2].extra = s
      vars(v[1]).update({"two words": [], "class": []})
      breakpoint()`);
    for (const index of [1, 2, 3, 4, 5]) equal(g.id(index, 'item'), g.id(0));
    deepEqual(g.names(2), ['item', '_Slimmer__own', 'extra']);
    for (const steps of [
      [6, 'default into'],
      [8, '__self__'],
      [9, 'args', 0],
      [10, 'held 0'],
      [11, 'args', 1],
    ])
      equal(g.id(...steps), g.id(0), String(steps));
    deepEqual(
      [g.field(4, 'item').kind, g.object(6).callable, g.object(7, '__self__').type],
      ['captured', true, 'Plain'],
    );
    const paths = await checkPaths(shared.fixture, g);
    for (const path of [
      'v[4].__closure__[0].cell_contents',
      'v[6].__defaults__[0]',
      'v[6].__kwdefaults__["log"]',
    ])
      ok(paths.includes(path), path);
  });

  it('marks weak references, proxies and weak collections', async () => {
    const g = await graph(`
      import weakref as w
      class Node: pass
      n = Node()
      v = [n, w.ref(n), w.proxy(n), w.WeakSet([n]), w.WeakKeyDictionary({n: []}), w.WeakValueDictionary(k=n),
           w.ref(Node()), w.proxy(Node())]
      breakpoint()`);
    for (const steps of [
      [1, 'target'],
      [2, 'target'],
      [3, 0],
      [4, ['key', 0]],
      [5, ['value', 0]],
    ])
      deepEqual([g.id(...steps), g.field(...steps).weak], [g.id(0), true], String(steps));
    equal(g.field(4, ['value', 0]).weak, undefined);
    deepEqual([g.object(6).summary, g.object(7).summary, g.objects.length], ['dead', 'dead', 10]);
  });

  it('keeps modules, classes and global variables unopened until they are asked for', async () => {
    const g = await graph(`import os\nclass A: items = []\nv = [os, dict, A, globals(), [1]]\nbreakpoint()`);
    deepEqual(
      g.objects
        .slice(1)
        .map(({ summary, unopened }) => [summary, unopened])
        .slice(0, 3),
      [
        ['os', true],
        ['dict', true],
        ['A', true],
      ],
    );
    deepEqual([g.object(3).unopened, g.objects.length, g.complete], [true, 6, true]);
    equal((await shared.fixture.capture(['A'])).object('items').type, 'list');
    equal((await shared.fixture.capture(['v'], { open: [g.id(2)] })).object(2, 'items').type, 'list');
  });

  it('shows a __dict__ only if it is shared', async () => {
    const g = await graph(`
      class A: pass
      v = [A(), A(), A(), A()]
      v[1].__dict__ = v[0].__dict__
      v.append(vars(v[2]))
      breakpoint()`);
    equal(g.id(0, '__dict__'), g.id(1, '__dict__'));
    equal(g.id(2, '__dict__'), g.id(4));
    deepEqual(g.names(3), []);
  });

  it('summarizes a NumPy array, and points a view at its base', async () => {
    const g = await graph(`
      import numpy as np
      a = np.arange(100.0)
      boxes = np.empty((1, 2), object)
      boxes[0, 1] = []
      v = [a, a[::2], a.copy(), a + (a == 99), boxes, np.int32(7)]
      breakpoint()`);
    match(g.object(0).summary, /^float64 \(100,\) 0\.0, 1\.0, .* …$/);
    equal(g.id(1, 'base'), g.id(0));
    deepEqual(analysisOf(g.snapshot).twins, [[g.id(0), g.id(2)]]);
    deepEqual([g.object(4, 1).type, g.object(5).summary], ['list', '7']);
    await checkPaths(shared.fixture, g);
  });

  it('summarizes content that no field shows, so that different objects are not duplicates', async () => {
    const g = await graph(`
      import array, datetime as d, decimal, enum, threading
      class Name(str): pass
      def make_same_name(): return type("Same", (), {})()
      v = [d.datetime(2020, 1, 2, 3, 4), d.date(2020, 1, 2), d.timedelta(1), decimal.Decimal("1.5"), Name("n"),
           bytearray(b"ab"), array.array("i", [1, 2]), enum.IntEnum("Colour", "RED").RED,
           range(3), threading.Lock(), threading.Lock(), make_same_name(), make_same_name(), memoryview(b"ab")]
      breakpoint()`);
    deepEqual(
      [0, 1, 2, 3, 4, 5, 6, 7].map((index) => g.object(index).summary),
      ['2020-01-02 03:04:00', '2020-01-02', '1 day, 0:00:00', '1.5', "'n'", "b'ab'", 'i (2,) 1, 2', '1'],
    );
    deepEqual(describeFields(g.object(8)), ['property start 0', 'property stop 3', 'property step 1']);
    deepEqual(analysisOf(g.snapshot).twins, []);
  });

  it("writes a long integer in decimal, beyond the interpreter's own limit", async () => {
    const g = await graph(`v = [7**800, 10**999, -(7**800), 7**20000, -(10**1000)]\nbreakpoint()`);
    deepEqual(
      g.object().fields.map(({ value }) => value),
      [7n ** 800n, 10n ** 999n, -(7n ** 800n), 7n ** 20000n, -(10n ** 1000n)]
        .map(String)
        .map((digits) => (digits.length > 1000 ? `${digits.slice(0, 1000)}…` : digits)),
    );
  });

  it("links a view to its mapping, and is not misled by a class that is named like a library's", async () => {
    const g = await graph(`
      import types
      d = {}
      v = [d, d.keys(), d.values(), d.items(), types.MappingProxyType(d), {"hidden": []}.keys(),
           type("date", (), {"__module__": "datetime"})()]
      v[6].item = d
      breakpoint()`);
    for (const index of [1, 2, 3, 4]) equal(g.id(index, 'target'), g.id(0));
    equal(g.id(6, 'item'), g.id(0));
    await checkPaths(shared.fixture, g);
  });

  it('does not follow references from a thread or a task into the debugger or the event loop', async () => {
    const g = await graph(`
      import asyncio, pydevd, threading
      async def main():
          v = [threading.current_thread(), pydevd.get_global_debugger(), asyncio.get_running_loop()]
          breakpoint()
          pass
      asyncio.run(main())`);
    equal(g.value(0, '_name'), "'MainThread'");
    deepEqual(
      g.objects.filter(({ summary }) => summary === 'part of the debugger'),
      [g.object(1)],
    );
    deepEqual([g.object(1).unopened, g.object(2).unopened], [true, true]);
    ok(g.objects.length < 50, `${g.objects.length} objects`);
  });

  it('offers no path through a name that a subclass or a descriptor shadows', async () => {
    const g = await graph(`
      import collections
      class Slim: __slots__ = ("item",)
      class Again(Slim): __slots__ = ("item",)
      class Checked:
          def __get__(self, owner, cls): return "checked"
          def __set__(self, owner, value): vars(owner)["item"] = value
      class Guarded: item = unset = Checked()
      class Pair(collections.namedtuple("Pair", "item other")): item = property(lambda self: "covered")
      class Odd(Exception): args = "covered"
      v = [Again(), Guarded(), Pair([], []), Odd([])]
      v[0].item, v[1].item = [], []
      Slim.item.__set__(v[0], [])
      breakpoint()`);
    deepEqual(g.names(0), ['‹Slim.item›', 'item']);
    deepEqual(describeFields(g.object(1)), ['property item >', 'accessor item >']);
    ok((await checkPaths(shared.fixture, g)).includes('v[2][0]'));
  });

  it('distinguishes NumPy values that differ only in unit, byte order or field names', async () => {
    const g = await graph(`
      import numpy as np
      v = [np.zeros(1, dtype) for dtype in ("<i4", ">i4", "M8[D]", "M8[s]", [("a", "i4")], [("b", "i4")])]
      v += [np.timedelta64(1, "ns"), np.timedelta64(1, "ps"), np.datetime64("2020-01-02")]
      breakpoint()`);
    deepEqual([analysisOf(g.snapshot).twins, g.object(8).summary], [[], '2020-01-02']);
  });
}
