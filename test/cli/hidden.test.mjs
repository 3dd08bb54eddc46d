// References that JavaScript's own reflection cannot see, and objects that run code when they are read.
import { deepEqual, equal, match, notEqual, ok } from 'node:assert/strict';
import { describeCases } from './command-cases.mjs';

describeCases('the command on hidden references', [
  {
    name: 'a private field shares its target with a public reference, and #k is not "#k"',
    source: `class Box { #k; '#k' = {}; constructor(k) { this.#k = k; } }
      const s = {}, v = [new Box(s), s]; debugger;`,
    check({ capture }) {
      const { g } = capture();
      equal(g.id(0, ['private', '#k']), g.id(1));
      notEqual(g.id(0, ['property', '#k']), g.id(1));
    },
  },
  {
    name: 'closures from one factory each reach their own captured variable, and no variable that they do not use',
    source: `const unrelated = {}, other = () => unrelated;
      const make = () => { const box = []; return () => box; };
      const f = make(), v = [f, make(), f]; debugger;`,
    check({ capture }) {
      const { g } = capture();
      equal(g.id(0), g.id(2));
      notEqual(g.id(0, ['captured', 'box']), g.id(1, ['captured', 'box']));
      equal(g.objects.length, 5);
    },
  },
  {
    name: 'proxies show their target, no trap fires, and a revoked proxy causes no error',
    source: `let hits = 0;
      const count = (name) => [name, (...args) => (hits++, Reflect[name](...args))];
      const traps = Object.fromEntries(['get', 'has', 'ownKeys', 'getPrototypeOf', 'getOwnPropertyDescriptor'].map(count));
      const target = { n: 1 }, dead = Proxy.revocable({}, {}); dead.revoke();
      const live = new Proxy(target, traps), v = { dead: dead.proxy, live, heir: Object.create(live), target };
      debugger;
      console.log('after', hits);`,
    check({ capture }) {
      const { g, printed } = capture();
      equal(g.id('live', ['internal', 'target']), g.id('target'));
      match(g.object('dead').type, /Proxy/);
      match(printed, /after 0/);
    },
  },
  {
    name: 'weak references are shown, and marked weak',
    source: `const t = {}, v = { t, ref: new WeakRef(t), map: new WeakMap([[t, 1]]), set: new WeakSet([t]) }; debugger;`,
    check({ capture }) {
      const { g } = capture();
      for (const steps of [
        ['ref', ['internal', 'target']],
        ['map', ['key', 0]],
        ['set', ['member', 0]],
      ]) {
        deepEqual([g.id(...steps), g.field(...steps).weak], [g.id('t'), true]);
      }
    },
  },
  {
    name: 'promises, bound functions, symbol keys and hidden properties all lead to the same object',
    source: `const s = {}, v = { s, promise: Promise.resolve(s), bound: function () {}.bind(s), [Symbol('tag')]: s,
      error: new Error('no', { cause: s }) }; debugger;`,
    check({ capture }) {
      const { g } = capture();
      const paths = [
        ['promise', ['internal', 'result']],
        ['bound', ['internal', 'this']],
        [['symbol', 'Symbol(tag)']],
        ['error', 'cause'],
      ];
      for (const steps of paths) equal(g.id(...steps), g.id('s'));
    },
  },
  {
    name: 'two typed arrays share one buffer',
    source: `const a = new Uint8Array(1e7), v = { a, b: a.subarray(4), c: a.slice(0, 4) }; debugger;`,
    check({ capture }) {
      const { g } = capture();
      equal(g.id('a', ['internal', 'buffer']), g.id('b', ['internal', 'buffer']));
      notEqual(g.id('a', ['internal', 'buffer']), g.id('c', ['internal', 'buffer']));
    },
  },
  {
    name: 'overridden iteration is not run, and a generator is not advanced',
    source: `let hits = 0;
      class Bag extends Map { entries() { hits++; } forEach() { hits++; } [Symbol.iterator]() { hits++; } get size() { return hits++; } }
      const v = { bag: new Bag().set('k', {}), numbers: (function* () { yield 7; })() };
      debugger;
      console.log('after', hits, v.numbers.next().value);`,
    check({ capture }) {
      const { g, printed } = capture();
      ok(g.id('bag', ['value', 0]));
      match(printed, /after 0 7/);
    },
  },
  {
    name: 'reads an object without a prototype, a key named __proto__, and a very sparse array',
    source: `const s = {}, bare = Object.create(null), sparse = []; bare['__proto__'] = s; sparse[4e9] = s;
      const v = { bare, sparse }; debugger;`,
    check({ capture }) {
      const { g } = capture();
      equal(g.id('bare', '__proto__'), g.id('sparse', 4e9));
    },
  },
  {
    name: 'the local variables may shadow the built-ins',
    source: `function f(Object, WeakMap, Reflect, JSON, globalThis) { const s = {}, v = [s, s]; debugger; return v; } f();`,
    check({ capture }) {
      equal(capture().g.objects.length, 2);
    },
  },
]);
