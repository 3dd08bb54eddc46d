import assert from 'node:assert/strict';
import { menuInfoOf } from '../../src/explorer/queries/menu.ts';
import { chain, graph, object } from '../support/graphs.mjs';
import { shallowCopy } from './samples.mjs';

describe('menuInfoOf', () => {
  const summarise = (snapshot, target) => {
    const { path, watchable, object } = menuInfoOf(snapshot, target);
    return [path, watchable, object?.id];
  };

  it('follows the reference that was clicked, not the shortest path', () => {
    const infoOf = (target) => summarise(shallowCopy(), target);
    assert.deepEqual(infoOf({ kind: 'object', id: 3 }), ['original.settings', true, 3]);
    assert.deepEqual(infoOf({ kind: 'field', id: 2, offset: 1 }), ['copy.settings', true, 3]);
    assert.deepEqual(infoOf({ kind: 'referrer', id: 2, offset: 1 }), ['copy.settings', true, 2]);
    assert.deepEqual(infoOf({ kind: 'field', id: 2, offset: 0 }), ['copy.name', true, undefined]);
    assert.deepEqual(infoOf({ kind: 'root', name: 'copy' }), ['copy', true, 2]);
    for (const missing of [
      { kind: 'field', id: 2, offset: 2 },
      { kind: 'object', id: 9 },
      { kind: 'root', name: 'x' },
    ])
      assert.deepEqual(infoOf(missing), [undefined, false, undefined]);
  });

  it('does not offer to watch a path that a debugger cannot evaluate', () => {
    assert.equal(menuInfoOf(chain(1002), { kind: 'object', id: 1002 }).watchable, false);
    assert.equal(
      menuInfoOf(graph([object(1)], { 'bays.‹0›': 1 }), { kind: 'object', id: 1 }).watchable,
      false,
    );
  });

  it('offers a source location only for a function that has code', () => {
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
