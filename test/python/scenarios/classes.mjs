import { deepEqual, equal, notEqual, ok } from 'node:assert/strict';
import { analysisOf } from '../../../src/graph/format/analysis-json.ts';
import { checkPaths } from '../support/paths.mjs';

export const inheritedNames = (object) =>
  object.fields.filter(({ inherited }) => inherited).map(({ name }) => name);

export function classes(shared) {
  const graph = (...args) => shared.fixture.graph(...args);

  it('links instances to the data on their classes, until an instance or a nearer class shadows it', async () => {
    const g = await graph(`
      import collections, threading
      class Settings: pass
      class Exporter:
          problems, _cache, __private = [], collections.OrderedDict(), {}
          settings, pair = Settings(), ("name", [])
      class Mixin: seen = set()
      class Csv(Mixin, Exporter): _cache = None; pair = property(len)
      class Slim: __slots__ = (); rows = []
      class Worker(threading.Thread): stop = threading.Event()
      class Rows(list): header = []
      setattr(Rows, "two words", [])
      v = [Exporter(), Exporter(), Csv(), Slim(), Worker(), Rows()]
      v[1].problems = []
      breakpoint()`);
    deepEqual(
      [0, 1, 2, 3, 4, 5].map((index) => inheritedNames(g.object(index))),
      [
        ['problems', '_cache', '_Exporter__private', 'settings', 'pair'],
        ['_cache', '_Exporter__private', 'settings', 'pair'],
        ['seen', 'problems', '_Exporter__private', 'settings'],
        ['rows'],
        ['stop'],
        ['header', 'two words'],
      ],
    );
    equal(g.id(0, 'problems'), g.id(2, 'problems'));
    notEqual(g.id(0, 'problems'), g.id(1, 'problems'));
    const paths = await checkPaths(shared.fixture, g);
    for (const path of ['v[0].problems', 'v[0].pair[1]', 'v[2].seen', 'v[3].rows'])
      ok(paths.includes(path), path);
  });

  it("leaves out a class's behaviour, constants and library bookkeeping", async () => {
    const g = await graph(`
      import abc, collections, ctypes, dataclasses, datetime, decimal, enum, functools, http.server, logging, os
      import pathlib, re, types, typing, unittest
      Colour = enum.Flag("Colour", "RED GREEN")
      Frozen = dataclasses.make_dataclass("Frozen", ["x"], frozen=True)
      class Everything(abc.ABC, typing.Generic[typing.AnyStr]):
          size: int = 3
          names, nested, unset = ("a", ("b", frozenset([1]))), Frozen(1), object()
          pattern, day, price, home = re.compile("a"), datetime.date.min, decimal.Decimal(1), pathlib.Path("a")
          colour, alias, table = Colour.RED, typing.List[int], types.MappingProxyType({"a": 1})
          log, module, native, bound = logging.getLogger("everything"), os, len, [].append
          class Inner: rows = []
          def method(self): pass
          static, partial, cached = staticmethod(len), functools.partial(len), functools.cache(method)
      @dataclasses.dataclass
      class Data: x: int = 0
      class Case(unittest.TestCase): pass
      class Handler(http.server.BaseHTTPRequestHandler): __init__ = object.__init__
      class Struct(ctypes.Structure): _fields_ = [("x", ctypes.c_int)]
      v = [Everything(), Data(), Colour.RED, collections.namedtuple("Pair", "a", defaults=[0])(), Case(), Handler(),
           Struct()]
      breakpoint()`);
    deepEqual(g.objects.flatMap(inheritedNames), []);
    deepEqual(g.names(0), []);
  });

  it('shows an enum member as its name and value, and as class data only if it can change', async () => {
    const g = await graph(`
      import enum
      class Queue(enum.Enum): FAST = ["fast"]; SLOW = ["slow"]
      class Level(enum.IntFlag): LOW = 1; HIGH = 2
      class Job: queue, level = Queue.FAST, Level.LOW
      v = [Job(), Queue.FAST.value, Level.LOW, ~Level.LOW]
      breakpoint()`);
    deepEqual(
      [g.names(0), g.names(0, 'queue'), g.names(2)],
      [['queue'], ...Array(2).fill(['_value_', '_name_'])],
    );
    equal(g.id(0, 'queue', '_value_'), g.id(1));
    deepEqual(analysisOf(g.snapshot).unexplored, []);
  });

  it('marks an instance whose descriptor stores its values elsewhere', async () => {
    const g = await graph(`
      import weakref
      class Shared:
          def __get__(self, owner, cls): return self.value
          def __set__(self, owner, value): self.value = value
      class Apart:
          def __init__(self): self.values = weakref.WeakKeyDictionary()
          def __get__(self, owner, cls): return self.values[owner]
          def __set__(self, owner, value): self.values[owner] = value
      class Usual:
          def __set_name__(self, cls, name): self.name = name
          def __get__(self, owner, cls): return vars(owner)[self.name]
          def __set__(self, owner, value): vars(owner)[self.name] = value
      owners = [type(kind.__name__ + "Owner", (), {"size": kind()}) for kind in (Shared, Apart, Usual)]
      v = [owner() for owner in owners for _ in range(2)]
      for size, instance in enumerate(v): instance.size = size
      breakpoint()`);
    const { twins, unexplored } = analysisOf(g.snapshot);
    deepEqual([twins, unexplored], [[], [0, 1, 2, 3].map((index) => g.id(index))]);
  });

  it('distinguishes classes of the same name by a digest', async () => {
    const g = await graph(`
      def load(base): return type("Money", (base,), {})
      first, second, third = load(object), load(object), load(bytearray)
      v = [first(), first(), second(), third(b"x" * 2000)]
      breakpoint()`);
    deepEqual(
      [0, 1, 2, 3].map((index) => g.object(index).digest?.replace(/ .+/, ' more')),
      [undefined, undefined, 'class-2', 'class-3 more'],
    );
    deepEqual(analysisOf(g.snapshot).twins, [[g.id(0), g.id(1)]]);
  });

  it("reads the attributes that the program has added to the runtime's objects, but not their internals", async () => {
    const g = await graph(`
      import asyncio, logging, threading
      class Audit(logging.Logger):
          def __init__(self): super().__init__("audit"); self.user = user
      user = []
      v = [user, logging.getLogger("shop"), asyncio.new_event_loop(), Audit(), threading.Thread(), lambda: 0]
      for owner in v[1:]: owner.user = user
      breakpoint()
      v[2].close()`);
    for (const index of [1, 2, 3, 4, 5]) equal(g.id(index, 'user'), g.id(0));
    for (const index of [1, 2, 3]) deepEqual([g.names(index), g.object(index).unopened], [['user'], true]);
  });
}
