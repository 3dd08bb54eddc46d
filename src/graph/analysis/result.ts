import type { Snapshot } from '../snapshot/snapshot.ts';
import { canOpen, unexploredOf } from './unexplored.ts';

/** An answer names objects and fields by their indexes in the snapshot that was asked. */
export interface AnalysisResult {
  /** Set when what the capture left out may change the answer: a sentence for the user. */
  caveat: string | undefined;
}

/** A cut is almost always marked on an object, and then the list of unexplored objects says more than this could. */
export function caveatIfPartial(snapshot: Snapshot, consequence: string): string | undefined {
  const isAccountedFor =
    snapshot.head.complete || unexploredOf(snapshot).some((object) => canOpen(snapshot, object));
  return isAccountedFor ? undefined : `The capture is partial: ${consequence}.`;
}

/** The objects that pass the test, ascending. */
export function objectsWhere(snapshot: Snapshot, test: (object: number) => boolean): Uint32Array {
  const objects = new Uint32Array(snapshot.size);
  let count = 0;
  for (let object = 0; object < snapshot.size; object++) if (test(object)) objects[count++] = object;
  return objects.slice(0, count);
}

export function idsOf(snapshot: Snapshot, objects: ArrayLike<number>): number[] {
  return Array.from(objects, (object) => snapshot.id(object));
}
