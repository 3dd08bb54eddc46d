// Sharing, cycles, escaping of text, and error messages.
import { deepEqual, doesNotMatch, equal, match, notEqual, ok } from 'node:assert/strict';
import { describeCases } from './command-cases.mjs';

describeCases('the command on plain values', [
  {
    name: 'two references to one object share a box, and an equal copy has its own',
    source: `const a = { n: 1 }, v = { p: a, q: a, r: { n: 1 } }; debugger;`,
    check({ capture, draw }) {
      const { g } = capture();
      equal(g.objects.length, 3);
      equal(g.id('p'), g.id('q'));
      notEqual(g.id('p'), g.id('r'));
      const { vertices, edges } = draw();
      deepEqual([vertices, edges], [3, 3]);
    },
  },
  {
    name: 'a plain search tree shows its type, keys and nulls with no set-up',
    source: `class Tree { constructor(key, lo = null) { this.key = key; this.lo = lo; } }
      const v = new Tree(5, new Tree(2)); debugger;`,
    check({ capture }) {
      const { g } = capture();
      deepEqual(
        [g.object().type, g.value('key'), g.value('lo', 'key'), g.value('lo', 'lo')],
        ['Tree', '5', '2', 'null'],
      );
    },
  },
  {
    name: 'a map that is its own key and value',
    source: `const v = new Map(); v.set(v, v); debugger;`,
    check({ capture, draw }) {
      const { g } = capture();
      deepEqual([g.objects.length, g.id(['key', 0]), g.id(['value', 0])], [1, g.id(), g.id()]);
      equal(draw().edges, 2);
    },
  },
  {
    name: 'map keys and set members are objects too, and 1 is not "1"',
    source: `const k = {}, v = { m: new Map([[k, 0], [1, 0], ['1', 0]]), s: new Set([k, NaN]) }; debugger;`,
    check({ capture }) {
      const { g } = capture();
      equal(g.id('m', ['key', 0]), g.id('s', ['member', 0]));
      deepEqual(
        [g.value('m', ['key', 1]), g.value('m', ['key', 2]), g.value('s', ['member', 1])],
        ['1', '"1"', 'NaN'],
      );
    },
  },
  {
    name: 'several roots share one picture',
    source: `const s = {}, a = { s }, b = [s]; debugger;`,
    args: ['--expr', 'a', '--expr', 'b'],
    check({ capture }) {
      const { g } = capture();
      deepEqual([g.roots.map((root) => root.name), g.objects.length], [['a', 'b'], 3]);
    },
  },
  {
    name: 'a primitive root is a value, not an error',
    source: `const v = -0; debugger;`,
    check({ capture }) {
      const { g } = capture();
      deepEqual([g.value(), g.objects.length], ['-0', 0]);
    },
  },
  {
    name: 'capturing runs no getter or toString, and adds no property or global',
    source: `let hits = 0;
      const open = {}, v = Object.freeze({ open, get t() { return ++hits; }, toString() { return String(++hits); } });
      const globals = Reflect.ownKeys(globalThis).length;
      debugger;
      console.log('after', hits, Reflect.ownKeys(open).length, Reflect.ownKeys(globalThis).length - globals);`,
    check({ capture }) {
      const { g, printed } = capture();
      equal(g.field('t').kind, 'accessor');
      match(printed, /after 0 0 0/);
    },
  },
  {
    name: 'markup, quotes and backslashes are escaped',
    source: String.raw`const v = { '<td>': 'a<b && c>d', '{x|y}': '&amp;', 'dir\\': {}, 'say "hi"': {}, '!bang': 'D:\\Games\\New' }; debugger;`,
    check({ capture, draw }) {
      const { g } = capture();
      const { vertices, text } = draw();
      equal(vertices, 3);
      for (const piece of [
        '<td>',
        'a<b && c>d',
        '{x|y}',
        '&amp;',
        'dir\\',
        '"hi',
        '!bang',
        g.value('!bang'),
      ]) {
        ok(text.includes(piece), `${piece} is missing from ${text}`);
      }
    },
  },
  {
    name: 'a box with twenty rows is drawn whole',
    source: `const v = {}; for (let i = 0; i < 20; i++) v['a_rather_long_name_' + i] = { i }; debugger;`,
    check({ draw }) {
      const { vertices, edges, text } = draw();
      deepEqual([vertices, edges], [21, 20]);
      match(text, /a_rather_long_name_19/);
    },
  },
  {
    name: 'a huge string is shortened between characters',
    source: String.raw`const v = { s: 'x' + '\u{1F600}'.repeat(20000) }; debugger;`,
    check({ capture, draw }) {
      const value = capture().g.value('s');
      ok(value.length < 5000 && value.includes('…') && value.isWellFormed());
      doesNotMatch(value, /\\ud83d/i);
      equal(draw().vertices, 1);
    },
  },
  {
    name: 'a chain of 50,000 is captured whole, and a smaller budget marks where it cut',
    source: `let v = null; for (let i = 0; i < 50000; i++) v = { next: v }; debugger; console.log(typeof v);`,
    check({ capture }) {
      const whole = capture().g;
      deepEqual([whole.objects.length, whole.complete], [50000, true]);
      const cut = capture('--max-objects', '100').g;
      equal(cut.complete, false);
      ok(cut.objects.length <= 101 && cut.objects.some((object) => object.unopened || object.omitted));
    },
  },
  {
    name: 'the error for a misspelt expression names it',
    source: `const v = {}; debugger;`,
    args: ['--expr', 'vv'],
    check({ run }) {
      const { status, stderr } = run();
      equal(status, 1);
      match(stderr, /vv/);
    },
  },
  {
    name: 'the error for a program that never pauses explains how to pause',
    source: `const v = {};`,
    check({ run }) {
      const { status, stderr } = run();
      equal(status, 1);
      match(stderr, /debugger|--break/);
    },
  },
]);
