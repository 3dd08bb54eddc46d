import { deepEqual, equal, match, notEqual, ok, rejects } from 'node:assert/strict';
import { staticTypeOf } from '../../src/debuggers/delve/type-names.ts';
import { pathsOf } from '../../src/graph/analysis/paths.ts';
import { fixture, pausedForAll, pauseLines } from './support.mjs';
import { isEvaluable } from '../support/evaluable.mjs';

describe('Go through Delve', () => {
  const shared = pausedForAll('kinds.go');
  let g, a;
  before(async () => {
    g = await shared.program.capture('v');
    a = g.id('First');
  });
  const assertAllLeadTo = (id, ...paths) =>
    deepEqual(
      paths.map((path) => g.id(...[path].flat())),
      paths.map(() => id),
    );

  it('identifies one object through named, unsafe, embedded and generic pointers', () => {
    assertAllLeadTo(
      a,
      'Named',
      'Raw',
      'Atomic',
      ['Promoting', 'Node'],
      ['Generic', 'Left'],
      ['Anonymous', 'P'],
      ['Double', 'value'],
    );
    notEqual(g.id('Twin'), a);
    deepEqual([g.snapshot.head.language, g.location.line], ['go', pauseLines(fixture('kinds.go'))[0]]);
  });

  it('shows nil as a value, and marks a wild pointer', () => {
    for (const name of ['Nil', 'NoAny', 'NoSlice', 'NoMap', 'NoQueue', 'NoFunc'])
      equal(g.value(name), 'nil', name);
    equal(g.value('TypedNil'), '(*main.Node)(nil)');
    match(g.field('Wild').unreadable, /wild pointer/);
  });

  it('resolves a pointer into a struct or an array to that field or element', () => {
    notEqual(g.id('Outer'), g.id('Inner'));
    deepEqual(
      [g.id('Inner'), g.id('Tail'), g.id('Double')],
      [g.id('Outer', 'In'), g.id('Outer', 'Tail'), g.id('Direct')],
    );
    assertAllLeadTo(g.id('Element'), ['Array', 2], ['Window', 1]);
  });

  it('draws an interface as an edge to its concrete value', () => {
    assertAllLeadTo(a, 'Any', 'Err', ['Boxed', 'Next']);
    deepEqual(
      [g.field('Boxed').embedded, g.value('Number'), g.value('Plain', 's')],
      [undefined, '5', '"plain"'],
    );
  });

  it('shows which slices share an array', () => {
    deepEqual(
      [g.id('Head', 'array'), g.id('One', 'array'), g.id('Window', 'array')],
      [g.id('Rest', 'array'), g.id('Two', 'array'), g.id('Array')],
    );
    deepEqual([g.names('Other'), g.names('Empty'), g.object('Head').summary], [['0'], [], 'len 1, cap 4']);
    equal(g.id('List', 0), a);
    notEqual(g.id('Head', 'array'), g.id('Prefix'));
    deepEqual([g.value('Marks', 0), g.value('Marks', 1)], ['{}', '{}']);
  });

  it('identifies a map through any variable, and reads keys and values of every kind', () => {
    assertAllLeadTo(g.id('ByName'), 'SameMap');
    const value = (position) => ['value', position];
    assertAllLeadTo(
      a,
      ['ByName', value(0)],
      ['ByName', value(1)],
      ['ByKey', value(0)],
      ['ByColour', value(0)],
      ['Many', value(149)],
      ['ByNode', ['key', 0]],
    );
    deepEqual(
      [g.value('ByKey', ['key', 0], 'B'), g.value('Structs', value(0), 'A'), g.value('ByNode', value(0))],
      ['2', '5', '4'],
    );
    deepEqual([g.value('Counts', ['key', 0]), g.names('EmptyMap')], ['"x"', []]);
  });

  it('lists a channel’s values in the order of receiving', () => {
    assertAllLeadTo(g.id('Queue'), 'SameQueue');
    deepEqual([g.id('Queue', 0), g.id('Queue', 1)], [a, g.id('Twin')]);
  });

  it('formats strings and numbers', () => {
    const expected = {
      Text: '"héllo {\\"x\\"}\\n"',
      Colour: 'Red (1)',
      Byte: '65',
      Ratio: '0.5',
    };
    for (const [name, value] of Object.entries(expected)) equal(g.value(name), value);
    deepEqual([g.object('Func').summary, g.object('Func').callable], ['main.main.func1', true]);
    match(g.value('Long'), /^"x+"…$/);
    notEqual(g.field('Long').digest, g.field('LongTwin').digest);
  });

  it('writes paths that Delve evaluates to the same objects', async () => {
    const paths = pathsOf(g.snapshot);
    const objects = [...paths.order].filter((object) => isEvaluable(paths, object));
    const { roots } = await shared.program.capture(objects.map((object) => paths.expression(object)));
    ok(objects.length > 30);
    deepEqual(
      roots.map(({ ref }) => ref),
      objects.map((object) => g.snapshot.id(object)),
    );
  });

  it('finds the value of a clicked row', async () => {
    const { program } = shared;
    const rows = [
      await program.row('v', '', 'Outer', '', 'In'),
      await program.row('v', '', 'ByKey', '[val 0]'),
    ];
    const { roots } = await program.capture(rows);
    deepEqual([roots[0].name, roots[0].ref, roots[1].ref], ['v.Outer.In', g.id('Inner'), a]);
  });

  it('calls no function, and says which values have no address', async () => {
    await rejects(shared.program.capture('a.Error()'), /would call a function of the program/);
    await rejects(shared.program.capture('call a.Error()'), /Cannot evaluate call a\.Error/);
    const computed = await shared.program.capture(['numbers[1:3]', 'calls']);
    deepEqual([computed.value(1), computed.roots[1].value], ['3', '0']);
    match(computed.notes.join(' '), /has no address/);
  });

  it('keeps the same ids at the next pause', async () => {
    await shared.program.continue();
    const later = await shared.program.capture('v');
    deepEqual([later.id('First'), later.value('First', 'N')], [a, '9']);
    match(later.notes[0], /only evidence/);
  });

  it('extracts the static type from the interface types that later versions of Delve report', () => {
    const types = [
      'error(*main.T)',
      'interface {}(func(int) (a, b))',
      'func(int) (a, b)',
      'groupReference<int,func()>',
      'main.T',
      '[]func()',
    ];
    deepEqual(types.map(staticTypeOf), ['error', 'interface {}', ...types.slice(2)]);
  });
});

