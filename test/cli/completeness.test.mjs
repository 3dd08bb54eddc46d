// State that is hard to read must be either captured or reported as unexplored, never silently left out.
import { deepEqual, equal, ok } from 'node:assert/strict';
import { describeCases } from './command-cases.mjs';

describeCases('the command on state that is hard to read', [
  {
    name: 'captures thousands of objects with private fields and closures',
    source: `class Account { #id; constructor(id) { this.#id = id; } }
      const v = Array.from({ length: 3000 }, (_, i) => ({ account: new Account(i), show: () => i })); debugger;`,
    check: ({ capture }) => equal(capture().g.value(2999, 'account', '#id'), '2999'),
  },
  {
    name: "captures in a class's static block, and lets the program continue",
    source: `class Registry { static { const v = { n: 1 }; debugger; } } console.log('end');`,
    check({ capture, call }) {
      equal(capture().g.value('n'), '1');
      // Node 20 does not list the block's variables, and the command must say so instead of showing none.
      const { stdout, stderr } = call('case.js', '--format', 'json');
      ok(stdout.includes('"name":"v"') || stderr.includes("variables of a class's static block"), stderr);
      ok(stderr.startsWith('end\n'));
    },
  },
  {
    name: 'reports built-in objects as duplicates only if it has read them completely',
    source: `const late = () => new DOMException('late', 'TimeoutError');
      const v = [new Blob(['yes']), new Blob(['no!']), late(), late(), new DOMException('stop', 'AbortError')]; debugger;`,
    check({ capture }) {
      const { g } = capture('--analyze');
      const duplicatesOf = (index) => g.analysis.twins.find((group) => group.includes(g.id(index)));
      deepEqual([0, 2, 4].map(duplicatesOf), [undefined, [g.id(2), g.id(3)], undefined]);
      ok(g.analysis.unexplored.includes(g.id(0)));
    },
  },
  {
    name: 'instances share an array that is on their prototype',
    source: `function Form() {} Form.prototype.errors = []; Form.prototype.fail = function () {};
      const v = [new Form(), new Form()]; debugger;`,
    check({ capture }) {
      const { g } = capture('--analyze');
      deepEqual([g.analysis.shared, g.objects.length], [[g.id(1, 'errors')], 4]);
    },
  },
  {
    name: 'an arrow function that uses `this` counts as unexplored',
    source: `class Panel { listener = () => this.paint(); paint() {} } const v = new Panel().listener; debugger;`,
    check({ capture }) {
      const { g } = capture('--analyze');
      deepEqual(g.analysis.unexplored, [g.id()]);
    },
  },
  {
    name: "a request's added properties are read when it is a local variable",
    source: `function handle(req) { req.user = {}; const order = { by: req.user }; debugger; return order; }
      handle(new (require('http').IncomingMessage)(new (require('net').Socket)()));`,
    args: [],
    check({ capture }) {
      const { g } = capture('--analyze');
      const request = g.byId.get(g.roots.find(({ name }) => name === 'req').ref);
      deepEqual(request.fields, [{ kind: 'property', name: 'user', ref: g.analysis.shared[0] }]);
    },
  },
  {
    name: 'the analysis lists exactly the objects that were not explored',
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
]);
