// State outside an object's own properties must be either captured or marked as unreadable.
import { deepEqual, equal, match, notEqual, ok } from 'node:assert/strict';
import { describeInEachRuntime } from './support/runtimes.mjs';

/** Expressions whose value depends on the string `s`. Those that the engine lacks are skipped. */
const BUILT_INS = {
  Blob: 'new Blob([s])',
  File: 'new File([s], "f", { lastModified: 0 })',
  DOMException: 'new DOMException(s, "AbortError")',
  URL: 'new URL("file:///" + s)',
  URLSearchParams: 'new URLSearchParams("q=" + s)',
  Headers: 'new Headers({ q: s })',
  AbortSignal: 'AbortSignal.abort(s)',
  CustomEvent: 'new CustomEvent(s)',
  NumberFormat: 'new Intl.NumberFormat(s === "a" ? "en" : "de")',
  'a subclass of Locale': 'new (class extends Intl.Locale {})(s === "a" ? "en" : "de")',
  Segments: 'new Intl.Segmenter().segment(s)',
  'an array iterator': '[s].values()',
  'a map iterator': 'new Map([[s, 1]]).keys()',
  'an iterator helper': '[s].values().map?.(String)',
  'a wrapped iterator': 'globalThis.Iterator?.from({ next() {}, s })',
  PlainDate: 'globalThis.Temporal?.PlainDate.from(s === "a" ? "2026-01-01" : "2030-05-05")',
  Duration: 'globalThis.Temporal?.Duration.from(s === "a" ? { seconds: 1 } : { milliseconds: 1000 })',
  DisposableStack: 'globalThis.DisposableStack && ((d) => (d.adopt(s, () => {}), d))(new DisposableStack())',
  FinalizationRegistry: 'new FinalizationRegistry(() => s)',
  Global: 'new WebAssembly.Global({ value: "i32" }, s === "a" ? 1 : 2)',
  'a pending promise': '((p) => (p.then(() => s), p))(new Promise(() => {}))',
  "a promise's resolve": '((r) => (new Promise((resolve) => (r = resolve)), r))()',
  'a generator in a loop':
    '((g) => (g.next(), g))((function* () { for (const x of [0, s.repeat(1)]) yield x; })())',
};
const NODE_BUILT_INS = {
  KeyObject: 'require("node:crypto").createSecretKey(s)',
  Hash: 'require("node:crypto").createHash("sha256").update(s)',
  Script: 'new (require("node:vm").Script)(s)',
  AsyncLocalStorage: '((a) => (a.enterWith(s), a))(new (require("node:async_hooks").AsyncLocalStorage)())',
};

const isMarked = ({ unreadable, fields }) => Boolean(unreadable) || fields.some((field) => field.unreadable);

/** Serialises everything that an object reaches, without ids, so that two objects can be compared. */
function shapeOf(g, id) {
  const objects = new Set([g.byId.get(id)]);
  for (const { fields } of objects) for (const { ref } of fields) if (ref) objects.add(g.byId.get(ref));
  return JSON.stringify([...objects], (key, value) => (key === 'id' || key === 'ref' ? undefined : value));
}

