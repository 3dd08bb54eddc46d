// An answer of "none" is given only where everything was seen, and leaving the values out changes no answer.
import { deepEqual, doesNotMatch, equal, match } from 'node:assert/strict';
import { describeCases } from './workbench.mjs';

describeCases('honest answers', [
  {
    name: 'the analysis names what it could not look into, and nothing else',
    source: `const v = { plain: [{}], closed: require('fs') }; debugger;`,
    check({ capture }) {
      const { g } = capture('--analyze');
      deepEqual(g.analysis.unexplored, [g.id('closed')]);
    },
  },
  {
    name: 'two classes of one name have suffixes in the picture, and none in the JSON',
    source: `const load = () => class Money { cents = 5; }; const v = [new (load())(), new (load())()]; debugger;`,
    check({ succeed, capture }) {
      for (const format of ['svg', 'dot'])
        deepEqual(succeed('--format', format).stdout.match(/Money[^<]*/g), ['Money (1)', 'Money (2)']);
      equal(capture().g.object(1).type, 'Money');
    },
  },
  {
    name: 'a capture saved without values still knows what changed, and what is equal',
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
