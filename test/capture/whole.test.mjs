// A capture lists every kind of value and reference, and counts whatever the budget leaves out.
import { deepEqual, equal, match, notEqual, ok } from 'node:assert/strict';
import { describeInEachRuntime } from './support/runtimes.mjs';

describeInEachRuntime('a capture is complete', (pause, runtime) => {
  const capture = async (source, options) => (await pause(`${source}; debugger;`)).capture('v', options);

  it('formats every primitive as JavaScript does', async () => {
    const g = await capture(
      String.raw`const v = [0, -0, 1.5, 1e21, NaN, -Infinity, 10n, '1', 'a"\n\ud800', true, null, undefined, Symbol('s'), Symbol()]`,
    );
    deepEqual(
      g.object().fields.map(({ value }) => value),
      [
        '0',
        '-0',
        '1.5',
        '1e+21',
        'NaN',
        '-Infinity',
        '10n',
        '"1"',
        String.raw`"a\"\n\ud800"`,
        'true',
        'null',
        'undefined',
        'Symbol(s)',
        'Symbol()',
      ],
    );
  });

  it('reads primitives that JSON cannot carry from internal slots', async () => {
    const g = await capture(
      `const v = function () {}.bind(-0, NaN, 1n); v.p = [undefined, null, -0, NaN, 2n, Symbol('s')].map((x) => Promise.resolve(x))`,
    );
    deepEqual(
      [0, 1, 2, 3, 4, 5].map((index) => g.value('p', index, 'result')),
      ['undefined', 'null', '-0', 'NaN', '2n', 'Symbol(s)'],
    );
    equal(g.value('this'), '-0');
  });

  it('distinguishes values that have the same text', async () => {
    const g = await capture(
      `const long = 'x'.repeat(5000), s = Symbol('s'), v = [long + 'a', long + 'b', long + 'a', s, Symbol('s'), s]`,
    );
    const digests = g.object().fields.map(({ digest }) => digest);
    deepEqual(
      digests.map((digest) => digests.indexOf(digest)),
      [0, 1, 0, 3, 4, 3],
    );
  });

  it('summarises state that no field shows', async () => {
    const summaries = {
      'new Date(0)': '1970-01-01T00:00:00.000Z',
      'new Date(NaN)': 'Invalid Date',
      '/a\\/b/giu': '/a\\/b/giu',
      'new RangeError("too far")': 'too far',
      'Object("ab")': '"ab"',
      'Object(-0)': '-0',
      '(function* () {})()': 'suspended',
      'new Promise(() => {})': 'pending',
      'new Int16Array([1, -2, 3]).subarray(1)': 'length 2 from byte 2: -2, 3',
      'new Uint8Array([1, 255]).buffer': '2 bytes: 01 ff',
      'new DataView(new ArrayBuffer(8), 2)': '6 bytes from byte 2',
      'function named() {}': 'named',
      'class Shy { static get name() { throw 1; } }': 'class Shy',
      'new Array(5)': 'length 5',
      'Object.create(null)': 'null prototype',
    };
    const g = await capture(`const v = [${Object.keys(summaries)}]`);
    deepEqual(
      Object.values(summaries).map((_, index) => g.object(index).summary),
      Object.values(summaries),
    );
  });

  it('classifies an object by its real type, not by its prototype or class name', async () => {
    const g = await capture(`const s = {}, named = (() => { class Proxy { own = s; } return new Proxy(); })();
      const v = [Object.create(Map.prototype), Object.setPrototypeOf(new Map([[1, s]]), null), Object.create(Promise.prototype), named, s]`);
    deepEqual([g.names(0), g.names(2), g.object(0).unreadable], [[], [], undefined]);
    deepEqual([g.id(1, ['value', 0]), g.id(3, 'own')], [g.id(4), g.id(4)]);
  });

  it('lists the variables that a function uses, from every scope around it', async () => {
    const g = await capture(`const a = {}, b = {}, c = {}, keep = () => [a, b, c];
      class K { m() { return a; } static #p() { return b; } static p = K.#p; }
      const v = { inner: ((a) => () => [a, b])([]), method: K.prototype.m, hidden: K.p, template: () => \`c \${a}\`,
        declares() { let a; { var b; } return { c: 1, a, b }; /* c */ }, get: Object.getOwnPropertyDescriptor({ get x() { return c; } }, 'x').get }`);
    deepEqual(
      ['inner', 'method', 'hidden', 'template', 'declares', 'get'].map((name) => g.names(name)),
      [['a', 'b'], ['a'], ['b'], ['a'], [], ['c']],
    );
    notEqual(g.id('inner', 'a'), g.id('method', 'a'));
  });

  it('follows a chain of private fields, and reads an object whose constructor has not finished', async () => {
    const program = await pause(`class Link { #next; constructor(next) { this.#next = next; } }
      let chain = null; for (let n = 0; n < 300; n++) chain = new Link(chain);
      class Late { #early = chain; #pause = ((v) => { debugger; })(this); #late = 1; }
      new Late();`);
    const g = await program.capture('v');
    deepEqual([g.names(), g.objects.length], [['#early'], 301]);
  });

  it('keeps classes, prototypes, modules and the global object unopened until requested', async () => {
    const program = await pause(`const s = {}; class K { static #s = s; static open = s; }
      function Old() {} Old.prototype.method = () => s;
      const v = [K, Old, K.prototype, Map, Math, globalThis, Object.defineProperty({ s }, '__esModule', { value: true })]; debugger;`);
    const initial = await program.capture('v');
    deepEqual(
      [initial.objects.length, initial.objects.filter(({ unopened }) => unopened).length, initial.complete],
      [8, 7, true],
    );
    const opened = await program.capture('v', { open: [initial.id(0), initial.id(6)] });
    deepEqual([opened.id(0, '#s'), opened.id(0, 'open')], [opened.id(6, 's'), opened.id(6, 's')]);
    ok((await program.capture('K')).id('open'));
    const global = await program.capture('v', { open: [initial.id(5)] });
    equal(global.id(5, 'Map'), global.id(3));
  });

  it('counts what the budget leaves out, keeps edges to what it has, and loads more on request', async () => {
    const program = await pause(
      `const s = {}, v = { s, many: [...Array.from({ length: 30 }, () => ({})), s], map: new Map([[{}, {}], [s, 1]]) }; debugger;`,
    );
    const cut = await program.capture('v', { maxObjects: 10 });
    deepEqual(
      [cut.complete, cut.objects.length, cut.object('many').omitted, cut.object('map').omitted],
      [false, 10, 24, 2],
    );
    deepEqual([cut.id('many', 30), cut.id('map', ['key', 1])], [cut.id('s'), cut.id('s')]);
    const more = await program.capture('v', { maxObjects: 10, open: [cut.id('many'), cut.id('map')] });
    deepEqual([more.complete, more.objects.length, more.id('many', 0)], [true, 36, cut.id('many', 0)]);
  });

  it('reads no more of a huge array, map or string than the budget allows', async () => {
    const g = await capture(
      `const v = [new Array(3e6).fill(7), new Map(Array.from({ length: 1e5 }, (_, n) => [n, n])), 'y'.repeat(1e8)]`,
      { maxObjects: 100 },
    );
    deepEqual(
      [0, 1].map((index) => g.object(index).fields.length + g.object(index).omitted),
      [3e6, 2e5],
    );
    ok(g.object(0).fields.length <= 1000 && g.value(2).length < 2000);
  });

  if (runtime === 'chrome') {
    it('names DOM nodes, without the getters of a custom element', async () => {
      const program = await pause(`let hits = 0;
        customElements.define('x-y', class extends HTMLElement { get id() { return ++hits; } });
        const div = Object.assign(document.createElement('div'), { id: 'app', className: 'wide' }); div.data = {};
        const v = [div, new Text('hi'), document.createElement('x-y'), document, document.all]; debugger;`);
      const g = await program.capture('v');
      deepEqual(
        [0, 1, 2, 3].map((index) => g.object(index).summary),
        ['<div id="app" class="wide">', '#text "hi"', '<x-y>', '#document'],
      );
      deepEqual(
        [g.object(0).type, g.object(0).unopened, g.object(4).type],
        ['HTMLDivElement', true, 'HTMLAllCollection'],
      );
      equal(await program.evaluate('hits'), 0);
    });
  } else {
    it("keeps Node's own objects unopened", async () => {
      const g = await capture(
        `const fs = require('node:fs'), v = [fs, fs.readFile, process, setTimeout(() => {}), process.stdout, require, setTimeout, setInterval]`,
      );
      deepEqual(
        g.objects.filter(({ unopened }) => !unopened).map(({ id }) => id),
        [g.id()],
      );
      match(g.object(0).summary, /node:fs/);
    });

    it('works in a frame of a vm context, which has no `process`', async () => {
      const program = await pause(
        `require('node:vm').runInNewContext('class B { #k = s }; const s = {}, v = [new B(), () => s, new Proxy(s, {})]; debugger;')`,
      );
      const g = await program.capture('v');
      deepEqual([g.id(1, 's'), g.id(2, 'target')], [g.id(0, '#k'), g.id(0, '#k')]);
    });
  }
});
