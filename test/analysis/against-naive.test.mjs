import assert from 'node:assert/strict';
import fc from 'fast-check';
import { analysisOf, matchesOf } from '../../src/graph/format/analysis-json.ts';
import { idsOf } from '../../src/graph/analysis/result.ts';
import { retainersOf } from '../../src/graph/analysis/retainers.ts';
import { overlapOf } from '../../src/graph/analysis/overlap.ts';
import { checkProperty, toSnapshot, randomPauses } from '../support/small-pauses.mjs';
import * as naive from './naive.mjs';

describe('the analyses, compared with naive versions', () => {
  it('finds what is shared, the cycles, and what is unexplored', () => {
    checkProperty(randomPauses({ maxObjects: 14 }), (pause) => {
      const refs = naive.strongRefs([...pause.roots, ...pause.objects.flatMap(({ fields }) => fields)]);
      const { shared, cycles, unexplored } = analysisOf(toSnapshot(pause));
      assert.deepEqual(shared, naive.ascending(new Set(refs.filter((ref, at) => refs.indexOf(ref) < at))));
      assert.deepEqual(cycles, naive.cycles(pause));
      assert.deepEqual(unexplored, naive.unexplored(pause));
    });
  });

  it('finds the duplicates', () => {
    // Adding a copy of each object, with references to both originals and copies, makes deep duplicates common.
    const withCopies = fc.tuple(randomPauses(), fc.nat(4)).map(([pause, oddIndex]) => {
      const copies = pause.objects.map((object, at) => ({
        ...object,
        id: object.id + 100,
        type: at === oddIndex ? 'Odd' : object.type,
        fields: object.fields.map((field, n) =>
          field.ref && (at + n) % 4 ? { ...field, ref: field.ref + 100 } : field,
        ),
      }));
      return { ...pause, objects: [...pause.objects, ...copies] };
    });
    let groups = 0;
    checkProperty(withCopies, (pause) => {
      const { twins } = analysisOf(toSnapshot(pause));
      assert.deepEqual(twins, naive.duplicates(pause));
      groups += twins.length;
    });
    assert.ok(groups > 400);
  });

  it('finds the shortest path through each retaining reference', () => {
    checkProperty(randomPauses(), (pause) => {
      const snapshot = toSnapshot(pause);
      pause.objects.forEach(({ id }, object) => {
        const { paths, pathCount } = retainersOf(snapshot, object, { maxPaths: 4 });
        const lengths = naive.retainingPathLengths(pause, id);
        assert.equal(pathCount, lengths.length);
        assert.deepEqual(
          paths.map(({ length }) => length),
          lengths.slice(0, 4),
        );
        assert.equal(new Set(paths.map(({ expression }) => expression)).size, paths.length);
        for (const { root, fields } of paths) {
          assert.ok(!pause.roots[root].weak);
          let at = snapshot.indexOf(pause.roots[root].ref);
          for (const field of fields) {
            assert.ok(at !== object && snapshot.owner(field) === at && !snapshot.isWeak(field));
            at = snapshot.target(field);
          }
          assert.equal(at, object);
        }
      });
    });
  });

  it("finds an object's dominator and its retained objects", () => {
    checkProperty(randomPauses({ maxObjects: 14 }), (pause) => {
      const snapshot = toSnapshot(pause);
      pause.objects.forEach(({ id }, object) => {
        const { dominator, retained } = retainersOf(snapshot, object);
        const named =
          dominator?.kind === 'root'
            ? pause.roots[dominator.root].name
            : dominator && snapshot.id(dominator.object);
        assert.equal(named, naive.dominator(pause, id));
        assert.deepEqual(idsOf(snapshot, retained), naive.retainedBy(pause, id));
      });
    });
  });

  it('finds what two roots share', () => {
    checkProperty(randomPauses({ maxObjects: 14 }), (pause) => {
      const snapshot = toSnapshot(pause);
      const starts = [pause.roots[0].ref, pause.roots.at(-1).ref];
      const [first, second] = starts.map((ref) => naive.distances(pause, ref ? [ref] : []));
      const where = (test) => pause.objects.map(({ id }) => id).filter(test);
      const both = where((id) => first.has(id) && second.has(id));
      const entered = where((id) => first.has(id) !== second.has(id)).flatMap((id) =>
        naive.successors(pause, id),
      );
      const overlap = overlapOf(snapshot, 0, pause.roots.length - 1);
      assert.deepEqual(
        [overlap.onlyFirst, overlap.onlySecond, overlap.both, overlap.entryPoints].map((part) =>
          idsOf(snapshot, part),
        ),
        [
          where((id) => first.has(id) && !second.has(id)),
          where((id) => !first.has(id) && second.has(id)),
          both,
          both.filter((id) => starts.includes(id) || entered.includes(id)),
        ],
      );
    });
  });

  it('finds the objects that contain a text', () => {
    checkProperty(
      fc.tuple(randomPauses(), fc.constantFrom('1', '"1', '.5', 'a', 'b', 'Se', 'se', 'x', '2')),
      ([pause, text]) => {
        const textsOf = ({ type, summary, fields }) => [
          type,
          summary,
          ...fields.flatMap(({ name, value }) => [name, value]),
        ];
        const matching = pause.objects.filter((object) =>
          textsOf(object).some((candidate) => candidate?.includes(text)),
        );
        assert.deepEqual(
          matchesOf(toSnapshot(pause), text).map(({ id, paths }) => [id, paths.length]),
          matching.map(({ id }) => [id, Math.min(10, naive.retainingPathLengths(pause, id).length)]),
        );
      },
    );
  });
});
