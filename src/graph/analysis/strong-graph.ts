import { perSnapshot, NO_OBJECT } from '../snapshot/snapshot.ts';
import { bucketsOf, type Buckets } from './buckets.ts';

/**
 * The strong references alone. Its vertices are the objects, then the roots, then a top that holds every root.
 * Its edges are the fields, then one from each root, then one to each root.
 */
export interface StrongGraph {
  top: number;
  /** The edges that leave vertex `v` are those from `starts[v]` up to `starts[v + 1]`. */
  starts: Uint32Array;
  sources: Uint32Array;
  /** NO_OBJECT for an edge that is no strong reference. */
  targets: Int32Array;
  /** The edges that arrive at each vertex. */
  incoming: Buckets;
}

export const strongGraphOf = perSnapshot((snapshot): StrongGraph => {
  const { size, fieldCount } = snapshot;
  const { roots } = snapshot.head;
  const top = size + roots.length;
  const starts = new Uint32Array(top + 2);
  const targets = new Int32Array(fieldCount + 2 * roots.length);
  starts.set(snapshot.columns.fieldStarts);
  for (let field = 0; field < fieldCount; field++)
    targets[field] = snapshot.isWeak(field) ? NO_OBJECT : snapshot.target(field);
  roots.forEach(({ ref, weak }, root) => {
    starts[size + root + 1] = fieldCount + root + 1;
    targets[fieldCount + root] = weak ? NO_OBJECT : snapshot.indexOf(ref);
    targets[fieldCount + roots.length + root] = size + root;
  });
  starts[top + 1] = targets.length;
  const sources = new Uint32Array(targets.length);
  for (let vertex = 0; vertex <= top; vertex++) {
    for (let edge = starts[vertex]!; edge < starts[vertex + 1]!; edge++) sources[edge] = vertex;
  }
  return { top, starts, sources, targets, incoming: bucketsOf(targets, top + 1) };
});
