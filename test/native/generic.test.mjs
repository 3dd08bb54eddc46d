import { deepEqual, equal, match, notEqual, rejects } from 'node:assert/strict';
import { IDENTITY_RULES } from '../../src/debuggers/generic/identities.ts';
import { createDebuggee } from '../../src/debuggers/registry.ts';
import { renewRoot } from '../../src/extension/live/graph-request.ts';
import { pausedForAll } from './support.mjs';

describe('the generic reader, against lldb-dap under an unknown debug type', () => {
  const shared = pausedForAll('chain.c', ['3']);
  let program, options;
  before(async () => {
    program = shared.program;
    program.frame = await program.frameAt(1);
    options = {
      debuggee: createDebuggee({ type: 'unheard-of', request: (...args) => program.client.request(...args) }),
    };
  });

  it('draws a bounded tree of a cycle, and says that sharing cannot be seen', async () => {
    const g = await program.capture('last', options);
    deepEqual([g.objects.length, g.complete, g.snapshot.head.language], [1000, false, 'other']);
    deepEqual([g.value('n'), g.value('first', 'next', 'next', 'n')], ['2', '2']);
    notEqual(g.id('first', 'next', 'next'), g.id());
    const refs = g.objects.flatMap(({ fields }) => fields.flatMap(({ ref }) => ref ?? []));
    equal(new Set(refs).size, refs.length);
    match(g.notes[0], /^Sharing cannot be seen with this debugger/);
  });

  it('graphs locals and rows, and finds a row again by its names', async () => {
    const small = { ...options, maxObjects: 20 };
    const { roots } = await program.capture({ kind: 'locals' }, small);
    equal(roots.find(({ name }) => name === 'count').value, '3');
    const row = await program.row('outer', 'n');
    const [once, again] = [await program.capture(row, small), await program.capture(row, small)];
    deepEqual([once.value('n'), again.value('n'), again.id()], ['1', '1', once.id()]);
  });

  it('asks for only the first elements of a long array', async () => {
    const g = await program.capture('numbers', { ...options, maxObjects: 10 });
    deepEqual([g.field(999).kind, g.object().fields.length, g.complete], ['element', 1000, false]);
  });

  it('reads twice as much for each Load more, whatever the setting', async () => {
    const sizeWith = async (budget) =>
      (await program.capture('last', { ...options, ...budget })).objects.length;
    equal(await sizeWith({ maxObjects: 200_000, timesLoadedMore: 1 }), 2000);
    equal(await sizeWith({ maxObjects: 10_000, timesLoadedMore: 1 }), 2000);
    equal(await sizeWith({ maxObjects: 150_000 }), 1500);
  });

  /** A copy of the frame object counts as the same frame in a later pause. */
  const atLaterPause = () => ({ ...options, frame: { ...program.frame } });

  it('runs an expression that may have side effects once, and keeps its result for the pause', async () => {
    const request = { kind: 'expression', expression: '++count' };
    equal((await program.capture(request, options)).value(), '4');
    equal((await program.capture([request, 'outer'], options)).value(), '4');
    await rejects(program.capture(request, atLaterPause()), /may have side effects/);
    equal((await program.capture('count', options)).value(), '4');
    await rejects(program.capture('nowhere', options), /Cannot evaluate nowhere/);
  });

  it('keeps a row under a watch with side effects for the pause, and runs the watch again only when asked', async () => {
    const expression = '(++outer.n.n, outer)';
    const { client, frame } = program;
    const top = await client.request('evaluate', { expression, frameId: frame.frameId, context: 'watch' });
    const { variables } = await client.request('variables', { variablesReference: top.variablesReference });
    const path = [{ ...top, name: expression, value: top.result }, variables[0]];
    const request = { kind: 'row', row: { origin: { kind: 'watch', expression }, path } };
    const valueOf = async (root) => (await program.capture(root, options)).value('n');
    deepEqual([await valueOf(request), await valueOf(request)], ['2', '2']);
    await rejects(valueOf(renewRoot(request, false)), /may have side effects/);
    const asked = renewRoot(request, true);
    deepEqual([await valueOf(asked), await valueOf(asked)], ['3', '3']);
    await rejects(program.capture(asked, atLaterPause()), /may have side effects/);
  });
});

describe('the identity of an adapter’s row', () => {
  it('is a pointer’s target and type, for CodeLLDB and cppdbg', () => {
    for (const { identify } of [IDENTITY_RULES.get('lldb'), IDENTITY_RULES.get('cppdbg')]) {
      const row = { type: 'Node *', value: '0x00a0', memoryReference: '0x00000A0' };
      deepEqual(identify(row), { key: '0xa0 Node', type: 'Node' });
      deepEqual(identify({ ...row, type: 'const struct Node * const', value: '{n:1}' }), identify(row));
      notEqual(identify({ ...row, type: 'Inner *' }).key, identify(row).key);
      for (const value of [{ memoryReference: '0x0' }, { type: 'const char *' }, { type: 'void *' }])
        equal(identify({ ...row, ...value }), null);
      for (const unidentifiable of [
        { type: 'Node' },
        { memoryReference: undefined },
        { memoryReference: '0x7ff0' },
      ])
        equal(identify({ ...row, ...unidentifiable }), undefined);
    }
  });

  it('is the object id, for Java', () => {
    const { identify } = IDENTITY_RULES.get('java');
    deepEqual(identify({ value: 'ArrayList@12 size=3' }), { key: 'object 12', type: 'ArrayList' });
    equal(identify({ value: 'Class (Order)@0x1f' }).key, 'object 0x1f');
    deepEqual(
      [identify({ value: 'int[3]@7' }).key, identify({ value: '"ada@12"' }), identify({ value: "'@'" })],
      ['object 7', null, undefined],
    );
  });
});
