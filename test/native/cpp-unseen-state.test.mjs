import { deepEqual, equal, match, ok } from 'node:assert/strict';
import { analysisOf } from '../../src/graph/format/analysis-json.ts';
import { asOneObject } from './as-one-object.mjs';
import { LIBCXX, LIBSTDCXX } from './cpp-builds.mjs';
import { pausedForAll } from './support.mjs';

for (const [library, build] of Object.entries({ 'libstdc++': LIBSTDCXX, 'libc++': LIBCXX })) {
  describe(`C++ state that is easy to overlook, with ${library}`, () => {
    const shared = pausedForAll('unseen-state.cpp', [], build);
    let g;
    before(async () => (g = await shared.program.capture('v')));
    const duplicateGroupOf = (name) =>
      analysisOf(g.snapshot).twins.find((group) => group.includes(g.id(name)));

    it('marks a container whose comparator, hasher or allocator has state, and still lists it', () => {
      const policies = { ordered: /ByDistance/, hashed: /Seeded/, allocated: /InArena<int>/ };
      for (const [name, policy] of Object.entries(policies)) {
        match(g.object(name).unreadable, policy);
        equal(g.object(name).fields[0].value, '1');
      }
    });

    it('shows the comparator of a priority queue, if it has state', () => {
      deepEqual([g.id('queue', 'comp', 'distances'), g.names('plainQueue')], [g.id('distances'), []]);
    });

    it('marks an object whose shared_ptr owns more than its target', () => {
      for (const name of ['member', 'adoptedMember']) match(g.object(name).unreadable, /type Whole alive/);
      match(g.object('base').unreadable, /type Plain alive/);
    });

    it('marks no other container or shared_ptr', () => {
      const marked = ['ordered', 'hashed', 'allocated', 'member', 'adoptedMember', 'base'];
      deepEqual(new Set(analysisOf(g.snapshot).unexplored), new Set(marked.map((name) => g.id(name))));
    });

    it('compares the bytes of a char array beyond the first zero', () => {
      deepEqual(duplicateGroupOf('packet'), [g.id('packet'), g.id('samePacket')]);
    });

    it('distinguishes alternatives that are shown as the same text', () => {
      deepEqual(
        [duplicateGroupOf('wide'), duplicateGroupOf('absent')],
        [[g.id('wide'), g.id('sameWide')], undefined],
      );
    });

    it('lists the names of a structured binding among the local variables', async () => {
      const locals = asOneObject(await shared.program.capture({ kind: 'locals' }));
      equal(locals.id('node'), locals.id('v', 'descending', ['value', 0]));
      // Only GCC says on which line a binding to a pair is declared.
      if (build === LIBCXX) match(locals.field('position').unreadable, /may not be initialised yet/);
      else ok(!locals.names().includes('position'));
    });

    describe('at a later pause', () => {
      let frame;
      before(async () => {
        await shared.program.continue();
        frame = await shared.program.frameAt(1);
      });

      it('notices that a std::function holds another lambda', async () => {
        const after = await shared.program.capture('v', { frame });
        const { changed } = analysisOf(after.snapshot, g.snapshot).changes;
        deepEqual(new Set(changed), new Set([g.id('changed'), g.id('descending')]));
      });

      it('lists the structured binding of a loop', async () => {
        const locals = asOneObject(await shared.program.capture({ kind: 'locals' }, { frame }));
        equal(locals.id('each'), locals.id('v', 'descending', ['value', 0]));
      });

      it('reaches what a lambda has captured from the locals of its body', async () => {
        const locals = asOneObject(await shared.program.capture({ kind: 'locals' }));
        const steps = build === LIBCXX ? ['this', 'whole'] : ['whole'];
        equal(locals.id(...steps, 'part'), g.id('member', 'held'));
      });
    });
  });
}
