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
  twins: number[][];
  /** The objects that may hold references which were not read. What lies beyond them is unknown. */
  unexplored: number[];
  /** From the second pause on. */
  changes?: { added: number[]; removed: number[]; changed: number[] };
}

export interface MatchJson {
  id: number;
  /** One for each way in, shortest first. */
  paths: string[];
}

const MAX_PATHS_PER_MATCH = 10;
/** The steps of one pause's whole paths. With no bound, the paths along a chain would grow as its square. */
export const MAX_TOTAL_STEPS = 1_000_000;
/** How many last steps are spelt of a path that no longer fits. */
const STEPS_WHEN_SHORTENED = 8;
/** The objects and fields that all detours together may pass. Each detour walks the whole graph. */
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

/** The objects that hold exactly this text, by ascending id. */
export function matchesOf(snapshot: Snapshot, text: string): MatchJson[] {
  let steps = MAX_TOTAL_STEPS;
  let detourWork = MAX_DETOUR_WORK;
  return Array.from(search(snapshot, text, { matchCase: true }).objects, (object) => {
    const ways = new RetainingPaths(snapshot, object, { detours: detourWork > 0 });
    if (ways.tookDetours) detourWork -= snapshot.size + snapshot.fieldCount;
    const paths: string[] = [];
    for (let way = 0; way < Math.min(ways.count, MAX_PATHS_PER_MATCH); way++) {
      const fits = ways.length(way) <= steps;
      if (fits) steps -= ways.length(way);
      paths.push(ways.path(way, fits ? Infinity : STEPS_WHEN_SHORTENED).expression);
    }
    return { id: snapshot.id(object), paths };
  });
}
