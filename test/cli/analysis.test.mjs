// Identity across pauses, --analyze, --find, --no-values and saved captures.
import { deepEqual, doesNotMatch, equal, match, notEqual, ok } from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { sorted } from '../support/pause.mjs';
import { describeCases } from './command-cases.mjs';

describeCases('the command analysing a capture', [
  {
    name: 'an object keeps its id when it moves, and a new object gets a new id',
    source: `const v = [{ n: 1 }]; debugger; v.unshift({ n: 1 }); debugger;`,
    check({ capture }) {
      const [before, after] = capture().pauses;
      equal(after.id(1), before.id(0));
      ok(!before.byId.has(after.id(0)));
    },
  },
  {
    name: 'a mutated object is reported as changed, and a replaced one as added and removed',
    source: `const v = { edited: { n: 1 }, swapped: {}, kept: {} }; debugger; v.edited.n = 2; v.swapped = {}; debugger;`,
    check({ capture }) {
      const [before, after] = capture('--analyze').pauses;
      const { added, removed, changed } = after.analysis.changes;
      deepEqual([added, removed], [[after.id('swapped')], [before.id('swapped')]]);
      deepEqual(sorted(changed), sorted([after.id(), after.id('edited')]));
    },
  },
  {
    name: 'a diamond is sharing, and only a ring is a cycle',
    source: `const z = {}, a = {}, b = { a }; a.b = b; const v = { l: { z }, r: { z }, a }; debugger;`,
    check({ capture }) {
      const { g } = capture('--analyze');
      deepEqual(sorted(g.analysis.shared), sorted([g.id('l', 'z'), g.id('a')]));
      deepEqual(g.analysis.cycles.map(sorted), [sorted([g.id('a'), g.id('a', 'b')])]);
    },
  },
  {
    name: 'duplicates are equal at every depth, cycles included',
    source: `const ring = (n) => { const o = { n }; o.me = o; return o; };
      const v = { a: ring(1), b: ring(1), c: ring(2), d: { x: { y: 1 } }, e: { x: { y: '1' } } }; debugger;`,
    check({ capture }) {
      const { g } = capture('--analyze');
      deepEqual(g.analysis.twins.map(sorted), [sorted([g.id('a'), g.id('b')])]);
    },
  },
  {
    name: 'search finds a nested value once, with every path to it',
    source: `const t = { tag: 'needle' }, v = { a: [{ 'odd key': t }], c: t }; debugger;`,
    check({ capture }) {
      const { g } = capture('--find', 'needle');
      deepEqual(g.matches, [{ id: g.id('c'), paths: ['v.c', 'v.a[0]["odd key"]'] }]);
    },
  },
  {
    name: 'graphing keeps nothing alive',
    source: `require('node:v8').setFlagsFromString('--expose-gc');
      const gc = require('node:vm').runInNewContext('gc'), v = { child: {} }, watch = new WeakRef(v.child);
      debugger;
      v.child = null;
      setTimeout(() => { gc(); console.log('collected', watch.deref() === undefined); }, 50);`,
    check({ capture }) {
      match(capture().printed, /collected true/);
    },
  },
  {
    name: 'a saved file opens after being reformatted or re-encoded, and a truncated one is rejected',
    source: `const s = { name: 'Zoë' }, v = [s, s]; debugger; s.name = 'Åsa'; debugger;`,
    check({ run, call, folder }) {
      equal(run('--out', 'saved.idgraph').status, 0);
      const text = readFileSync(join(folder, 'saved.idgraph'), 'utf8');
      const reopen = (bytes) => {
        writeFileSync(join(folder, 'again.idgraph'), bytes);
        return call('again.idgraph', '--format', 'json');
      };
      const windows = `\uFEFF${JSON.stringify(JSON.parse(text), null, 2).replaceAll('\n', '\r\n')}`;
      for (const bytes of [text, windows, Buffer.from(windows, 'utf16le')]) {
        deepEqual(JSON.parse(reopen(bytes).stdout).pauses, JSON.parse(text).pauses);
      }
      const truncated = reopen(text.slice(0, text.length / 2));
      equal(truncated.status, 1);
      notEqual(truncated.stderr, '');
    },
  },
  {
    name: 'a saved file is drawn and analysed like a live run, and keeps its saved matches',
    source: `const s = { tag: 'first' }, v = [s, s]; debugger; s.tag = 'second'; debugger;`,
    check({ succeed, call, capture }) {
      succeed('--out', 'saved.idgraph', '--find', 'tag');
      equal(call('saved.idgraph', '--pause', '1').stdout, succeed('--pause', '1').stdout);
      const { pauses } = JSON.parse(call('saved.idgraph', '--analyze', '--format', 'json').stdout);
      deepEqual(pauses[1].analysis, capture('--analyze').pauses[1].analysis);
      deepEqual(pauses[0].matches, [{ id: 2, paths: ['v[0]', 'v[1]'] }]);
      equal(call('saved.idgraph', '--expr', 'v').status, 2);
    },
  },
  {
    name: 'every format can leave the values out',
    source: `const v = { key: 'hunter2', map: new Map([['hunter2', {}]]), boxed: Object('hunter2'), error: new Error('hunter2'), none: null }; debugger;`,
    check({ succeed }) {
      for (const format of ['dot', 'svg', 'html', 'json']) {
        const { stdout } = succeed(
          '--no-values',
          '--format',
          format,
          ...(format === 'json' ? ['--find', 'Object'] : []),
        );
        ok(!stdout.includes('hunter2') && stdout.includes('boxed'), format);
      }
      match(succeed('--format', 'html').stdout, /hunter2/);
    },
  },
  {
    name: 'a capture saved without values still reports changes and duplicates',
    source: `const long = 'x'.repeat(5000);
      const v = { a: { n: 1 }, b: { n: 2 }, text: [long + 'a'], keyed: new Map([['k', 1]]), day: new Date(0), same: { n: 7 } };
      debugger;
      v.a.n = 2; v.text[0] = long + 'b'; v.keyed.clear(); v.keyed.set('l', 1); v.day.setTime(1);
      debugger;`,
    check({ succeed, call, capture }) {
      succeed('--no-values', '--out', 'saved.idgraph');
      const { analysis } = JSON.parse(call('saved.idgraph', '--format', 'json', '--analyze').stdout)
        .pauses[1];
      const after = capture('--analyze').pauses[1];
      deepEqual(analysis, after.analysis);
      deepEqual(
        analysis.changes.changed,
        ['a', 'text', 'keyed', 'day'].map((name) => after.id(name)),
      );
      deepEqual(analysis.twins, [[after.id('a'), after.id('b')]]);
    },
  },
  {
    name: "without values, a failed expression's message is left out",
    source: `const v = { key: 'hunter2' }; debugger;`,
    args: ['--expr', 'v', '--expr', 'BigInt(v.key)', '--format', 'json'],
    check({ run }) {
      match(run().stderr, /hunter2/);
      const { status, stdout, stderr } = run('--no-values');
      equal(status, 1);
      match(stderr, /Cannot evaluate BigInt\(v\.key\)\..*without --no-values/);
      doesNotMatch(stdout + stderr, /hunter2/);
    },
  },
]);
