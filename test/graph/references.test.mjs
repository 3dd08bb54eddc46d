import fc from 'fast-check';
import assert from 'node:assert/strict';
import { referencesOf } from '../../src/graph/analysis/references.ts';
import { sharingOf } from '../../src/graph/analysis/sharing.ts';
import { snapshotToJson } from '../../src/graph/snapshot/snapshot-json.ts';
import { graph, object, snapshots } from '../support/graphs.mjs';

describe('references', () => {
  it('counts a root towards sharing, but not a weak reference', () => {
    const objects = [object(1, { a: 2, b: 3, c: { ref: 3, weak: true } }), object(2), object(3)];
    const sharing = sharingOf(graph(objects, { v: 1, w: 2 }));
    assert.deepEqual(
      [0, 1, 2].map((index) => sharing.isShared(index)),
      [false, true, false],
    );
  });

  it('agrees with a search of every field', () => {
    const agrees = (snapshot) => {
      const { roots, objects } = snapshotToJson(snapshot);
      const fields = objects.flatMap((listed) => listed.fields);
      const references = referencesOf(snapshot);
      const sharing = sharingOf(snapshot);
      assert.equal(referencesOf(snapshot), references);
      objects.forEach(({ id, fields: own }, index) => {
        const incoming = [...roots, ...fields].filter(({ ref }) => ref === id);
        assert.equal(references.inDegree(index), incoming.length);
        assert.equal(references.outDegree(index), own.filter(({ ref }) => ref).length);
        assert.equal(sharing.isShared(index), incoming.filter(({ weak }) => !weak).length > 1);
        assert.deepEqual(
          [...references.referrers(index)],
          fields.flatMap(({ ref }, at) => (ref === id ? [at] : [])),
        );
      });
    };
    fc.assert(fc.property(snapshots(), agrees), { seed: 1 });
  });
});
