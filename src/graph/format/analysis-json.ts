/** Builds the `analysis` and `matches` that the command's `--analyze` and `--find` add to a pause. */
import { cyclesOf } from '../analysis/cycles.ts';
import { duplicatesOf } from '../analysis/duplicates/duplicates.ts';
import { idsOf, objectsWhere } from '../analysis/result.ts';
import { RetainingPaths } from '../analysis/retaining-paths.ts';
import { search } from '../analysis/search.ts';
import { sharingOf } from '../analysis/sharing.ts';
import { isUnexplored } from '../analysis/unexplored.ts';
import { changesBetween } from '../history/changes.ts';
import type { Snapshot } from '../snapshot/snapshot.ts';

/** Ids are ascending, and groups are in the order of their first ids. */
export interface AnalysisJson {
  shared: number[];
  cycles: number[][];
  /** The groups of duplicates. The key's name is part of the released format. */
  twins: number[][];
  /** The objects that may have references which were not read. What lies beyond them is unknown. */
  unexplored: number[];
  /** The first pause has no changes. */
  changes?: { added: number[]; removed: number[]; changed: number[] };
}

export interface MatchJson {
  id: number;
  /** Up to MAX_PATHS_PER_MATCH paths, one for each retaining reference, shortest first. */
  paths: string[];
}

const MAX_PATHS_PER_MATCH = 10;
/** The most steps in all the unshortened paths of a pause. Otherwise a long chain's output would be quadratic. */
export const MAX_TOTAL_STEPS = 1_000_000;
/** How many of its last steps a path keeps once that limit is reached. */
const STEPS_WHEN_SHORTENED = 8;
/**
 * A detour is a path to an object's referrer that avoids the object itself, and finding one takes a search of the
 * whole graph. Once these searches have visited this many objects and fields, paths that need a detour are left out.
 */
const MAX_DETOUR_WORK = 20_000_000;

export function analysisOf(snapshot: Snapshot, previous?: Snapshot): AnalysisJson {
  const sharing = sharingOf(snapshot);
  const ids = (objects: Uint32Array): number[] => idsOf(snapshot, objects);
  const analysis: AnalysisJson = {
    shared: ids(objectsWhere(snapshot, (object) => sharing.isShared(object))),
    cycles: Array.from(cyclesOf(snapshot), ids),
    twins: Array.from(duplicatesOf(snapshot), ids),
    unexplored: ids(objectsWhere(snapshot, (object) => isUnexplored(snapshot, object))),
  };
  if (!previous) return analysis;
  const { added, removed, changed } = changesBetween(previous, snapshot);
  return { ...analysis, changes: { added, removed, changed } };
}

/** The objects that contain this text, with matching case, by ascending id. */
export function matchesOf(snapshot: Snapshot, text: string): MatchJson[] {
  let stepsLeft = MAX_TOTAL_STEPS;
  let detourWorkLeft = MAX_DETOUR_WORK;
  return Array.from(search(snapshot, text, { matchCase: true }).objects, (object) => {
    const retainingPaths = new RetainingPaths(snapshot, object, { allowDetours: detourWorkLeft > 0 });
    if (retainingPaths.hasSearchedForDetours) detourWorkLeft -= snapshot.size + snapshot.fieldCount;
    const paths: string[] = [];
    for (let index = 0; index < Math.min(retainingPaths.count, MAX_PATHS_PER_MATCH); index++) {
      const fits = retainingPaths.length(index) <= stepsLeft;
      if (fits) stepsLeft -= retainingPaths.length(index);
      paths.push(retainingPaths.path(index, fits ? Infinity : STEPS_WHEN_SHORTENED).expression);
    }
    return { id: snapshot.id(object), paths };
  });
}
