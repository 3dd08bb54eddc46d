// The tests that every C++ standard library must pass, with any compiler and any LLDB.
import { deepEqual, equal, match, notEqual, ok } from 'node:assert/strict';
import { cyclesOf } from '../../src/graph/analysis/cycles.ts';
import { asOneObject } from './as-one-object.mjs';
import { pausedForAll } from './support.mjs';

/** Adds the tests to the enclosing `describe`. Returns the result of `pausedForAll`, for further tests. */
export function testStandardLibrary(build) {
  const shared = pausedForAll('library.cpp', [], build);
  let locals, g;
  before(async () => {
    locals = await shared.program.capture({ kind: 'locals' });
    g = asOneObject(locals);
  });
  const values = (...steps) => g.object(...steps).fields.map(({ value }) => value);
  const fieldsOfKind = (kind, ...steps) => g.object(...steps).fields.filter((field) => field.kind === kind);

  it('resolves a pointer to an element to that element’s own box', () => {
    const elements = [
      ['vector', 1],
      ['array', 1],
      ['deque', 1500],
      ['list', 1],
      ['forward', 0],
      ['map', ['value', 1]],
      ['multimap', ['value', 1]],
      ['hash', ['value', 0]],
      ['multihash', ['value', 0]],
      ['stack', 0],
      ['queue', 0],
      ['tuple', 2, 1],
    ];
    elements.forEach((steps, index) => equal(g.id('pointers', index), g.id('c', ...steps), steps[0]));
    deepEqual([g.id('inVariant'), g.id('inOptional')], [g.id('c', 'variant'), g.id('c', 'optional')]);
  });

  it('lists every container’s contents, and leaves nothing unread', () => {
    const contents = {
      set: ['1', undefined, '3'],
      multiset: ['"a"', '"b"', '"b"'],
      multiHashSet: ['7', '7'],
      heap: ['3', '1'],
      tuple: [undefined, '4', undefined],
      emptyMap: [],
      emptyHash: [],
      emptyDeque: [],
      emptyList: [],
    };
    for (const [name, expected] of Object.entries(contents)) deepEqual(values('c', name), expected, name);
    deepEqual(
      fieldsOfKind('key', 'c', 'map')
        .map(({ value }) => value)
        .join(''),
      '123456789',
    );
    deepEqual([g.value('c', 'wideList', 0, 'n'), g.value('c', 'wideMap', ['value', 0], 'n')], ['5', '6']);
    deepEqual([g.value('c', 'deque', 2047, 'n'), g.value('c', 'multihash', ['key', 0])], ['2047', '"a"']);
    deepEqual(
      [values('c', 'bits').length, g.value('c', 'bits', 64), g.value('c', 'bits', 65, 'value')],
      [130, 'false', 'true'],
    );
    deepEqual([g.id('h', 'atomic'), g.value('h', 'flag')], [g.id('item'), 'true']);
    const isUnread = (part) => part.unreadable || part.unopened || part.omitted;
    deepEqual(
      locals.objects.filter((object) => isUnread(object) || object.fields.some(isUnread)),
      [],
    );
  });

  it('links a span to the container that it views', () => {
    deepEqual(
      [g.id('c', 'span', 'array'), g.id('c', 'fixedSpan', 'array')],
      [g.id('c', 'vector'), g.id('c', 'array')],
    );
  });

  it('truncates a long container, and counts the omitted fields', async () => {
    const cut = await shared.program.capture('lengthy', { maxObjects: 200 });
    for (const { name } of cut.object().fields) {
      const { fields, omitted } = cut.object(name);
      ok(omitted > 0, name);
      equal(fields.length + omitted, name === 'map' ? 6000 : 3000, name);
    }
  });

  it('reads short, long and wide strings', () => {
    deepEqual(Object.fromEntries(g.object('s').fields.map(({ name, value }) => [name, value])), {
      empty: '""',
      brief: '"short"',
      full: `"${'f'.repeat(22)}"`,
      lengthy: `"${'x'.repeat(40)}"`,
      withNul: '"a\\u0000b"',
      wide: 'L"hé"',
      longWide: `L"${'é'.repeat(1000)}"…`,
      utf16: 'u"😀"',
      utf32: 'U"😀 and more"',
      view: '"hor"',
      path: '"/usr/share"',
    });
  });

  it('makes every kind of iterator an edge to its element', () => {
    const elements = {
      inVector: ['vector', 1],
      inSpan: ['vector', 1],
      inDeque: ['deque', 1500],
      inList: ['list', 1],
      inForward: ['forward', 0],
      inSet: ['set', 1],
      inHashSet: ['hashSet', 0],
      inBits: ['bits', 65],
      moving: ['list', 0],
      backInVector: ['vector', 1],
      backInArray: ['array', 1],
      backInList: ['list', 1],
      backInDeque: ['deque', 1023],
    };
    for (const [name, steps] of Object.entries(elements)) equal(g.id(name), g.id('c', ...steps), name);
    equal(g.id('inMap', 'second'), g.id('c', 'map', ['value', 1]));
    for (const name of ['inHash', 'inBucket']) equal(g.id(name, 'second'), g.id('c', 'hash', ['value', 0]));
    deepEqual(
      g
        .names('backInMap')
        .map((index) => g.value('backInMap', index, 'first'))
        .join(''),
      '987654321',
    );
  });

  it('invents no element for an end iterator or a dangling iterator', () => {
    deepEqual(values('ends'), Array(14).fill('end'));
    match(g.field('erased').unreadable, /may have been erased/);
  });

  it('follows an iterator without its container only where it cannot be an end', async () => {
    const alone = asOneObject(await shared.program.capture(['inList', 'inVector', 'inDeque->n', 'ends']));
    deepEqual(
      [alone.value('inList', 'n'), alone.value('inDeque->n'), alone.value('ends', 2)],
      ['20', '1500', 'end'],
    );
    match(alone.field('inVector').unreadable, /may be an end/);
    equal((await shared.program.capture('*inVector')).value('n'), '2');
  });

  it('finds the cycle through a lambda in a std::function', () => {
    deepEqual(g.object('dialog', 'onDone').fields, [
      { kind: 'captured', name: 'dialog', ref: g.id('dialog') },
    ]);
    const { snapshot } = locals;
    const groupOf = (id) => cyclesOf(snapshot).groupOf(snapshot.indexOf(id));
    equal(groupOf(g.id('dialog', 'onDone')), groupOf(g.id('dialog')));
    notEqual(groupOf(g.id('dialog')), groupOf(g.id('item')));
  });

  it('reads what each kind of function object has captured', () => {
    const targets = {
      item: [
        ['small', 'plain'],
        ['large', 'item'],
        ['functor', 'item'],
        ['keepsItem', 'kept'],
        ['nested', 'target', 'item'],
      ],
      counter: [
        ['byReference', 'counter'],
        ['wrapped', 'target'],
      ],
      dialog: [
        ['method', 'this'],
        ['keepsDialog', 'kept'],
        ['bound', 'argument 0'],
        ['boundMethod', 'argument 0'],
      ],
    };
    for (const [name, paths] of Object.entries(targets))
      for (const steps of paths)
        deepEqual([g.id('h', ...steps), g.field('h', ...steps).kind], [g.id(name), 'captured'], steps[0]);
    deepEqual(
      [
        g.value('h', 'none'),
        g.value('h', 'small', 'extra'),
        values('h', 'pointer'),
        values('h', 'boundMethod'),
      ],
      ['empty', '2', ['&seven()'], ['&Dialog::plus(int)', undefined, '_1']],
    );
    deepEqual(
      [g.object('h', 'small').summary, g.object('h', 'functor').summary],
      ['lambda in main', 'Counter'],
    );
    deepEqual(
      [g.id('inFunction'), g.id('lambda', ['captured', 'item'])],
      [g.id('h', 'functor'), g.id('item')],
    );
  });

  it('reads what a std::any holds', () => {
    deepEqual([g.value('h', 'nothing'), g.value('h', 'number', 'held')], ['empty', '5']);
    deepEqual(
      [g.id('h', 'smallAny', 'held'), g.id('h', 'largeAny', 'held', 0)],
      [g.id('item'), g.id('item')],
    );
  });

  return shared;
}
