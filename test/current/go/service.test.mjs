import { deepEqual, equal, match, notEqual, ok } from 'node:assert/strict';
import { analysisOf } from '../../../src/graph/format/analysis-json.ts';
import { pausedForAll } from '../../native/support.mjs';

describe('a Go service on the current toolchain', () => {
  const shared = pausedForAll('service/main.go');
  let main, user;
  const capture = (roots, frame = main) => shared.program.capture(roots, { frame });
  before(async () => {
    main = await shared.program.frameAt(2);
    user = (await capture('user')).id();
  });

  it('makes a weak pointer a weak edge, and nil once its target is collected', async () => {
    const g = await capture('handles');
    deepEqual([g.id('Strong'), g.id('Weak'), g.field('Weak').weak], [user, user, true]);
    deepEqual([g.value('Collected'), g.value('Unset')], ['nil', 'nil']);
    ok(!analysisOf(g.snapshot).shared.includes(user));
  });

  it('resolves equal unique handles to one object', async () => {
    const g = await capture('handles');
    deepEqual([g.id('Same'), g.value('Same', 'Name')], [g.id('First'), '"Ada"']);
    equal(new Set([g.id('First'), g.id('Other'), user]).size, 3);
  });

  it('shows what closures share, and a cycle through one', async () => {
    const g = await capture('closures');
    equal(g.id('Increment', ['captured', 'count']), g.id('Read', ['captured', 'count']));
    deepEqual([g.id('Greet', 'receiver'), g.object('Greet').summary], [user, 'model.(*User).Greet-fm']);
    deepEqual(analysisOf(g.snapshot).cycles, [[g.id('Node'), g.id('Node', 'OnChange')]]);
  });

  it('distinguishes a struct or an array captured by value from one captured by reference', async () => {
    const g = await capture('closures');
    deepEqual([g.field('Increment', 'step').embedded, g.value('Increment', 'step', 1)], [true, '2']);
    deepEqual([g.field('Copy', 'copied').embedded, g.id('Copy', 'copied', 'Owner')], [true, user]);
    deepEqual([g.id('Refer', 'referred'), g.id('Referred', 'Owner')], [g.id('Referred'), user]);
  });

  it('does not guess the type of a pointer that generic code has captured', async () => {
    const g = await capture('closures');
    equal(g.id('Known', 'value'), user);
    match(g.field('Unknown', 'value').unreadable, /type of the value at 0x\w+ is not known/);
    deepEqual(analysisOf(g.snapshot).unexplored, [g.id('Unknown')]);
  });

  it('marks a timer and a ticker, whose deadline and function the runtime keeps', async () => {
    const g = await capture('timers');
    match(g.object(0).unreadable, /any function that it will call/);
    deepEqual(analysisOf(g.snapshot).unexplored, [g.id(0), g.id(1)]);
  });

  it('finds the concrete types in a frame of generic code', async () => {
    const g = await capture('stack', await shared.program.frameAt(1));
    deepEqual([g.object().type, g.id('Items', 0)], ['model.Stack[*model.User]', user]);
  });

  it('shows what a shallow and a deep copy of a request share', async () => {
    const [request, shallow, deep] = [
      await capture('request'),
      await capture('shallow'),
      await capture('deep'),
    ];
    deepEqual([shallow.id('Header'), shallow.id('URL')], [request.id('Header'), request.id('URL')]);
    notEqual(deep.id('Header'), request.id('Header'));
    deepEqual([deep.id('Body'), deep.id('ctx', 'Context', 'val')], [request.id('Body'), user]);
  });

  it('finds the duplicates in a JSON document', async () => {
    const g = await capture('document');
    const groupOfFirst = analysisOf(g.snapshot).twins.find((group) => group.includes(g.id(0)));
    deepEqual(groupOfFirst, [g.id(0), g.id(1)]);
  });

  it('reads the strings and groups that slog hides behind pointers', async () => {
    const g = await capture('group');
    deepEqual([g.value('Value', 0, 'Value'), g.value('Value', 1, 'Value', 'num')], ['"Ada"', '36']);
    equal(g.id('Value', 2, 'Value'), user);
  });

  it('reads a router, a template, a logger, a syntax tree and joined errors whole', async () => {
    for (const root of ['mux', 'page'])
      ok((await capture(root)).byId.has(user), `${root} does not lead to the user`);
    const file = await capture('file');
    equal(file.id('Decls', 0, 'Body', 'List', 0, 'X', 'Fun', 'Obj', 'Decl'), file.id('Decls', 0));
    const failure = await capture('failure');
    equal(failure.id('errs', 0), failure.id('errs', 1, 'Err'));
    const all = await capture(['mux', 'page', 'logger', 'file', 'failure', 'request']);
    deepEqual([all.complete, analysisOf(all.snapshot).unexplored], [true, []]);
  });
});
