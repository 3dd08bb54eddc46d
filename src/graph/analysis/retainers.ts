import type { Snapshot } from '../snapshot/snapshot.ts';
import { dominatorsOf } from './dominators.ts';
import { pathsOf } from './paths.ts';
import { caveatIfPartial, objectsWhere, type AnalysisResult } from './result.ts';
import { RetainingPaths, type RetainingPath } from './retaining-paths.ts';
import { unexploredOf } from './unexplored.ts';

/** The nearest object or root that every path to an object goes through. `root` is an index into the roots. */
export type Dominator = { kind: 'object'; object: number } | { kind: 'root'; root: number };

export interface Retainers extends AnalysisResult {
  /** One path for each retaining reference, shortest first. There are none if the object is only weakly reachable. */
  paths: RetainingPath[];
  /** How many retaining paths there are, including those beyond `maxPaths`. */
  pathCount: number;
  dominator: Dominator | undefined;
  /** The other objects that are reachable only through this object, in ascending order. */
  retained: Uint32Array;
  /** The strongly reachable unexplored objects. Any of them may also retain this object, or its retained objects. */
  unexplored: Uint32Array;
}

/** Finds what keeps an object alive, and what the object keeps alive. references.ts also lists weak referrers. */
export function retainersOf(
  snapshot: Snapshot,
  object: number,
  { maxPaths = 10, maxSteps = 1000 } = {},
): Retainers {
  const retainingPaths = new RetainingPaths(snapshot, object);
  const { order, immediate } = dominatorsOf(snapshot);
  const isRetained = new Uint8Array(immediate.length);
  for (const vertex of order.subarray(1)) {
    if (immediate[vertex] === object || isRetained[immediate[vertex]!]) isRetained[vertex] = 1;
  }
  return {
    paths: Array.from({ length: Math.min(retainingPaths.count, maxPaths) }, (_, index) =>
      retainingPaths.path(index, maxSteps),
    ),
    pathCount: retainingPaths.count,
    dominator: dominatorAt(snapshot, immediate[object]!),
    retained: objectsWhere(snapshot, (other) => isRetained[other] === 1),
    unexplored: unexploredOf(snapshot).filter((other) => pathsOf(snapshot).depth(other) < Infinity),
    caveat: caveatIfPartial(
      snapshot,
      'objects that were left out may also retain this one, or be retained by it',
    ),
  };
}

/** Converts a vertex of the strong graph. The super root does not count as a dominator. */
function dominatorAt({ size, head }: Snapshot, vertex: number): Dominator | undefined {
  if (vertex < 0 || vertex === size + head.roots.length) return undefined;
  return vertex < size ? { kind: 'object', object: vertex } : { kind: 'root', root: vertex - size };
}
