import { deepEqual, equal, match, notEqual, ok, rejects } from 'node:assert/strict';
import { pathsOf } from '../../src/graph/analysis/paths.ts';
import { asOneObject } from './as-one-object.mjs';
import { pausedForAll } from './support.mjs';
import { isEvaluable } from '../support/evaluable.mjs';

describe('Rust through lldb-dap', () => {
  const shared = pausedForAll('kinds.rs');
  let g, first;
  before(async () => {
    g = await shared.program.capture('v');
    first = g.id('first');
  });
  const values = (...steps) => g.object(...steps).fields.map(({ value }) => value);

  it('makes Rc, Arc, Box and references edges straight to their targets', () => {
    equal(g.snapshot.head.language, 'rust');
    const same = {
      first: 'borrowed',
      again: 'first',
      guard: 'locked',
      arc: 'same_arc',
      cell: 'same_cell',
      shared_text: 'same_text',
    };
    for (const [one, other] of Object.entries(same)) equal(g.id(one), g.id(other), one);
    notEqual(g.id('twin'), first);
    equal(g.id('boxed', 'value'), g.id('in_box'));
    deepEqual(
      [g.value('first', 'next', 'n'), values('cell'), values('locked')],
      ['2', ['3', '4'], ['9', '9']],
    );
  });

  it('marks weak pointers, and distinguishes an empty one from an expired one', () => {
    deepEqual(g.field('first', 'next', 'parent'), {
      kind: 'property',
      name: 'parent',
      ref: first,
      weak: true,
    });
    deepEqual([g.id('weak_arc'), g.field('weak_arc').weak], [g.id('arc'), true]);
    deepEqual([g.value('dead'), g.value('first', 'parent')], ['expired', 'Weak::new()']);
  });

  it('finds the object behind a trait object', () => {
    deepEqual(
      [g.id('shape'), g.id('rc_shape'), g.id('dyn_cell')],
      [g.id('in_box'), g.id('rc_point'), g.id('cell')],
    );
  });

  it('distinguishes a struct from its only field', () => {
    notEqual(g.id('wrapper'), g.id('wrapped'));
    equal(g.id('wrapper', 0), g.id('wrapped'));
  });

  it('shows only the active variant of an enum', () => {
    deepEqual(
      [g.object('tree').summary, g.object('tree', 'left').summary, values('tree', 'right')],
      ['Fork', 'Leaf', ['-3']],
    );
    deepEqual([g.object('result').summary, values('result')], ['Err', ['"bad"']]);
    const texts = { no_text: 'None', empty_text: 'Some("")', some_number: 'Some(-1)', colour: 'Green' };
    for (const [name, value] of Object.entries(texts)) equal(g.value(name), value);
  });

  it('formats strings and other values', () => {
    const texts = {
      text: '"héllo \\"x\\""',
      slice: '"part"',
      letter: "'é'",
      counter: '3',
      null: 'null',
      unit: '()',
    };
    for (const [name, value] of Object.entries(texts)) equal(g.value(name), value);
    equal(g.object('by_name').type, 'HashMap<String, Rc<Node>>');
    equal(g.object('grid').type, '[[&Point; 1]; 2]');
  });

  it('shows collections as their elements, and a slice as part of its vector', () => {
    deepEqual(
      [g.id('nodes', 299), g.id('linked', 0), g.id('pair', 1), values('ring'), values('set')],
      [first, first, first, ['1', '2', '3'], ['4']],
    );
    const fieldsOfKind = (map, kind) => g.object(map).fields.filter((field) => field.kind === kind);
    deepEqual(
      fieldsOfKind('sorted', 'key').map(({ value }) => Number(value)),
      [...Array(200).keys()],
    );
    equal(new Set(fieldsOfKind('by_name', 'key').map(({ value }) => value)).size, 20);
    ok(
      [...fieldsOfKind('sorted', 'value'), ...fieldsOfKind('by_name', 'value')].every(
        ({ ref }) => ref === first,
      ),
    );
    deepEqual([g.id('window', 0), g.id('window', 'array')], [g.id('points', 1), g.id('points')]);
  });

  it('describes paths, and finds a tuple’s field and a clicked row', async () => {
    const next = g.snapshot.indexOf(g.id('first', 'next'));
    deepEqual(
      [pathsOf(g.snapshot).expression(next), isEvaluable(pathsOf(g.snapshot), next)],
      ['v.first.next', false],
    );
    const { roots } = await shared.program.capture(['v.pair.1', await shared.program.row('v', 'again')]);
    deepEqual(
      roots.map(({ ref }) => ref),
      [first, first],
    );
  });

  it('follows a path through Rc, Option, cells and collections', async () => {
    const { roots } = await shared.program.capture([
      'v.nodes[1]',
      'v.by_name["k3"]',
      'v.sorted[&7]',
      '*v.again',
      'v.first.next.n',
      'v.cell.x',
    ]);
    deepEqual(
      roots.map(({ ref, value }) => ref ?? value),
      [first, first, first, first, '2', '3'],
    );
    await rejects(shared.program.capture('v.wrapper.0[0]'), /Cannot evaluate/);
  });

  it('pauses once at a line that a macro has split', () => rejects(shared.program.continue(), /It ended: 0/));
});

describe('Rust values behind erased types', () => {
  const shared = pausedForAll('unknowns.rs');
  let g;
  before(async () => (g = asOneObject(await shared.program.capture({ kind: 'locals' }))));

  it('reads a boxed closure’s captures, and a value behind Any', () => {
    deepEqual(g.object('dialog', 'on_done').fields, [
      { kind: 'captured', name: 'kept', ref: g.id('dialog') },
    ]);
    equal(g.id('anything', 0), g.id('dialog'));
  });

  it('marks what it cannot follow or cannot read completely', () => {
    match(g.field('error').unreadable, /type behind the trait object cannot be found/);
    match(g.field('packet').unreadable, /last field has no fixed size/);
    match(g.field('untyped').unreadable, /nothing says what type/);
    match(g.object('either').unreadable, /lies in a union/);
    match(g.object('rest').unreadable, /no reader of its own/);
  });
});
