import { NO_OBJECT, perSnapshot, type Snapshot } from '../snapshot/snapshot.ts';
import { spanningTreeOf, subtreesOf } from './spanning-tree.ts';

/** An object with more fields than this is not considered a node of a linked list. */
const MAX_LIST_NODE_FIELDS = 32;

/**
 * Finds the back pointers: references such as `parent` and `prev`, which lead from an object to one of its own
 * ancestors in the tree of shortest paths. They are found from the graph's shape, and never from the names of fields.
 */
export class BackPointers {
  private readonly isBackPointer: Uint8Array;
  private readonly strongCounts: Uint32Array;

  constructor(snapshot: Snapshot) {
    const { parents } = spanningTreeOf(snapshot);
    const subtrees = subtreesOf(snapshot);
    this.isBackPointer = new Uint8Array(snapshot.fieldCount);
    this.strongCounts = new Uint32Array(snapshot.size);
    const isDoublyLinked = (object: number): boolean => linksToOwnType(snapshot, object, parents[object]!);
    for (let object = 0; object < snapshot.size; object++) {
      for (let field = snapshot.firstField(object), end = snapshot.endField(object); field < end; field++) {
        const target = snapshot.target(field);
        if (target === NO_OBJECT || parents[target] === object) continue;
        // Shortest paths enter a doubly linked list from both ends. The two nodes at which they meet point at each
        // other, though neither is the other's ancestor.
        const isBack =
          subtrees.contains(target, object) ||
          (linksToOwnType(snapshot, target, object) && (isDoublyLinked(object) || isDoublyLinked(target)));
        if (!isBack) continue;
        this.isBackPointer[field] = 1;
        if (!snapshot.isWeak(field)) this.strongCounts[target]!++;
      }
    }
  }

  has(field: number): boolean {
    return this.isBackPointer[field] === 1;
  }

  /** How many strong back pointers lead to the object. */
  countStrongIn(object: number): number {
    return this.strongCounts[object]!;
  }
}

export const backPointersOf = perSnapshot((snapshot) => new BackPointers(snapshot));

/** Whether `object` refers to `other`, and the two have the same type. */
function linksToOwnType(snapshot: Snapshot, object: number, other: number): boolean {
  if (other === NO_OBJECT || snapshot.type(object) !== snapshot.type(other)) return false;
  const [start, end] = [snapshot.firstField(object), snapshot.endField(object)];
  if (end - start > MAX_LIST_NODE_FIELDS) return false;
  for (let field = start; field < end; field++) if (snapshot.target(field) === other) return true;
  return false;
}
