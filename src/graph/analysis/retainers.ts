import type { Snapshot } from '../snapshot/snapshot.ts';
import { dominatorsOf } from './dominators.ts';
import { pathsOf } from './paths.ts';
import { limitIfPartial, objectsWhere, type Answer } from './result.ts';
import { WaysIn, type Path } from './retaining-paths.ts';
import { unexploredOf } from './unexplored.ts';

export type { Path };

/** An object, or the index of a root. */
export type Owner = { kind: 'object'; object: number } | { kind: 'root'; root: number };

export interface Holders extends Answer {
  /** One for each way in, shortest first. None if only weak references lead to the object. */
  paths: Path[];
  /** How many ways in there are, listed or not. */
  wayCount: number;
  /** The nearest thing that every path goes through, if there is one. */
  owner: Owner | undefined;
  /** The other objects that go with it, since every path to them leads through it. Ascending. */
  dependents: Uint32Array;
  /** The unexplored objects that may hold it too, or hold what goes with it. One that has no path itself adds none. */
  unexplored: Uint32Array;
}

/** Who keeps an object alive. `referencesOf` lists all its referrers, the weak ones too. */
export function holdersOf(
  snapshot: Snapshot,
  object: number,
  { maxPaths = 10, maxSteps = 1000 } = {},
): Holders {
  const ways = new WaysIn(snapshot, object);
  const { order, immediate } = dominatorsOf(snapshot);
  const goesWithIt = new Uint8Array(immediate.length);
  for (const vertex of order.subarray(1)) {
    if (immediate[vertex] === object || goesWithIt[immediate[vertex]!]) goesWithIt[vertex] = 1;
  }
  return {
    paths: Array.from({ length: Math.min(ways.count, maxPaths) }, (_, way) => ways.path(way, maxSteps)),
    wayCount: ways.count,
    owner: ownerAt(snapshot, immediate[object]!),
    dependents: objectsWhere(snapshot, (other) => goesWithIt[other] === 1),
    unexplored: unexploredOf(snapshot).filter((other) => pathsOf(snapshot).depth(other) < Infinity),
    limit: limitIfPartial(snapshot, 'what was left out may hold this object too, or go with it'),
  };
}

function ownerAt({ size, head }: Snapshot, vertex: number): Owner | undefined {
  if (vertex < 0 || vertex === size + head.roots.length) return undefined;
  return vertex < size ? { kind: 'object', object: vertex } : { kind: 'root', root: vertex - size };
}
