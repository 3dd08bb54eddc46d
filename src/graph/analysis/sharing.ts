import { perSnapshot, type Snapshot } from '../snapshot/snapshot.ts';
import { backPointersOf, type BackPointers } from './back-pointers.ts';
import { referencesOf, type References } from './references.ts';

/** A value with at most this many objects is drawn whole. */
export const MAX_SMALL_GRAPH_SIZE = 64;

/** The one definition of "shared": two or more strong references lead to the object, from fields or from roots. */
export class Sharing {
  /** If `ignoredBackPointers` is given, back pointers do not count as references. */
  constructor(
    private readonly references: References,
    private readonly ignoredBackPointers?: BackPointers,
  ) {}

  countReferences(object: number): number {
    return this.references.strongInDegree(object) - (this.ignoredBackPointers?.countStrongIn(object) ?? 0);
  }

  isShared(object: number): boolean {
    return this.countReferences(object) >= 2;
  }
}

/** Sharing as the inspector, the chat tool and `--analyze` report it, with every strong reference counted. */
export const sharingOf = perSnapshot((snapshot) => new Sharing(referencesOf(snapshot)));

export const sharingWithoutBackPointersOf = perSnapshot(
  (snapshot) => new Sharing(referencesOf(snapshot), backPointersOf(snapshot)),
);

/**
 * Sharing as the picture colours it. In a small value back pointers count, since a wrong one is a bug worth seeing.
 * In a large value they do not, or every node of a tree with parent pointers would be coloured.
 */
export function drawnSharingOf(snapshot: Snapshot): Sharing {
  return snapshot.size <= MAX_SMALL_GRAPH_SIZE ? sharingOf(snapshot) : sharingWithoutBackPointersOf(snapshot);
}

export function isSharedOnlyByBackPointers(snapshot: Snapshot, object: number): boolean {
  return sharingOf(snapshot).isShared(object) && !sharingWithoutBackPointersOf(snapshot).isShared(object);
}