describe('a Go value on a stack that grows', () => {
  const shared = pausedForAll('growing.go');

  it('keeps its ids, and can be followed, though it has moved', async () => {
    const { program } = shared;
    const before = await program.capture(['v', 'uintptr(v)']);
    const followed = { kind: 'followed', id: before.id('Next'), name: 'it' };
    await program.capture(followed);
    await program.continue();
    const after = await program.capture(['v', 'uintptr(v)', followed]);
    notEqual(after.roots[1].value, before.roots[1].value);
    deepEqual([after.objects, after.roots[2].ref], [before.objects, followed.id]);
  });
});

describe('a large Go value', () => {
  const shared = pausedForAll('chain.go', ['150']);
  let program, frame;
  before(async () => {
    program = shared.program;
    frame = await program.frameAt(1);
  });

  it('is cut at the budget, in a frame that is not the top one', async () => {
    const g = await program.capture({ kind: 'locals' }, { frame, maxObjects: 20 });
    const root = (name) => g.byId.get(g.roots.find((root) => root.name === name).ref);
    deepEqual(
      [g.objects.length, g.complete, g.location.line, root('chain').fields[0].value],
      [20, false, 28, '1'],
    );
    equal(root('numbers').fields.length + root('numbers').omitted, 10_000_000);
  });

  it('lists a map as far as the budget goes, and the rest when it is opened', async () => {
    const g = await program.capture('index', { frame, maxObjects: 101 });
    deepEqual([g.object().fields.length, g.object().omitted], [200, 100]);
    const opened = await program.capture('index', { frame, maxObjects: 101, open: [g.id()] });
    deepEqual([opened.object().fields.length, opened.objects.length, opened.complete], [300, 151, true]);
  });

  it('refuses a shadowed variable’s row, whose expression leads elsewhere', async () => {
    program.frame = frame;
    await rejects(program.capture(await program.row('(chain)')), /it is shadowed/);
  });

  it('can be cancelled', async () => {
    const abort = new AbortController();
    await rejects(
      program.capture('chain', { frame, signal: abort.signal, onProgress: () => abort.abort() }),
      { name: 'AbortError' },
    );
  });
});
