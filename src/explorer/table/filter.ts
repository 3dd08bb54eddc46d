import { pathsOf } from '../../graph/analysis/paths.ts';
import { objectsWhere } from '../../graph/analysis/result.ts';
import { search, type SearchResult } from '../../graph/analysis/search.ts';
import { NO_OBJECT, type Snapshot } from '../../graph/snapshot/snapshot.ts';

/** As many of a path's last steps as the table spells. */
export const STEPS_IN_TABLE = 8;

export interface Matches {
  /** Ascending. */
  objects: Uint32Array;
  /** By object. */
  isMatch: Uint8Array;
  /** Those that hold the text themselves. A serial number is not sought as text. */
  found?: SearchResult;
}

/**
 * The objects that a filter keeps. `#7` is the object with that serial number. Any text, in either case,
 * is sought in an object's type, summary, field names and values, and in the names of the references to it.
 */
export function matchObjects(snapshot: Snapshot, filter: string): Matches {
  const isMatch = new Uint8Array(snapshot.size);
  const mark = (object: number): unknown => object !== NO_OBJECT && (isMatch[object] = 1);
  const serial = /^#(\d+)$/.exec(filter);
  const found = serial ? undefined : search(snapshot, filter);
  if (serial) mark(snapshot.indexOf(Number(serial[1])));
  if (found) {
    const needle = filter.toLowerCase();
    const holds = (text: string | undefined): boolean => !!text?.toLowerCase().includes(needle);
    for (const { name, ref } of snapshot.head.roots) if (holds(name)) mark(snapshot.indexOf(ref));
    for (const object of found.objects) {
      mark(object);
      for (const hit of found.hitsIn(object)) if (hit.part === 'name') mark(snapshot.target(hit.field));
    }
    // Spelling every path is dear, so it is done only for what looks like one.
    const paths = /[.[]/.test(filter) ? pathsOf(snapshot) : undefined;
    for (const object of paths?.order ?? []) {
      if (!isMatch[object] && holds(paths?.expression(object, STEPS_IN_TABLE))) mark(object);
    }
  }
  return { objects: objectsWhere(snapshot, (object) => isMatch[object] === 1), isMatch, found };
}
