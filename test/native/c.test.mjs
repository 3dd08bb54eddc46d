import { deepEqual, equal, match, notEqual, ok, rejects } from 'node:assert/strict';
import { lldbDebuggee } from '../../src/debuggers/native/lldb.ts';
import { pausedForAll } from './support.mjs';

describe('C through lldb-dap', () => {
  const shared = pausedForAll('chain.c', ['12000']);
  let program, frame;
  before(async () => {
    program = shared.program;
    frame = await program.frameAt(1);
  });

  it('graphs the locals of a frame that is not the top one', async () => {
    const g = await program.capture({ kind: 'locals' }, { frame, maxObjects: 50 });
    const root = (name) => g.roots.find((root) => root.name === name);
    deepEqual([g.snapshot.head.language, g.location.line], ['c', 27]);
    // Of the two variables named `chain`, the inner one is meant.
    equal(root('chain').ref, root('last').ref);
    equal(g.byId.get(root('last').ref).fields[1].value, 'NULL');
    equal(root('counter').ref, root('count').ref);
    notEqual(root('outer').ref, root('inner').ref);
    equal(g.byId.get(root('outer').ref).fields[0].ref, root('inner').ref);
  });

  it('distinguishes the row of a shadowed variable from that of the inner variable', async () => {
    const { scopes } = await program.client.request('scopes', frame);
    const { variables } = await program.client.request('variables', scopes[0]);
    const rows = variables.filter(({ name }) => name.startsWith('chain'));
    const requests = rows.map((row) => ({
      kind: 'row',
      row: { origin: { kind: 'scope', scope: scopes[0] }, path: [row] },
    }));
    const g = await program.capture(requests, { frame, maxObjects: 5 });
    deepEqual(
      g.roots.map(({ ref }) => g.byId.get(ref).fields[0].value),
      ['0', '11999'],
    );
  });

  it('walks a long chain in few small requests, with progress', async () => {
    const sizes = [];
    const progress = [];
    const request = (...args) => (sizes.push(JSON.stringify(args).length), program.client.request(...args));
    const debuggee = lldbDebuggee({ type: 'lldb-dap', request });
    const g = await program.capture('last', { frame, debuggee, onProgress: (count) => progress.push(count) });
    deepEqual([g.objects.length, g.complete], [12_000, true]);
    ok(sizes.length < 200 && progress.length > 10, `${sizes.length} requests`);
    // A larger request may arrive in pieces, which makes lldb-dap 21 exit.
    ok(Math.max(...sizes) < 32_000, `a request of ${Math.max(...sizes)} bytes`);
    await debuggee.dispose();
  });

  it('previews the nearest objects first, with the ids that the full capture will have', async () => {
    const parts = [];
    const g = await program.capture('last->first', {
      frame,
      maxObjects: 2000,
      onPreview: ({ snapshot }) => parts.push(snapshot),
    });
    deepEqual(
      parts.map(({ size, head }) => [size, head.complete]),
      [
        [201, false],
        [1801, false],
      ],
    );
    deepEqual(
      [parts[0].head.roots, g.objects.length, g.objects.filter(({ omitted }) => omitted).length],
      [g.roots, 2000, 1],
    );
  });

  it('stops at the budget, marks where it stopped, and loads more from there', async () => {
    const g = await program.capture('last->first', { frame, maxObjects: 10 });
    const cut = g.objects.filter(({ omitted }) => omitted);
    deepEqual([g.objects.length, g.complete, cut.length], [10, false, 1]);
    const opened = await program.capture('last->first', { frame, maxObjects: 10, open: [cut[0].id] });
    deepEqual([opened.objects.length, opened.byId.get(cut[0].id).omitted], [10_010, undefined]);
    const numbers = await program.capture('numbers', { frame, maxObjects: 10 });
    deepEqual([numbers.object().fields.length, numbers.object().omitted], [1000, 9_999_000]);
  });

  it('can be cancelled, and the next capture works', async () => {
    const abort = new AbortController();
    await rejects(program.capture('last', { frame, signal: abort.signal, onProgress: () => abort.abort() }), {
      name: 'AbortError',
    });
    equal((await program.capture('count')).value(), '1');
  });

  it('marks a failed root and still captures the others', async () => {
    const failures = [];
    const g = await program.capture(['last', 'count'], {
      onFailedRoot: ({ message }) => failures.push(message),
    });
    deepEqual([g.roots[0].unreadable, g.roots[1].value], [failures[0], '1']);
  });

  it('falls back to a tree, and says why, if LLDB has no Python', async () => {
    // In the watch context the adapter runs no commands, so the script cannot be installed.
    const request = (command, args) =>
      program.client.request(command, args.context === 'repl' ? { ...args, context: 'watch' } : args);
    const g = await program.capture('outer', {
      frame,
      debuggee: lldbDebuggee({ type: 'lldb-dap', request }),
    });
    equal(g.value('n', 'n'), '1');
    match(g.notes.join(' '), /Sharing cannot be seen.*runs no Python/);
  });

  it('fails with a clear message if the program resumes during a capture', async () => {
    let stepped;
    const onProgress = () => (stepped ??= program.client.request('next', program.frame));
    await rejects(program.capture('last', { frame, onProgress }), /resumed before the capture was done/);
  });
});
