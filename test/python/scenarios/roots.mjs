import { deepEqual, equal, match, rejects } from 'node:assert/strict';
import { expression } from '../support/python-fixture.mjs';

export function roots(shared) {
  const capture = (...args) => shared.fixture.capture(...args);

  /** Builds the root request for a row of the Variables view, given a name or a pattern for each level. */
  async function rowRequest(scopeName, ...names) {
    const { client, frame } = shared.fixture;
    const scope = (await client.request('scopes', frame)).scopes.find(({ name }) => name === scopeName);
    const path = [];
    for (const wanted of names) {
      const { variablesReference } = path.at(-1) ?? scope;
      const { variables } = await client.request('variables', { variablesReference });
      path.push(variables.find(({ name }) => (wanted.test ? wanted.test(name) : name === wanted)));
    }
    return { kind: 'row', row: { origin: { kind: 'scope', scope }, path } };
  }

  it('lists the variables of a frame, and evaluates in the frame that is asked for', async () => {
    await shared.fixture.run(`
      top = 1
      class Account:
          def outer(self, mine):
              self.__secret = mine
              inner(2)
      def inner(a):
          b = [a]
          breakpoint()
          pass
      Account().outer([])`);
    const { debuggee, frame } = shared.fixture;
    deepEqual(
      (await capture([{ kind: 'locals' }])).roots.map(({ name }) => name),
      ['a', 'b'],
    );
    deepEqual(await debuggee.variableNames(frame), ['a', 'b', 'top', 'Account', 'inner']);
    equal((await capture(['[a + n for n in b] # "@LINE@"'])).value(0), '4');
    const outer = { ...frame, frameId: (await shared.fixture.stack())[1].id };
    const { snapshot } = await debuggee.capture(outer, ['mine', 'self.__secret'].map(expression), {
      maxObjects: 9,
    });
    deepEqual([snapshot.size, snapshot.head.location.line], [1, 5]);
  });

  it('reports a failed expression, and continues with the others if asked to', async () => {
    await shared.fixture.run('v = {}\nbreakpoint()');
    await rejects(capture(['nothing']), /Cannot evaluate nothing: NameError: name 'nothing' is not defined/);
    const failures = [];
    const g = await capture(['v', 'v["k"]', 'v +', '__import__("sys").exit(3)'], {
      onFailedRoot: ({ message }) => failures.push(/: (\w+)/.exec(message)[1]),
    });
    deepEqual([failures, g.object().type], [['KeyError', 'SyntaxError', 'SystemExit'], 'dict']);
  });

  it('runs an expression or a property once, and at later pauses only follows paths', async () => {
    await shared.fixture.run(`
      import collections
      hits = []
      class A:
          @property
          def p(self): hits.append("p"); return [1]
          def __getattr__(self, name): hits.append(name)
      v = A()
      v.items, v.counts = [[]], collections.defaultdict(list)
      breakpoint()
      v.counts.clear()
      breakpoint()`);
    const getter = { kind: 'getter', id: (await capture()).id(), key: 'p', name: 'v.p' };
    const requests = [
      getter,
      ...['v.items[-1]', 'v.p', 'v.absent', 'hits.append(1)', 'v.counts[1]'].map(expression),
    ];
    const first = await capture(requests);
    equal(first.value(0), '1');
    deepEqual((await capture(requests)).roots, first.roots);
    await shared.fixture.resume();
    const [getterRoot, path, ...refused] = (await capture(requests, { onFailedRoot() {} })).roots;
    deepEqual([getterRoot.unreadable, path], ['the getter was run at an earlier pause', first.roots[1]]);
    for (const { unreadable } of refused) match(unreadable, /may have side effects|KeyError/);
    equal(await shared.fixture.evaluate('hits, len(v.counts)'), "['p', 'p', 'absent', 1], 0");
  });

  it('graphs the object that a row shows, whatever its evaluateName', async () => {
    await shared.fixture.run(`
      import enum
      class Key:
          def __repr__(self): return "key"
      class Maker:
          @property
          def fresh(self): made.append([]); return made[-1]
      made, name, key = [], ["global"], Key()
      def f(name, members, by_key, maker, rows, number, colour):
          breakpoint()
          rows[1] = ["replaced"]
          breakpoint()
          pass
      f(["local"], {(1,)}, {Key(): [2]}, Maker(), [[n] for n in range(200)], 1.5, enum.IntEnum("C", "RED").RED)`);
    const cases = [
      [await rowRequest('Locals', 'name'), 'name'],
      [await rowRequest('Globals', 'name'), 'globals()["name"]'],
      [await rowRequest('Locals', 'members', /^\d+$/), '[*members][0]'],
      [await rowRequest('Locals', 'by_key', 'key'), '[*by_key.values()][0]'],
      [await rowRequest('Locals', 'maker', 'fresh'), 'made[-1]'],
      [await rowRequest('Locals', 'rows', 'more', '150'), 'rows[150]'],
      [await rowRequest('Globals', 'function variables', 'f'), 'f'],
      [await rowRequest('Locals', 'number'), 'number'],
      [await rowRequest('Locals', 'colour'), 'colour'],
      [await rowRequest('Locals', 'rows', '001'), 'rows[1]'],
    ];
    // debugpy runs a property to list its row: once in version 1.6, and twice in 1.8.
    const runs = await shared.fixture.evaluate('len(made)');
    for (let pause = 0; pause < 2; pause++) {
      if (pause > 0) await shared.fixture.resume();
      const [clicked, expected] = [
        await capture(cases.map(([request]) => request)),
        await capture(cases.map(([, path]) => path)),
      ];
      deepEqual(...[clicked, expected].map((g) => g.roots.map(({ ref, value }) => ref ?? value)));
      deepEqual(
        clicked.roots.map(({ name }) => name.replace(/\d{4,}/, 'N')),
        [
          'name',
          'globals()["name"]',
          'members.‹N›',
          'by_key.‹key›',
          'maker.fresh',
          'rows[150]',
          'f',
          'number',
          'colour',
          'rows[1]',
        ],
      );
    }
    equal(await shared.fixture.evaluate('len(made)'), runs);
    await rejects(capture([await rowRequest('Globals', 'function variables')]), /debugger's own grouping/);
  });
}
