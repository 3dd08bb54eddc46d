import { perSnapshot, NO_OBJECT } from '../snapshot/snapshot.ts';
import { strongGraphOf, type StrongGraph } from './strong-graph.ts';

const NONE = -1;

/** The dominator tree of the strong graph. A vertex dominates another if every path to the other goes through it. */
export interface Dominators {
  /** The vertices that the super root reaches. Each comes after its immediate dominator. */
  order: Uint32Array;
  /** For each vertex, its nearest dominator, or -1. */
  immediate: Int32Array;
}

/** The Lengauer-Tarjan algorithm. It identifies each vertex by its rank, which is its depth-first preorder number. */
export const dominatorsOf = perSnapshot((snapshot): Dominators => {
  const graph = strongGraphOf(snapshot);
  const { incoming, sources } = graph;
  const { order, ranks, parents } = walkDepthFirst(graph);
  const semis = order.map((_, rank) => rank);
  const forest = new LinkEvalForest(semis);
  const dominators = new Int32Array(order.length);
  // For each rank, its bucket: a linked list of the ranks whose semidominator it is.
  const bucketHeads = new Int32Array(order.length).fill(NONE);
  const nextInBucket = new Int32Array(order.length);
  for (let rank = order.length - 1; rank > 0; rank--) {
    const vertex = order[rank]!;
    for (let slot = incoming.starts[vertex]!; slot < incoming.starts[vertex + 1]!; slot++) {
      const source = ranks[sources[incoming.items[slot]!]!]!;
      if (source !== NONE) semis[rank] = Math.min(semis[rank]!, semis[forest.evaluate(source)]!);
    }
    nextInBucket[rank] = bucketHeads[semis[rank]!]!;
    bucketHeads[semis[rank]!] = rank;
    const parent = parents[rank]!;
    forest.link(rank, parent);
    for (let member = bucketHeads[parent]!; member !== NONE; member = nextInBucket[member]!) {
      const lowest = forest.evaluate(member);
      dominators[member] = semis[lowest]! < semis[member]! ? lowest : parent;
    }
    bucketHeads[parent] = NONE;
  }
  const immediate = new Int32Array(ranks.length).fill(NONE);
  for (let rank = 1; rank < order.length; rank++) {
    if (dominators[rank] !== semis[rank]) dominators[rank] = dominators[dominators[rank]!]!;
    immediate[order[rank]!] = order[dominators[rank]!]!;
  }
  return { order, immediate };
});

/** `order` maps ranks to vertices, `ranks` is its inverse, and `parents` maps each rank to its parent's rank. */
function walkDepthFirst({ superRoot, starts, targets }: StrongGraph) {
  const order = new Uint32Array(superRoot + 1);
  const ranks = new Int32Array(superRoot + 1).fill(NONE);
  const parents = new Int32Array(superRoot + 1).fill(NONE);
  const nextEdges = starts.slice();
  order[0] = superRoot;
  ranks[superRoot] = 0;
  let count = 1;
  for (let rank = 0; rank !== NONE;) {
    const vertex = order[rank]!;
    if (nextEdges[vertex] === starts[vertex + 1]) {
      rank = parents[rank]!;
      continue;
    }
    const target = targets[nextEdges[vertex]!++]!;
    if (target === NO_OBJECT || ranks[target] !== NONE) continue;
    parents[count] = rank;
    order[count] = target;
    rank = ranks[target] = count++;
  }
  return { order: order.subarray(0, count), ranks, parents };
}

/** The algorithm's link-eval forest: the processed part of the depth-first tree, with path compression. */
class LinkEvalForest {
  private readonly ancestors: Int32Array;
  private readonly lowest: Uint32Array;
  private readonly path: Uint32Array;

  constructor(private readonly semis: Uint32Array) {
    this.ancestors = new Int32Array(semis.length).fill(NONE);
    this.lowest = semis.slice();
    this.path = new Uint32Array(semis.length);
  }

  link(rank: number, parent: number): void {
    this.ancestors[rank] = parent;
  }

  /** The rank with the lowest semidominator on the path from `rank` up to the root of its tree, excluding that root. */
  evaluate(rank: number): number {
    const { ancestors, lowest, path, semis } = this;
    if (ancestors[rank] === NONE) return rank;
    let length = 0;
    for (let node = rank; ancestors[ancestors[node]!] !== NONE; node = ancestors[node]!)
      path[length++] = node;
    while (length > 0) {
      const node = path[--length]!;
      const ancestor = ancestors[node]!;
      if (semis[lowest[ancestor]!]! < semis[lowest[node]!]!) lowest[node] = lowest[ancestor]!;
      ancestors[node] = ancestors[ancestor]!;
    }
    return lowest[rank]!;
  }
}
