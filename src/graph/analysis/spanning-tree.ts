import { NO_OBJECT, perSnapshot, type Snapshot } from '../snapshot/snapshot.ts';

/** The breadth-first spanning forest from a snapshot's roots. All arrays but `order` are indexed by object. */
export interface SpanningTree {
  /** The strongly reachable objects, nearest first, and then those that need a weak reference or a weak root. */
  order: Uint32Array;
  /** How many of the objects in `order` are strongly reachable. */
  strongCount: number;
  /** The parent is NO_OBJECT for a root's own object, and for an unreachable object. */
  parents: Int32Array;
  /** The field of the parent that refers to the object. */
  fields: Uint32Array;
  /** The number of steps from the root, or -1 if the object is not strongly reachable. */
  depths: Int32Array;
  /** The index of the root that the object's path starts at, or -1. */
  roots: Int32Array;
}

export const spanningTreeOf = perSnapshot((snapshot) => buildSpanningTree(snapshot));

/** The search does not follow the fields of `deadEnd`, nor any field that is set in `excludedFields`. */
export function buildSpanningTree(
  snapshot: Snapshot,
  deadEnd = NO_OBJECT,
  excludedFields?: Uint8Array,
): SpanningTree {
  const order = new Uint32Array(snapshot.size);
  const fields = new Uint32Array(snapshot.size);
  const parents = new Int32Array(snapshot.size).fill(NO_OBJECT);
  const depths = new Int32Array(snapshot.size).fill(-1);
  const roots = new Int32Array(snapshot.size).fill(-1);
  let count = 0;
  const walk = (strongOnly: boolean): void => {
    snapshot.head.roots.forEach(({ ref, weak }, root) => {
      const object = snapshot.indexOf(ref);
      if (object === NO_OBJECT || roots[object]! >= 0 || (strongOnly && weak)) return;
      roots[object] = root;
      if (strongOnly) depths[object] = 0;
      order[count++] = object;
    });
    for (let next = 0; next < count && count < snapshot.size; next++) {
      const object = order[next]!;
      if (object === deadEnd) continue;
      for (let field = snapshot.firstField(object); field < snapshot.endField(object); field++) {
        const target = strongOnly ? snapshot.strongTarget(field) : snapshot.target(field);
        if (target === NO_OBJECT || roots[target]! >= 0 || excludedFields?.[field]) continue;
        roots[target] = roots[object]!;
        parents[target] = object;
        fields[target] = field;
        if (strongOnly) depths[target] = depths[object]! + 1;
        order[count++] = target;
      }
    }
  };
  walk(true);
  const strongCount = count;
  walk(false);
  return { order: order.subarray(0, count), strongCount, parents, fields, depths, roots };
}

/** The objects that pass the test, nearest to a root first. Unreachable objects, as in an edited file, come last. */
export function filterNearestFirst(snapshot: Snapshot, test: (object: number) => boolean): Uint32Array {
  const isPending = new Uint8Array(snapshot.size).map((_, object) => Number(test(object)));
  const objects = Array.from(spanningTreeOf(snapshot).order.filter((object) => isPending[object]));
  for (const object of objects) isPending[object] = 0;
  isPending.forEach((pending, object) => pending && objects.push(object));
  return Uint32Array.from(objects);
}

/**
 * Answers "is this object below that one in the tree?" in constant time, by preorder numbering. In preorder, the
 * objects of a subtree have consecutive numbers that start with its root's, so the test is a range check.
 */
export class Subtrees {
  /** For each object, how many objects its subtree has, itself included. It is 0 for an object outside the tree. */
  readonly sizes: Uint32Array;
  private readonly preorder: Uint32Array;

  constructor({ order, parents }: SpanningTree) {
    const sizes = (this.sizes = new Uint32Array(parents.length));
    const preorder = (this.preorder = new Uint32Array(parents.length));
    let numberedSoFar = 0;
    // Going backwards visits children before their parent. This pass numbers each object relative to its parent.
    for (let index = order.length - 1; index >= 0; index--) {
      const object = order[index]!;
      const parent = parents[object]!;
      sizes[object]!++;
      preorder[object] = parent === NO_OBJECT ? numberedSoFar : 1 + sizes[parent]!;
      if (parent === NO_OBJECT) numberedSoFar += sizes[object]!;
      else sizes[parent]! += sizes[object]!;
    }
    for (let index = 0; index < order.length; index++) {
      const object = order[index]!;
      if (parents[object] !== NO_OBJECT) preorder[object]! += preorder[parents[object]!]!;
    }
  }

  /** Whether `object` is `ancestor` itself, or lies below it. */
  contains(ancestor: number, object: number): boolean {
    if (this.sizes[object] === 0) return object === ancestor;
    const offset = this.preorder[object]! - this.preorder[ancestor]!;
    return offset >= 0 && offset < this.sizes[ancestor]!;
  }
}

export const subtreesOf = perSnapshot((snapshot) => new Subtrees(spanningTreeOf(snapshot)));
