import { perSnapshot, NO_OBJECT } from '../snapshot/snapshot.ts';
import { strongGraphOf, type StrongGraph } from './strong-graph.ts';

const NONE = -1;

/** Over the vertices of the strong graph. */
export interface Dominators {
  /** The vertices that the top reaches, each after its dominator. */
  order: Uint32Array;
  /** For each vertex, the nearest one that every path to it goes through, or -1. */
  immediate: Int32Array;
}

/** Lengauer and Tarjan's algorithm. It works on ranks, which are places in the depth-first order. */
export const dominatorsOf = perSnapshot((snapshot): Dominators => {
  const graph = strongGraphOf(snapshot);
  const { incoming, sources } = graph;
  const { order, ranks, parents } = walkDepthFirst(graph);
  const semis = order.map((_, rank) => rank);
  const forest = new Forest(semis);
  const dominators = new Int32Array(order.length);
  // For each rank, a linked list of those whose semidominator it is.
  const firstWaiting = new Int32Array(order.length).fill(NONE);
  const nextWaiting = new Int32Array(order.length);
  for (let rank = order.length - 1; rank > 0; rank--) {
    const vertex = order[rank]!;
    for (let slot = incoming.starts[vertex]!; slot < incoming.starts[vertex + 1]!; slot++) {
      const source = ranks[sources[incoming.items[slot]!]!]!;
      if (source !== NONE) semis[rank] = Math.min(semis[rank]!, semis[forest.lowestAbove(source)]!);
    }
    nextWaiting[rank] = firstWaiting[semis[rank]!]!;
    firstWaiting[semis[rank]!] = rank;
    const parent = parents[rank]!;
    forest.link(rank, parent);
    for (let waiting = firstWaiting[parent]!; waiting !== NONE; waiting = nextWaiting[waiting]!) {
      const lowest = forest.lowestAbove(waiting);
      dominators[waiting] = semis[lowest]! < semis[waiting]! ? lowest : parent;
    }
    firstWaiting[parent] = NONE;
  }
  const immediate = new Int32Array(ranks.length).fill(NONE);
  for (let rank = 1; rank < order.length; rank++) {
    if (dominators[rank] !== semis[rank]) dominators[rank] = dominators[dominators[rank]!]!;
    immediate[order[rank]!] = order[dominators[rank]!]!;
  }
  return { order, immediate };
});

/** `ranks` goes by vertex, and `parents` from rank to rank. */
function walkDepthFirst({ top, starts, targets }: StrongGraph): {
  order: Uint32Array;
  ranks: Int32Array;
  parents: Int32Array;
} {
  const order = new Uint32Array(top + 1);
  const ranks = new Int32Array(top + 1).fill(NONE);
  const parents = new Int32Array(top + 1).fill(NONE);
  const nextEdges = starts.slice();
  order[0] = top;
  ranks[top] = 0;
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

/** The part of the depth-first tree that is done, with its paths compressed. */
class Forest {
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

  /** The rank with the lowest semidominator from this one up to, but without, the root of its tree. */
  lowestAbove(rank: number): number {
    const { ancestors, lowest, path, semis } = this;
    if (ancestors[rank] === NONE) return rank;
    let length = 0;
    for (let at = rank; ancestors[ancestors[at]!] !== NONE; at = ancestors[at]!) path[length++] = at;
    while (length > 0) {
      const at = path[--length]!;
      const above = ancestors[at]!;
      if (semis[lowest[above]!]! < semis[lowest[at]!]!) lowest[at] = lowest[above]!;
      ancestors[at] = ancestors[above]!;
    }
    return lowest[rank]!;
  }
}
