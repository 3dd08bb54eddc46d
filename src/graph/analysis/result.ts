import type { Snapshot } from '../snapshot/snapshot.ts';
import { canOpen, unexploredOf } from './unexplored.ts';

/** The base of every analysis result. Results refer to objects and fields by their indexes in the snapshot. */
export interface AnalysisResult {
  /** A sentence for the user, set when something that the capture left out may change the result. */
  caveat: string | undefined;
}

/** Warns of a partial capture, unless an object can still be opened: the list of unexplored objects then says so. */
export function caveatIfPartial(snapshot: Snapshot, consequence: string): string | undefined {
  const isAccountedFor =
    snapshot.head.complete || unexploredOf(snapshot).some((object) => canOpen(snapshot, object));
  return isAccountedFor ? undefined : `The capture is partial: ${consequence}.`;
}

/** The objects that pass the test, in ascending order. */
export function objectsWhere(snapshot: Snapshot, test: (object: number) => boolean): Uint32Array {
  const objects = new Uint32Array(snapshot.size);
  let count = 0;
  for (let object = 0; object < snapshot.size; object++) if (test(object)) objects[count++] = object;
  return objects.slice(0, count);
}

export function idsOf(snapshot: Snapshot, objects: ArrayLike<number>): number[] {
  return Array.from(objects, (object) => snapshot.id(object));
}
