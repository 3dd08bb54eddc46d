import { pathsOf } from '../../graph/analysis/paths.ts';
import { objectsWhere } from '../../graph/analysis/result.ts';
import { search, type SearchResult } from '../../graph/analysis/search.ts';
import { NO_OBJECT, type Snapshot } from '../../graph/snapshot/snapshot.ts';

/** The table shows only this many steps at the end of a long path. */
export const STEPS_IN_TABLE = 8;

export interface Matches {
  /** The indices of the matching objects, in ascending order. */
  objects: Uint32Array;
  /** The same set as flags, indexed by object. */
  isMatch: Uint8Array;
  /** The text search's own hits. Undefined if the filter is a serial number. */
  found?: SearchResult;
}

/**
 * Finds the objects that match the table's filter. `#7` matches the object with that serial number. Other text is
 * matched, ignoring case, against an object's type, summary, field names and values, and the names of its referrers.
 */
export function matchObjects(snapshot: Snapshot, filter: string): Matches {
  const isMatch = new Uint8Array(snapshot.size);
  const addMatch = (object: number): unknown => object !== NO_OBJECT && (isMatch[object] = 1);
  const serial = /^#(\d+)$/.exec(filter);
  const found = serial ? undefined : search(snapshot, filter);
  if (serial) addMatch(snapshot.indexOf(Number(serial[1])));
  if (found) {
    const needle = filter.toLowerCase();
    const contains = (text: string | undefined): boolean => !!text?.toLowerCase().includes(needle);
    for (const { name, ref } of snapshot.head.roots) if (contains(name)) addMatch(snapshot.indexOf(ref));
    for (const object of found.objects) {
      addMatch(object);
      for (const hit of found.hitsIn(object)) if (hit.part === 'name') addMatch(snapshot.target(hit.field));
    }
    // Formatting every object's path is expensive, so paths are searched only if the filter looks like a path.
    const paths = /[.[]/.test(filter) ? pathsOf(snapshot) : undefined;
    for (const object of paths?.order ?? []) {
      if (!isMatch[object] && contains(paths?.expression(object, STEPS_IN_TABLE))) addMatch(object);
    }
  }
  return { objects: objectsWhere(snapshot, (object) => isMatch[object] === 1), isMatch, found };
}
