import { deepEqual, equal, match } from 'node:assert/strict';
import { duplicatesOf } from '../../src/graph/analysis/duplicates/duplicates.ts';
import { buildWith, clang, LIBCXX, LIBSTDCXX } from './cpp-builds.mjs';
import { asOneObject } from './as-one-object.mjs';
import { compile, fixture, pausedForAll, PausedProgram } from './support.mjs';

for (const [library, build] of Object.entries({ 'libstdc++': LIBSTDCXX, 'libc++': LIBCXX })) {
  describe(`C++ values that cannot be read completely, with ${library}`, () => {
    const shared = pausedForAll('unknowns.cpp', [], build);
    let g;
    before(async () => (g = await shared.program.capture('v')));

    it('marks a library type whose layout is unknown, or that has no reader', () => {
      match(g.object('list').unreadable, /lays it out in an unknown way/);
      match(g.object('numbers').unreadable, /no reader of its own/);
    });

    it('gives an opaque handle one marked box, and shows a numeric handle as a value', () => {
      deepEqual([g.id('sameHandle'), g.value('numbered')], [g.id('handle'), '0x3']);
      match(g.object('handle').unreadable, /does not define this type.*-fstandalone-debug/);
    });

    it('marks an object or a root with a pointer that it does not follow', async () => {
      match(g.object('erased').unreadable, /^data: it points at 0x\w+, but nothing says what type/);
      match((await shared.program.capture('v.anything')).field().unreadable, /nothing says what type/);
      match(g.object('either').unreadable, /^node: .* lies in a union/);
      match(g.object('slot', 'numbers').unreadable, /lies in a union/);
    });

    it('marks bytes in which a pointer is stored, and no others', () => {
      for (const steps of [['characters'], ['bytes', 'bytes']])
        match(g.object(...steps).unreadable, /bytes hold an address/);
      deepEqual([g.object('text').unreadable, g.object('data', 'bytes').unreadable], [undefined, undefined]);
    });

    it('reports no unreadable object as a duplicate', () => {
      const duplicatesOfId = (id) =>
        duplicatesOf(g.snapshot).members(duplicatesOf(g.snapshot).groupOf(g.snapshot.indexOf(id)));
      deepEqual([duplicatesOfId(g.id('list')).length, duplicatesOfId(g.id('erased')).length], [0, 0]);
    });

    it('marks an owned array, whose elements can be named', async () => {
      match(g.object('array').unreadable, /length is not known/);
      deepEqual(
        [g.value('array', 0, 'n'), (await shared.program.capture('v.array[2]->n')).value()],
        ['1', '3'],
      );
    });

    it('marks an object whose smart pointer has a deleter that holds a reference', () => {
      for (const name of ['pooled', 'lent']) match(g.object(name).unreadable, /deleter holds references/);
      deepEqual([g.value('pooled', 'node', 'n'), g.object('owned').unreadable], ['5', undefined]);
    });

    it('marks a std::function or an optional that is not initialised', async () => {
      const { roots, objects } = await shared.program.capture(['garbage', 'undecided']);
      match(objects[0].unreadable, /not be initialised|nothing can be read/);
      match(roots[1].unreadable, /none of its alternatives/);
    });

    it('never reads one lambda as another', async () => {
      const locals = asOneObject(await shared.program.capture(['bound', 'otherBound', 'first', 'second']));
      for (const [wrapper, kept] of [
        ['bound', 'first'],
        ['otherBound', 'second'],
      ]) {
        if (build === LIBCXX) equal(locals.id(wrapper, 'target', ['captured', kept]), locals.id(kept));
        else match(locals.object(wrapper, 'target').unreadable, /confuses its type/);
      }
    });
  });
}

async function captureOnce(name, build) {
  const program = await PausedProgram.start(fixture(name), [], undefined, build);
  try {
    return await program.capture('v');
  } finally {
    await program.stop();
  }
}

describe('C++ types that Clang only declares', () => {
  const source = fixture('undefined-types.cpp');
  const withLibrary = (...flags) => {
    const library = compile(source, buildWith(clang, '-DREMOTE_LIBRARY', '-shared', '-fPIC', ...flags));
    return captureOnce('undefined-types.cpp', buildWith(clang, '-fno-standalone-debug', library));
  };

  it('marks them with advice on how to build, but still reads std::string', async () => {
    const g = await withLibrary('-g0');
    for (const steps of [['member'], ['many'], ['derived', 'Remote']])
      match(g.object(...steps).unreadable, /does not define .*add -fstandalone-debug/);
    match(g.object('callback').unreadable, /type of what it holds cannot be found.*-g -O0/);
    deepEqual([g.id('pointer'), g.object('none').unreadable], [g.id('member'), undefined]);
    deepEqual(
      [g.value('name'), g.value('names', 1), g.value('counts', ['key', 0])],
      ['"name"', '"b"', '"a"'],
    );
  });

  it('reads them where a shared library defines them', async () => {
    const g = await withLibrary();
    deepEqual(
      [g.id('pointer'), g.names('many'), g.value('many', 1, 'number')],
      [g.id('member'), ['0', '1'], 'nullptr'],
    );
    deepEqual(g.names('derived'), ['number', 'own']);
    equal(g.id('callback', 'number'), g.id('derived', 'own'));
  });
});

describe('other layouts of the standard libraries', () => {
  const builds = {
    'libc++ as on Apple’s ARM machines': buildWith(
      clang,
      '-stdlib=libc++',
      '-D_LIBCPP_ABI_ALTERNATE_STRING_LAYOUT',
    ),
    'the debug mode of libstdc++': buildWith('g++', '-D_GLIBCXX_DEBUG'),
    'the old ABI of libstdc++': buildWith('g++', '-D_GLIBCXX_USE_CXX11_ABI=0'),
  };
  for (const [name, build] of Object.entries(builds)) {
    it(`reads ${name}`, async () => {
      const g = await captureOnce('layouts.cpp', build);
      deepEqual(
        [g.value('empty'), g.value('brief'), g.value('lengthy'), g.names('list'), g.value('list', 2)],
        ['u""', 'u"short"', `u"${'x'.repeat(200)}"`, ['0', '1', '2'], '3'],
      );
      equal(g.id('first'), g.id('list', 0));
    });
  }
});

describe('C atomics', () => {
  it('reads what they hold', async () => {
    const g = await captureOnce('atomics.c');
    deepEqual(
      [g.value('head', 'n'), g.value('name'), g.value('whole', 'n'), g.value('count')],
      ['1', '"name"', '2', '3'],
    );
  });
});
