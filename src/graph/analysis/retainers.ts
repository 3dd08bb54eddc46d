import type { Snapshot } from '../snapshot/snapshot.ts';
import { dominatorsOf } from './dominators.ts';
import { pathsOf } from './paths.ts';
import { caveatIfPartial, objectsWhere, type AnalysisResult } from './result.ts';
import { RetainingPaths, type RetainingPath } from './retaining-paths.ts';
import { unexploredOf } from './unexplored.ts';

export type { RetainingPath };

/** An object, or the index of a root. */
export type Dominator = { kind: 'object'; object: number } | { kind: 'root'; root: number };

export interface Retainers extends AnalysisResult {
  /** One for each way in, shortest first. None if only weak references lead to the object. */
  paths: RetainingPath[];
  /** How many ways in there are, listed or not. */
  pathCount: number;
  /** The nearest thing that every path goes through, if there is one. */
  dominator: Dominator | undefined;
  /** The other objects that go with it, since every path to them leads through it. Ascending. */
  retained: Uint32Array;
  /** The unexplored objects that may hold it too, or hold what goes with it. One that has no path itself adds none. */
  unexplored: Uint32Array;
}

/** Who keeps an object alive. `referencesOf` lists all its referrers, the weak ones too. */
export function retainersOf(
  snapshot: Snapshot,
  object: number,
  { maxPaths = 10, maxSteps = 1000 } = {},
): Retainers {
  const ways = new RetainingPaths(snapshot, object);
  const { order, immediate } = dominatorsOf(snapshot);
  const goesWithIt = new Uint8Array(immediate.length);
  for (const vertex of order.subarray(1)) {
    if (immediate[vertex] === object || goesWithIt[immediate[vertex]!]) goesWithIt[vertex] = 1;
  }
  return {
    paths: Array.from({ length: Math.min(ways.count, maxPaths) }, (_, way) => ways.path(way, maxSteps)),
    pathCount: ways.count,
    dominator: ownerAt(snapshot, immediate[object]!),
    retained: objectsWhere(snapshot, (other) => goesWithIt[other] === 1),
    unexplored: unexploredOf(snapshot).filter((other) => pathsOf(snapshot).depth(other) < Infinity),
    caveat: caveatIfPartial(snapshot, 'what was left out may hold this object too, or go with it'),
  };
}

function ownerAt({ size, head }: Snapshot, vertex: number): Dominator | undefined {
  if (vertex < 0 || vertex === size + head.roots.length) return undefined;
  return vertex < size ? { kind: 'object', object: vertex } : { kind: 'root', root: vertex - size };
}
