import { deepEqual, equal, match } from 'node:assert/strict';
import { analysisOf } from '../../../src/graph/format/analysis-json.ts';

/** Expressions for objects with native state that no field shows. */
const OPAQUE = [
  'hashlib.sha256()',
  're.match("a", "a")',
  'sqlite3.connect(":memory:")',
  'threading.Lock()',
  'threading.RLock()',
  'threading.local()',
  'itertools.count()',
  'iter("text")',
  'iter(range(3))',
  'ctypes.c_int()',
  '(ctypes.c_int * 2)()',
  'decimal.Context()',
  'contextvars.ContextVar("name")',
  'contextvars.Context()',
  'io.StringIO()',
  'io.BytesIO()',
  'random.Random()',
  'queue.SimpleQueue()',
  'struct.Struct("i")',
  'zlib.compressobj()',
  'mmap.mmap(-1, 1)',
  'operator.itemgetter(0)',
  'Element("tag")',
  'Buffer()',
  'Slim()',
  'Job()',
  'np.zeros(1, [("a", "i4")])[0]',
  'np.random.default_rng()',
];

/** Expressions for native objects whose whole state the probe can read. */
const TRANSPARENT = [
  'range(3)',
  'slice(1)',
  're.compile("a")',
  'types.SimpleNamespace()',
  'collections.defaultdict()',
  'os.stat(".")',
  'OSError(1, "a")',
  'UnicodeDecodeError("a", b"", 0, 1, "b")',
  'functools.partial(str.upper)',
  'np.float64(1)',
  'np.str_("a")',
  'type("Pair", (tuple,), {})()',
  'type("Count", (int,), {})()',
  'type("Weak", (), {"__slots__": ("a", "__weakref__")})()',
];

export function opaque(shared) {
  const graph = (...args) => shared.fixture.graph(...args);
  const duplicateIdsOf = (g) => new Set(analysisOf(g.snapshot).twins.flat());

  it('marks each object whose native state it cannot see, and no other', async () => {
    const g = await graph(`
      import collections, contextvars, ctypes, decimal, functools, hashlib, io, itertools, mmap, operator, os, queue
      import random, re, sqlite3, struct, threading, types, zlib, numpy as np
      from xml.etree.ElementTree import Element
      class Buffer(io.BytesIO): pass
      class Slim(itertools.count): __slots__ = ("a", "b", "c", "d")
      class Job(threading.Thread, dict): __hash__ = object.__hash__
      def make(): return [${[...OPAQUE, ...TRANSPARENT]}]
      v = make() + make()
      breakpoint()`);
    deepEqual(
      [...OPAQUE, ...TRANSPARENT].filter((_, index) => g.object(index).unreadable),
      OPAQUE,
    );
    const duplicates = duplicateIdsOf(g);
    deepEqual(
      OPAQUE.filter((_, index) => duplicates.has(g.id(index))),
      [],
    );
  });

  it('distinguishes time zones of the same name, and marks data that is too large to compare', async () => {
    const g = await graph(`
      import datetime as d, numpy as np
      v = [d.timezone(d.timedelta(hours=hours), "local") for hours in (1, 2)]
      v += [np.zeros(2**25 + 1, "u1"), bytearray(2**25 + 1)]
      breakpoint()`);
    deepEqual([g.object(0).summary, duplicateIdsOf(g).size], ['local (UTC+01:00)', 0]);
    for (const index of [2, 3]) match(g.object(index).unreadable, /too large to compare/);
  });

  it("follows a generator's stack to what it iterates over", async () => {
    const g = await graph(`
      rows = [1, 2]
      def each():
          for row in rows: yield row
      def simple(a): yield a
      v = [rows, each(), simple(1)]
      next(v[1]), next(v[2])
      breakpoint()`);
    equal(g.id(1, 'held 0', 'held 0'), g.id(0));
    deepEqual([g.names(1), g.names(2)], [['row', 'held 0'], ['a']]);
  });
}
