import { deepEqual, equal, match, notEqual, ok, rejects } from 'node:assert/strict';
import { pathsOf } from '../../src/graph/analysis/paths.ts';
import { fixture, pausedForAll, pauseLines } from './support.mjs';
import { isEvaluable } from '../support/evaluable.mjs';

describe('C++ through lldb-dap', () => {
  const shared = pausedForAll('kinds.cpp');
  let g, a;
  before(async () => {
    g = await shared.program.capture('v');
    a = g.id('first');
  });
  const assertAllReferTo = (id, ...paths) =>
    deepEqual(
      paths.map((path) => g.id(...[path].flat())),
      paths.map(() => id),
    );
  const values = (...steps) => g.object(...steps).fields.map(({ value }) => value);

  it('identifies one object through a reference, a typedef and const, and keeps a duplicate separate', () => {
    assertAllReferTo(a, 'reference', 'alias', ['inner', 'next']);
    notEqual(g.id('twin'), a);
    equal(g.snapshot.head.language, 'cpp');
    deepEqual(g.location, { file: fixture('kinds.cpp'), line: pauseLines(fixture('kinds.cpp'))[0] });
    equal(g.complete, true);
  });

  it('shows null as a value, and marks a wild pointer', () => {
    deepEqual([g.value('null'), g.value('noShared')], ['nullptr', 'nullptr']);
    match(g.field('wild').unreadable, /wild pointer.*0x10$/);
  });

  it('resolves a pointer into a struct or an array to that member or element', () => {
    notEqual(g.id('outer'), g.id('inner'));
    const parts = {
      inner: ['outer', 'in'],
      tail: ['outer', 'tail'],
      element: ['row', 2],
      cell: ['grid', 1, 0],
      inVector: ['nodes', 1],
      vectorPointer: ['nodes'],
      indirect: ['direct'],
    };
    for (const [pointer, part] of Object.entries(parts)) {
      equal(g.id(pointer), g.id(...part), pointer);
      deepEqual([g.field(pointer).embedded, g.field(...part).embedded], [undefined, true]);
    }
    deepEqual([g.value('tail', 'value'), g.id('indirect', 'value'), g.value('grid', 1, 1)], ['7', a, '0']);
  });

  it('resolves a pointer to a base class to the most derived object', () => {
    assertAllReferTo(g.id('both'), 'right');
    assertAllReferTo(g.id('square'), 'named');
    assertAllReferTo(g.id('diamond'), 'top', 'east');
    deepEqual(
      [g.names('both'), values('both')],
      [
        ['Left::id', 'Right::id', 'own'],
        ['1', '2', '3'],
      ],
    );
    deepEqual(
      [g.names('diamond'), values('diamond')],
      [
        ['top', 'west', 'east'],
        ['5', '6', '7'],
      ],
    );
    deepEqual([g.object('shape').type, values('shape')], ['Square', ['0', '"square"', '4']]);
  });

  it('makes a void pointer or a union’s pointer an edge only where one object can be meant', () => {
    assertAllReferTo(a, 'untyped', ['either', 'node']);
    match(g.value('ambiguous'), /^0x/);
    match(g.object().unreadable, /^ambiguous: it points at 0x\w+, but nothing says what type/);
    deepEqual([g.value('opaque'), g.value('number', 'node')], ['0x20', '0x1000']);
    ok(g.notes.some((note) => note.includes('which member of a union')));
  });

  it('formats numbers, enumerations, functions and strings', () => {
    const texts = {
      colour: 'green',
      flag: 'true',
      letter: "'a'",
      ratio: '0.5',
      tenth: '0.1',
      function: '&twice(int)',
      literal: '"plain"',
      label: '"tag"',
      text: '"héllo \\"x\\"\\n"',
      view: '"view"',
      none: 'nullopt',
    };
    for (const [name, value] of Object.entries(texts)) equal(g.value(name), value);
    deepEqual([values('bits'), values('textPointer')], [['5', '-2'], ['"pointed"']]);
    equal(g.value('longText'), `"${'x'.repeat(1000)}"…`);
    notEqual(g.field('longText').digest, g.field('longTwin').digest);
  });

  it('shows two char pointers sharing one buffer', () => {
    assertAllReferTo(g.id('buffer'), 'sameBuffer');
    deepEqual(values('buffer'), ['"mine"']);
  });

  it('resolves a char pointer to its array, to a part of it, or to a lone char', () => {
    assertAllReferTo(g.id('word'), 'wholeWord', ['midWord', 'array']);
    assertAllReferTo(g.id('initial'), 'toInitial');
    deepEqual(
      [g.value('midWord', 'value'), values('word'), values('toInitial')],
      ['"ole"', ['"whole"'], ["'i'"]],
    );
  });

  it('finds the dynamic type where LLDB cannot look its class up by name', () => {
    deepEqual(
      [g.object('holding').type, values('holding'), values('local')],
      ['Holding<std::string>', ['0', '""'], ['0', '8']],
    );
  });

  it('makes an iterator an edge to its element, and an end a value', () => {
    const elements = {
      inQueue: ['queue', 0],
      inNodes: ['nodes', 1],
      inForward: ['forward', 0],
      inDeque: ['deque', 200],
    };
    for (const [iterator, element] of Object.entries(elements)) assertAllReferTo(g.id(...element), iterator);
    deepEqual(
      [values('inDeque'), g.id('inMap', 'second'), g.value('mapEnd')],
      [['200'], g.id('twin'), 'end'],
    );
    equal(g.value('queueEnd'), 'end');
  });

  it('does not guess a flexible array’s length, or mistake a member pointer for null', () => {
    match(g.field('packet', 'bytes').unreadable, /length is not in its type/);
    equal(g.value('member'), 'member at offset 0');
  });

  it('leaves out locals that are declared later, and opens a library’s object only as a root', async () => {
    const { roots } = await shared.program.capture({ kind: 'locals' }, { maxObjects: 1 });
    deepEqual(
      ['v', 'later'].map((name) => roots.some((root) => root.name === name)),
      [true, false],
    );
    deepEqual(
      [g.object('lock').unopened, (await shared.program.capture('v.lock')).object().unopened],
      [true, undefined],
    );
  });

  it('evaluates each path that it writes back to the same object', async () => {
    const paths = pathsOf(g.snapshot);
    const objects = [...paths.order].filter((object) => isEvaluable(paths, object));
    const { roots } = await shared.program.capture([
      ...objects.map((object) => paths.expression(object)),
      'v',
    ]);
    ok(objects.length > 50);
    deepEqual(
      roots.slice(0, -1).map(({ ref }) => ref),
      objects.map((object) => g.snapshot.id(object)),
    );
  });

  it('makes a smart pointer an edge, and a weak one weak', () => {
    assertAllReferTo(g.id('shared'), 'sharedAgain', 'weak');
    assertAllReferTo(g.id('unique'), 'borrowed');
    deepEqual(
      [g.field('weak').weak, g.field('shared').weak, g.value('expired')],
      [true, undefined, 'expired'],
    );
  });

  it('shows containers as their elements, past the adapter’s limit', () => {
    assertAllReferTo(
      a,
      ['pointers', 699],
      ['list', 299],
      ['array', 0],
      ['listed', 0],
      ['pair', 'second'],
      ['tuple', 1],
      ['wrapped', 0],
      'some',
      'variant',
    );
    const counted = Array.from({ length: 300 }, (_, n) => String(n));
    deepEqual([values('deque'), values('set')], [counted.with(200, undefined), counted]);
    deepEqual(
      [values('flags'), values('forward')],
      [
        ['true', 'false'],
        [undefined, '2'],
      ],
    );
    deepEqual([g.value('map', ['key', 1]), g.object('map').type], ['"two"', 'std::map<std::string, Node *>']);
    assertAllReferTo(g.id('twin'), ['map', ['value', 1]], ['hash', ['value', 0], 'next'], ['otherTuple', 0]);
    equal(g.id('hash', ['key', 0]), a);
  });

  it('writes paths that the adapter’s own Watch evaluates', async () => {
    const paths = pathsOf(g.snapshot);
    const expected = {
      'v.outer': ['outer'],
      'v.row[1]': ['row', 1],
      'v.grid[0]': ['grid', 0],
      'v.nodes[0]': ['nodes', 0],
    };
    for (const [expression, steps] of Object.entries(expected)) {
      equal(paths.expression(g.snapshot.indexOf(g.id(...steps))), expression);
      await shared.program.client.request('evaluate', {
        ...shared.program.frame,
        expression,
        context: 'watch',
      });
    }
    const through = await shared.program.capture(['v.outer', 'v.vectorPointer']);
    const texts = through.objects.map(({ id }) =>
      pathsOf(through.snapshot).expression(through.snapshot.indexOf(id)),
    );
    for (const path of ['v.outer->in', 'v.outer->in.next', '(*v.vectorPointer)[1]'])
      ok(texts.includes(path), path);
  });

  it('finds the value of a clicked row, though its evaluateName is wrong', async () => {
    const { program } = shared;
    const rows = [
      ['v', 'pointers', '[3]'],
      ['v', 'map', '[1]', 'second'],
      ['v', 'outer', 'in'],
      ['v', 'shared', 'pointer'],
      ['v', 'named', 'Shape'],
      ['v', 'indirect', '*indirect'],
      ['v', 'bits', 'high'],
    ];
    const requests = [];
    for (const names of rows) requests.push(await program.row(...names));
    const { roots } = await program.capture([...requests, 'v']);
    deepEqual(
      roots.slice(0, -1).map(({ ref, value }) => ref ?? value),
      [a, g.id('twin'), g.id('inner'), g.id('shared'), g.id('square'), g.id('direct'), '-2'],
    );
    deepEqual(
      roots.slice(0, 3).map(({ name }) => name),
      ['v.pointers[3]', 'v.map[1].second', 'v.outer->in'],
    );
  });

  it('evaluates expressions, but none that would call a function or assign', async () => {
    const { roots } = await shared.program.capture([
      '*v.first',
      '(Node *)v.untyped',
      'v.pointers[5]',
      'v.shared->n',
      'a.n + 1',
      '&a',
    ]);
    deepEqual(
      roots.map(({ ref, value }) => ref ?? value),
      [a, a, a, '0', '2', a],
    );
    const operators = await shared.program.capture([
      '*v.shared',
      'v.map["two"]',
      '&(*v.vectorPointer)[1]',
      'v.element[0]',
    ]);
    deepEqual(
      operators.roots.map(({ ref }) => ref),
      [g.id('shared'), g.id('twin'), g.id('inVector'), g.id('element')],
    );
    await rejects(shared.program.capture('v.map["three"]'), /there is no key "three"/);
    await rejects(shared.program.capture('twice(2)'), /would call a function of the program/);
    await rejects(shared.program.capture('a.n = 4'), /would change the program/);
    await rejects(shared.program.capture('nowhere'), /Cannot evaluate nowhere: use of undeclared identifier/);
    await rejects(shared.program.capture('v.nodes[2]'), /Cannot evaluate v\.nodes\[2\]/);
    equal((await shared.program.capture('calls')).value(), '0');
  });

  it('keeps ids at the next pause, says that they are only evidence, and follows an object', async () => {
    await shared.program.capture('v');
    const followed = { kind: 'followed', id: a, name: 'it' };
    await shared.program.capture(followed);
    await shared.program.continue();
    const later = await shared.program.capture([followed, 'v']);
    deepEqual([later.roots[0], later.value('n')], [{ name: 'it', ref: a, weak: true }, '9']);
    equal(later.table, g.table);
    deepEqual(
      later.objects.map(({ id }) => id),
      g.objects.map(({ id }) => id),
    );
    match(later.notes.join(' '), /only evidence.*whether it has been freed/);
  });
});
