/** The library's functions, which graph a value of the calling program without a debugger. */
import { captureInProcess } from '../debuggers/javascript/in-process.ts';
import type { PauseJson } from '../graph/snapshot/pause-json.ts';
import { snapshotToJson } from '../graph/snapshot/snapshot-json.ts';
import type { Snapshot } from '../graph/snapshot/snapshot.ts';
import { viewToDot } from '../picture/dot/to-dot.ts';
import { wholeView } from '../picture/fold/view.ts';
import { DEFAULT_MAX_OBJECTS, MAX_OBJECTS_LIMIT } from '../probes/budget.ts';
import type { IdentityTable } from '../tables/identity-table.ts';

export interface SnapshotOptions {
  /** The name of the root. Default: `value`. */
  name?: string;
  /** The maximum number of objects to capture. Default: 100,000. */
  maxObjects?: number;
  /** Pass the same table to several calls to give an object the same id in each. By default, ids start from 1. */
  table?: IdentityTable;
}

/** Returns the objects reachable from `value` as plain data, without running their code or changing them. */
export function snapshot(value: unknown, options?: SnapshotOptions): PauseJson {
  return snapshotToJson(capture(value, options));
}

/** Returns the objects reachable from `value` as Graphviz DOT, with one vertex per object and one edge per reference. */
export function toDot(value: unknown, options?: SnapshotOptions): string {
  return viewToDot(wholeView(capture(value, options)));
}

function capture(value: unknown, options: SnapshotOptions = {}): Snapshot {
  const { name = 'value', maxObjects = DEFAULT_MAX_OBJECTS, table } = options;
  if (typeof name !== 'string') throw new TypeError('The option "name" must be a string.');
  if (!Number.isSafeInteger(maxObjects) || maxObjects < 1 || maxObjects > MAX_OBJECTS_LIMIT) {
    throw new RangeError(`The option "maxObjects" must be a whole number from 1 to ${MAX_OBJECTS_LIMIT}.`);
  }
  if (table !== undefined && typeof table.serial !== 'function') {
    throw new TypeError('The option "table" must be an IdentityTable.');
  }
  return captureInProcess(value, { name, maxObjects, table });
}