describeInEachRuntime('a capture of hidden state', (pause, runtime) => {
  const capture = async (source) => (await pause(`${source}; debugger;`)).capture('v');

  it('reads the state of each built-in, or marks it unreadable', async () => {
    const makers = Object.entries({ ...BUILT_INS, ...(runtime === 'chrome' ? {} : NODE_BUILT_INS) });
    const g = await capture(`const v = [${makers.map(([, make]) => `['a', 'b'].map((s) => ${make})`)}]`);
    const present = makers.flatMap(([name], index) => (g.field(index, 0).ref ? [{ name, index }] : []));
    const falselyEqual = present.filter(
      ({ index }) =>
        !isMarked(g.object(index, 0)) && shapeOf(g, g.id(index, 0)) === shapeOf(g, g.id(index, 1)),
    );
    deepEqual(falselyEqual, []);
    ok(present.length >= makers.length - 5);
  });

  it('marks none of the values that it reads completely', async () => {
    const g = await capture(`class Base extends Map {}
      const v = [{}, [], new Base(), new Set(), new Date(0), /a/, new TypeError('t'), new AggregateError([]), Object(1),
        new Float32Array(2), Promise.resolve(1), async () => {}, function* () {}, (function* () {})(), Math.max,
        new WeakMap(), new DOMException('late', 'TimeoutError'), Object.create({ [Symbol.toStringTag]: 'Mine' }),
        Object.create(Object.defineProperty({ next() {} }, Symbol.toStringTag, { value: 'Mine' }))]`);
    deepEqual(g.objects.filter(isMarked), []);
    match(shapeOf(g, g.id(16)), /TimeoutError/);
  });

  it('gives a Temporal value as its text, where the engine has Temporal', async () => {
    const program = await pause(
      `const v = [globalThis.Temporal?.PlainDate.from('2026-01-01') ?? 'none']; debugger;`,
    );
    const g = await program.capture('v');
    const shown = g.field(0).ref ? [g.object(0).summary, g.object(0).unreadable] : [g.value(0)];
    deepEqual(
      shown,
      (await program.evaluate('"Temporal" in globalThis')) ? ['2026-01-01', undefined] : ['"none"'],
    );
  });

  it('reads private fields that a compiler has turned into WeakMaps', async () => {
    const g =
      await capture(`const s = {}, _owner = new WeakMap(), _note = new WeakMap(), _unused = new WeakMap();
      const add = (object, map, value) => map.set(object, value), keep = () => _unused;
      class Account { constructor(owner) { _owner.set(this, owner); } }
      class Savings extends Account { constructor(owner) { super(owner); add(this, _note, 'x'); _unused; } }
      function Old() { _owner.set(this, s); }
      const v = [new Account(s), new Savings(s), new Old(), Object.create(Account.prototype), s]`);
    deepEqual(
      [0, 1, 2, 3].map((index) => g.names(index)),
      [['_owner.get(this)'], ['_owner.get(this)', '_note.get(this)'], ['_owner.get(this)'], []],
    );
    for (const index of [0, 1, 2]) equal(g.id(index, '_owner.get(this)'), g.id(4));
  });

  it('finds a WeakMap that the class reaches through a helper, or has as a static field', async () => {
    const g =
      await capture(`const states = new WeakMap(), stateOf = (o) => states.get(o) ?? states.set(o, {}).get(o);
      class Helped { constructor(n) { stateOf(this).n = n; } }
      class Static { static #ns = new WeakMap(); constructor(n) { Static.#ns.set(this, n); } }
      const v = [new Helped(1), new Static(2)]`);
    deepEqual([g.value(0, 'states.get(this)', 'n'), g.value(1, 'Static.#ns.get(this)')], ['1', '2']);
  });

  it("marks an object's own getter that keeps its value in a closure, and no other", async () => {
    const g = await capture(`let n = 0; class Base { get ofClass() { return n; } }
      const v = Object.defineProperties(new Base(), { closed: { get: () => n }, derived: { get() { return this.closed; } } })`);
    deepEqual(
      g.object().fields.map(({ kind, name, unreadable }) => [kind, name, unreadable !== undefined]),
      [
        ['accessor', 'closed', true],
        ['accessor', 'derived', false],
        ['accessor', 'ofClass', false],
      ],
    );
  });

  it('distinguishes the points at which generators are suspended', async () => {
    const g = await capture(`function* steps() { yield 1; yield 2; }
      const v = [steps(), steps(), steps()]; v[0].next(); v[1].next(); v[2].next(); v[2].next()`);
    const digests = [0, 1, 2].map((index) => g.object(index).digest);
    deepEqual(
      digests.map((digest) => digests.indexOf(digest)),
      [0, 0, 2],
    );
  });

  it("says that an arrow function's `this` is not shown, and only where it is used", async () => {
    const g = await capture(`class Base { paint() {} }
      class Panel extends Base {
        direct = () => this.paint(); nested = () => () => this; bySuper = () => super.paint();
        unused = () => 'this'; inner = () => function () { return this; }; own = function () { return this; };
      }
      const v = new Panel()`);
    const marked = g.names().filter((name) => g.names(name).includes('this'));
    deepEqual(marked, ['direct', 'nested', 'bySuper']);
    match(g.field('direct', 'this').unreadable, /engine does not show/);
  });

  it('shows mutable data on a prototype as inherited, unless a nearer property shadows it', async () => {
    const g = await capture(`function Form() {}
      Object.assign(Form.prototype, { errors: [], cache: new Map(), limit: 3, fail() {}, __meta__: {}, [Symbol()]: {},
        kinds: Object.freeze(['a']), nested: Object.freeze({ list: [] }) });
      class Login extends Form { cache() {} }
      const v = [new Form(), new Form(), Object.assign(new Form(), { errors: [] }), new Login()]`);
    deepEqual(
      [g.names(0), g.names(3)],
      [
        ['errors', 'cache', 'nested'],
        ['errors', 'nested'],
      ],
    );
    deepEqual([g.id(1, 'errors'), g.id(3, 'errors')], [g.id(0, 'errors'), g.id(0, 'errors')]);
    notEqual(g.id(2, 'errors'), g.id(0, 'errors'));
    deepEqual([g.field(0, 'errors').inherited, g.field(2, 'errors').inherited], [true, undefined]);
  });

  it('finds data on a plain object behind a class, and shows it once where the prototype is an edge', async () => {
    const g = await capture(`const base = { hooks: [] }; function Child() {}
      Child.prototype = Object.assign(Object.create(base), { constructor: Child });
      const v = [new Child(), Object.create(base)]`);
    deepEqual([g.id(0, 'hooks'), g.names(1)], [g.id(1, 'prototype', 'hooks'), ['prototype']]);
  });

  it('distinguishes two classes with the same name, whatever else their digest holds', async () => {
    const g = await capture(`const load = () => class Bytes extends Uint8Array {};
      const [A, B] = [load(), load()], v = [new A(20), new B(20), new B(20).fill(1)]`);
    const digests = [0, 1, 2].map((index) => g.object(index).digest);
    deepEqual([new Set(digests).size, digests[1]], [3, `class-2 ${digests[0]}`]);
  });

  if (runtime === 'chrome') {
    it("reads what the program put on a DOM node, but not a framework's records", async () => {
      const g = await capture(`const s = {}, div = document.createElement('div');
        const v = [Object.assign(div, { model: s, __reactFiber$x: {} }), document.createElement('p'), s]`);
      deepEqual([g.names(0), g.id(0, 'model'), g.object(0).unopened], [['model'], g.id(2), true]);
      ok(isMarked(g.object(1)));
    });
  } else {
    it("reads what the program put on Node's objects, and none of Node's own properties", async () => {
      const program = await pause(`const http = require('node:http'), s = {};
        const server = http.createServer((request, response) => {
          const v = [request, response, request.socket, server, setTimeout(() => {}), process, client];
          for (const object of v) Object.assign(object, { user: s, _session: s, [Symbol('trace')]: s });
          debugger;
        });
        let client;
        server.listen(0, '127.0.0.1', () => (client = http.get({ host: '127.0.0.1', port: server.address().port })));`);
      const g = await program.capture('v');
      for (const index of g.names()) {
        deepEqual([g.names(index), g.object(index).unopened], [['user', '_session', 'Symbol(trace)'], true]);
        equal(g.id(index, 'user'), g.id(0, '_session'));
      }
      equal(g.objects.length, 9);
    });
  }
});
