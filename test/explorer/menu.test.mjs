import assert from 'node:assert/strict';
import { menuInfoOf } from '../../src/explorer/queries/menu.ts';
import { chain, graph, object } from '../support/graphs.mjs';
import { shallowCopy } from './samples.mjs';

describe("a context menu's facts", () => {
  const brief = (snapshot, subject) => {
    const { path, watchable, object } = menuInfoOf(snapshot, subject);
    return [path, watchable, object?.id];
  };

  it('follow the reference that was clicked, not the shortest one', () => {
    const of = (subject) => brief(shallowCopy(), subject);
    assert.deepEqual(of({ kind: 'object', id: 3 }), ['original.settings', true, 3]);
    assert.deepEqual(of({ kind: 'field', id: 2, offset: 1 }), ['copy.settings', true, 3]);
    assert.deepEqual(of({ kind: 'referrer', id: 2, offset: 1 }), ['copy.settings', true, 2]);
    assert.deepEqual(of({ kind: 'field', id: 2, offset: 0 }), ['copy.name', true, undefined]);
    assert.deepEqual(of({ kind: 'root', name: 'copy' }), ['copy', true, 2]);
    for (const gone of [
      { kind: 'field', id: 2, offset: 2 },
      { kind: 'object', id: 9 },
      { kind: 'root', name: 'x' },
    ])
      assert.deepEqual(of(gone), [undefined, false, undefined]);
  });

  it('offer no watch that a debugger cannot evaluate', () => {
    assert.equal(menuInfoOf(chain(1002), { kind: 'object', id: 1002 }).watchable, false);
    assert.equal(
      menuInfoOf(graph([object(1)], { 'bays.‹0›': 1 }), { kind: 'object', id: 1 }).watchable,
      false,
    );
  });

  it('offer a source only for a function that has code', () => {
    const hasSource = (language, type, callable) =>
      menuInfoOf(graph([object(1, {}, { type, callable })], { v: 1 }, { language }), {
        kind: 'object',
        id: 1,
      }).object.hasSource;
    assert.deepEqual(
      [
        hasSource('javascript', 'Function', true),
        hasSource('javascript', 'Object'),
        hasSource('python', 'method', true),
        hasSource('python', 'type', true),
      ],
      [true, false, true, false],
    );
  });
});
