import { deepEqual, equal, match, notEqual, ok } from 'node:assert/strict';
import { delveDebuggee } from '../../src/debuggers/delve/delve.ts';
import { analysisOf } from '../../src/graph/format/analysis-json.ts';
import { pausedForAll } from './support.mjs';

const [KEY, VALUE] = [
  ['key', 0],
  ['value', 0],
];

/** A map's entries as `[key, value]`, each the text of a value or the id of an object. */
function entriesOf({ fields }) {
  const keysAndValues = fields.map(({ value, ref }) => value ?? ref);
  return keysAndValues.flatMap((key, index) => (index % 2 === 0 ? [[key, keysAndValues[index + 1]]] : []));
}

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

describe('a Go module with a long path', () => {
  const shared = pausedForAll('shop/main.go');
  const capture = (roots, options) => shared.program.capture(roots, options);
  let item;
  before(async () => (item = (await capture('item')).id()));
  const assertAllLeadToItem = (g, paths) => {
    for (const path of paths) equal(g.id(...[path].flat()), item, JSON.stringify(path));
  };

  it('reads its named, generic and anonymous types with their edges', async () => {
    const g = await capture('v');
    assertAllLeadToItem(g, [
      ['Orders', 0, 'A'],
      ['ByName', VALUE, 'B'],
      ['Store', 'Item'],
      'Link',
      ['Items', 0],
      ['Index', VALUE],
      ['Queue', 0],
      ['Shelf', 1],
      'Raw',
      ['Pair', 'Value'],
      ['Nested', 'Key', 'Value', 0],
      ['Nested', 'Value', VALUE, 'Item'],
      ['Tree', 'Entry', 'Value'],
      ['Box', 'Content'],
      ['Anonymous', 0, 'Item'],
    ]);
    deepEqual(
      [g.object('Pair').type, g.object('Box').type],
      ['model.Pair[string,*model.Item]', 'store.v2.Box'],
    );
    const { cycles, unexplored } = analysisOf(g.snapshot);
    deepEqual([cycles, unexplored], [[[g.id('Tree'), g.id('Tree', 'Children')]], []]);
  });

  it('finds fields behind padding, and one that is named like an embedded method', async () => {
    const g = await capture('v');
    assertAllLeadToItem(g, [
      ['Padded', 1, 'Get'],
      ['Padded', 1, 'DB', 'Item'],
    ]);
    deepEqual([g.value('Padded', 1, 'Small'), g.value('Signals', 1, 'Ratio')], ['-3', '2']);
  });

  it('formats values of named types as Go does', async () => {
    const g = await capture('scalars');
    const values = (object) => object.fields.flatMap(({ value }) => value ?? []);
    deepEqual(values(g.object()), [
      'true',
      '0.1',
      '(1 + -2i)',
      '-1',
      'Shipped (3)',
      '4',
      'Minute (60000000000)',
      '18446744073709551615',
      '"é\\xff\\x00\\u200b😀"',
      'model.Marker{}',
      'model.Plain',
    ]);
    deepEqual(
      [values(g.object('Names')), values(g.object('Floats'))],
      [['"a"'], ['-0', '+Inf', 'NaN', '1e-9']],
    );
  });

  it('calls objects duplicates only if their types and values are equal', async () => {
    const items = await capture('items');
    deepEqual(analysisOf(items.snapshot).twins, [[items.id(0), items.id(1)]]);
    deepEqual([items.object(3).type, items.object(3).digest], ['model.Item', 'class-2']);
    const cells = await capture('cells');
    deepEqual(analysisOf(cells.snapshot).twins, [[cells.id(0), cells.id(1)]]);
  });

  it('reads maps of every size whole, in the order of their keys', async () => {
    const g = await capture('tables');
    for (let length = 0; length < 120; length++)
      deepEqual(
        entriesOf(g.object('Growing', length)),
        times(length, (n) => [`${n}`, `${-n - 1}`]),
      );
    deepEqual(
      entriesOf(g.object('Thinned')),
      times(2500, (n) => [`${2 * n}`, item]),
    );
    const { twins, unexplored } = analysisOf(g.snapshot);
    ok(twins.some((group) => group.includes(g.id('Up')) && group.includes(g.id('Down'))));
    deepEqual(unexplored, []);

    assertAllLeadToItem(g, [
      ['Large', KEY, 'Item'],
      ['Large', VALUE, 'Item'],
      ['Mixed', KEY, 'A'],
      ['Mixed', VALUE, 'Item'],
      ['NaN', VALUE],
    ]);
    deepEqual(entriesOf(g.object('Set')).flat(), ['"a"', '{}', '"b"', '{}']);
    deepEqual([g.value('Tagged', KEY, 'A'), g.value('Tagged', VALUE)], ['7', 'nil']);
  });

  it('follows references through the standard library', async () => {
    const g = await capture('std');
    assertAllLeadToItem(g, [
      ['Atomic', 'Content'],
      'Value',
      ['List', 'root', 'next', 'Value'],
      ['Context', 'val'],
      'Variable',
      ['Copy', 'A'],
    ]);
    deepEqual(entriesOf(g.object('Cache')), [
      [item, '"by pointer"'],
      ...times(298, (n) => [`${n + 2}`, item]),
    ]);
    deepEqual([g.names('Unused'), g.value('Err', 'err', 's')], [[], '"inner"']);
    deepEqual([g.names('Mutex', 'w'), analysisOf(g.snapshot).unexplored], [['state', 'sema'], []]);
  });

  it('formats a time to the nanosecond, with its zone', async () => {
    const g = await capture('std');
    equal(g.value('UTC'), 'time.Time(2024-02-29T12:30:00.0000015Z)');
    equal(g.value('Fixed'), 'time.Time(2024-02-29T11:00:00.0000015-01:30)');
    const [, now] = /^time\.Time\((.+Z) in Local\)$/.exec(g.value('Now'));
    ok(Math.abs(Date.parse(now) - Date.now()) < 24 * 3600 * 1000, now);
  });

  it('marks what it cannot read, and never leaves a closure looking empty', async () => {
    const g = await capture('doubtful');
    match(g.field('Raw').unreadable, /type of the value at 0x\w+ is not known/);
    match(g.field('Wild').unreadable, /nothing can be read/);
    match(g.object('Huge').unreadable, /only the start of these 80000 bytes/);
    match(g.object('Huge').summary, /^"é{256}"…$/);
    // Before Go 1.23, the debug information does not list captured variables.
    if (process.env.TOOLCHAIN === 'go' || g.names('Closure').length > 0) equal(g.id('Closure', 'item'), item);
    else match(g.object('Closure').unreadable, /captured/);
  });

  it('reads values that an expression computes, or says why it cannot', async () => {
    const g = await capture([
      'v.Shelf[1:]',
      'doubtful.Huge[2:6]',
      'doubtful.Huge[2:6000]',
      'main.maps',
      '[]byte("a")',
    ]);
    const [, short, long, func, bytes] = g.roots;
    deepEqual([g.names(), g.id(0), short.value, func.value], [['0'], item, '"éé"', 'main.maps']);
    ok(long.value.endsWith('é"…') && long.digest);
    match(bytes.unreadable, /no address/);
  });

  it('reads a slice that contains itself', async () => {
    const g = await capture('loop');
    equal(g.id('Value', 0), g.id('Value'));
  });

  it('sends Delve far fewer requests than a map has entries', async () => {
    let requests = 0;
    const { client } = shared.program;
    const counting = { type: 'go', request: (...request) => (requests++, client.request(...request)) };
    const g = await capture('tables.Thinned', { debuggee: delveDebuggee(counting) });
    equal(g.object().fields.length, 5000);
    ok(requests < 1000, `${requests} requests`);
  });

  it('reads memory as rows if Delve truncates its text', async () => {
    const { client } = shared.program;
    const request = (command, args) => client.request(command, { ...args, context: 'hover' });
    const cut = await capture('scalars', { debuggee: delveDebuggee({ type: 'go', request }) });
    const whole = await capture('scalars', { debuggee: delveDebuggee(client) });
    deepEqual(cut.objects, whole.objects);
  });

  it('marks the one object that a step has changed', async () => {
    const before = await capture(['v', 'std']);
    await shared.program.continue();
    const after = await capture(['v', 'std']);
    notEqual(after.value('Pair', 'Key'), before.value('Pair', 'Key'));
    deepEqual(analysisOf(after.snapshot, before.snapshot).changes, {
      added: [],
      removed: [],
      changed: [after.id('Pair')],
    });
  });
});
