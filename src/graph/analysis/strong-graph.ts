import { perSnapshot, NO_OBJECT } from '../snapshot/snapshot.ts';
import { bucketsOf, type Buckets } from './buckets.ts';

/**
 * The graph of strong references, as flat arrays for graph algorithms. Its vertices are the objects, then the roots,
 * then one super root. Its edges are the fields, then one from each root to its object, then one from the super root to
 * each root. So an object's vertex has the object's index, and a field's edge has the field's index.
 */
export interface StrongGraph {
  superRoot: number;
  /** The edges that leave vertex `v` are those from `starts[v]` up to `starts[v + 1]`. */
  starts: Uint32Array;
  sources: Uint32Array;
  /** The target is NO_OBJECT for a field or root that is weak or is not a reference. */
  targets: Int32Array;
  /** The edges that arrive at each vertex. */
  incoming: Buckets;
}

export const strongGraphOf = perSnapshot((snapshot): StrongGraph => {
  const { size, fieldCount } = snapshot;
  const { roots } = snapshot.head;
  const superRoot = size + roots.length;
  const starts = new Uint32Array(superRoot + 2);
  const targets = new Int32Array(fieldCount + 2 * roots.length);
  starts.set(snapshot.columns.fieldStarts);
  for (let field = 0; field < fieldCount; field++) targets[field] = snapshot.strongTarget(field);
  roots.forEach(({ ref, weak }, root) => {
    starts[size + root + 1] = fieldCount + root + 1;
    targets[fieldCount + root] = weak ? NO_OBJECT : snapshot.indexOf(ref);
    targets[fieldCount + roots.length + root] = size + root;
  });
  starts[superRoot + 1] = targets.length;
  const sources = new Uint32Array(targets.length);
  for (let vertex = 0; vertex <= superRoot; vertex++) {
    for (let edge = starts[vertex]!; edge < starts[vertex + 1]!; edge++) sources[edge] = vertex;
  }
  return { superRoot, starts, sources, targets, incoming: bucketsOf(targets, superRoot + 1) };
});
