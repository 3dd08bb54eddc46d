import assert from 'node:assert/strict';
import { captureInProcess } from '../../src/debuggers/javascript/in-process.ts';
import { analysisOf, matchesOf } from '../../src/graph/format/analysis-json.ts';

const capture = (value) => captureInProcess(value, { name: 'v', maxObjects: 100 });

describe('analyses of what a capture cannot see', () => {
  it('does not report objects with hidden state as duplicates', () => {
    function* count() {
      yield* [1, 2];
    }
    const makers = [
      (n) => [n].values(),
      (n) => new Set([n]).values(),
      (n) => new Intl.NumberFormat('en', { minimumIntegerDigits: n }),
      () => new Promise(() => undefined),
      () => count(),
    ];
    for (const make of makers) assert.deepEqual(analysisOf(capture([make(1), make(2)])).twins, [], `${make}`);
    const settled = [Promise.resolve(1), Promise.resolve(1)];
    // Once another test has turned async hooks on, Node writes an id on each promise.
    for (const promise of settled) for (const key of Reflect.ownKeys(promise)) delete promise[key];
    assert.deepEqual(analysisOf(capture(settled)).twins, [[2, 3]]);
  });

  it('describes a step through a shortened key, since no expression can name it', () => {
    const [{ paths }] = matchesOf(capture({ ['k'.repeat(2000)]: { needle: 1 } }), 'needle');
    assert.match(paths[0], /^v\.‹"k+…"›$/);
  });
});
