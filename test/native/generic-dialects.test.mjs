// cppdbg, CodeLLDB and Go's legacy adapter ship only inside their extensions, which the tests cannot install.
// So the real lldb-dap reads the program here, and its responses are rewritten in the formats that those adapters use.
import { deepEqual, equal, match, rejects } from 'node:assert/strict';
import { createDebuggee } from '../../src/debuggers/registry.ts';
import { pausedForAll } from './support.mjs';

describe('the generic reader, with the quirks of specific adapters', () => {
  const shared = pausedForAll('recursion.c');
  let program;
  before(async () => {
    ({ program } = shared);
    program.frame = await program.frameAt(3);
  });

  /** Presents lldb-dap as another debug type. An override gets a request's arguments and a function that sends it. */
  function asAdapter(type, overrides = {}, configuration) {
    const request = async (command, args) => {
      const send = (sent = args) => program.client.request(command, sent);
      return overrides[command]?.(args, send) ?? send();
    };
    return { debuggee: createDebuggee({ type, configuration, request }) };
  }

  /** Overrides `evaluate` for the adapters that do not report the number of elements. */
  const withoutCount = (result) => async (_, send) => ({
    ...(await send()),
    indexedVariables: undefined,
    result,
  });
  const allRows = async ({ variablesReference }, send) => (await send({ variablesReference })).variables;

  it("marks lldb-dap's own read errors, an opaque type and a truncated string", async () => {
    const g = await program.capture('odd', asAdapter('unheard-of'));
    deepEqual(g.field('wild', 'depth'), {
      kind: 'property',
      name: 'depth',
      unreadable: 'the debugger gave an error for it',
    });
    match(g.object('text').unreadable, /cut a text/);
    equal(g.object('opaque').unreadable, 'the debugger lists nothing in it');
  });

  it('marks a placeholder and a failed row, keeps a null and a bare string, and opens no lazy row', async () => {
    const leaves = [
      { value: '<optimized out>' },
      { value: '<not available>' },
      { value: '{...}' },
      { value: '' },
      { value: 'threw', presentationHint: { attributes: ['failedEvaluation'] } },
      { value: '<null>' },
      { value: '<b>', type: 'string' },
      { value: '', variablesReference: 9, presentationHint: { lazy: true } },
    ];
    const variables = () => ({
      variables: leaves.map((leaf, index) => ({ name: `[${index}]`, variablesReference: 0, ...leaf })),
    });
    const g = await program.capture('odd', asAdapter('unheard-of', { variables }));
    const { fields } = g.object();
    deepEqual(
      fields.map(({ unreadable }) => unreadable !== undefined),
      [true, true, true, true, true, false, false, false],
    );
    deepEqual([g.value(5), g.value(6), g.object(7).unopened], ['<null>', '<b>', true]);
  });

  it('treats a cppdbg result without a type as a failure', async () => {
    const evaluate = (_, send) =>
      send().catch(() => ({
        result: '-var-create: unable to create variable object',
        variablesReference: 0,
      }));
    const cppdbg = asAdapter('cppdbg', { evaluate });
    await rejects(program.capture('nowhere', cppdbg), /Cannot evaluate nowhere: -var-create: unable/);
    equal((await program.capture('squares[3]', cppdbg)).value(), '9');
  });

  it("reads through Natvis' [More...] rows, and counts what lies beyond the budget", async () => {
    const pages = new Map();
    /** The 120 squares, repeated to `length` elements, 50 to a page. */
    const natvis = (length) => ({
      evaluate: withoutCount(`{ size=${length} }`),
      async variables(args, send) {
        const { start, squares } = pages.get(args.variablesReference) ?? {
          start: 0,
          squares: await allRows(args, send),
        };
        const end = Math.min(start + 50, length);
        const variables = Array.from({ length: end - start }, (_, n) => ({
          ...squares[(start + n) % 120],
          name: `[${start + n}]`,
        }));
        pages.set(1e6 + end, { start: end, squares });
        if (end < length) variables.push({ name: '[More...]', value: '', variablesReference: 1e6 + end });
        return { variables: [...variables, { name: '[Raw View]', value: '', variablesReference: 1 }] };
      },
    });
    const whole = await program.capture('squares', asAdapter('cppdbg', natvis(120)));
    deepEqual(
      [whole.objects.length, whole.names().length, whole.value(119), whole.complete],
      [1, 120, '14161', true],
    );
    const cut = await program.capture('squares', { ...asAdapter('cppdbg', natvis(5000)), maxObjects: 10 });
    deepEqual([cut.names().length, cut.object().omitted, cut.complete], [1000, 4000, false]);
  });

  it("treats CodeLLDB's [timed out] row as truncation, and says when it cannot count the rest", async () => {
    const variables = async (args, send) => ({
      variables: [
        ...(await allRows(args, send)).slice(0, 70),
        { name: '[timed out]', value: '', variablesReference: 0 },
      ],
    });
    const counted = await program.capture(
      'squares',
      asAdapter('lldb', { variables, evaluate: withoutCount('size=120') }),
    );
    deepEqual([counted.names().at(-1), counted.object().omitted, counted.complete], ['69', 50, false]);
    match(counted.object().unreadable, /timed out/);
    const unknown = await program.capture(
      'squares',
      asAdapter('lldb', { variables, evaluate: withoutCount('{0, 1, ...}') }),
    );
    equal(unknown.object().omitted, 1);
    match(unknown.notes.at(-1), /more may be missing/);
  });

  it("walks Go's legacy adapter as a tree, and counts the elements that it drops", async () => {
    const variables = async (args, send) => ({ variables: (await allRows(args, send)).slice(0, 64) });
    for (const shown of ['<[]int> (length: 120, cap: 128)', '<[120]int>']) {
      const legacy = asAdapter(
        'go',
        { variables, evaluate: withoutCount(shown) },
        { debugAdapter: 'legacy' },
      );
      const g = await program.capture('squares', legacy);
      deepEqual([g.value(63), g.object().omitted, g.snapshot.head.language], ['3969', 56, 'other']);
      match(g.notes.join(' '), /^Sharing cannot be seen.*"dlv-dap"/);
    }
  });
});
