import { perSnapshot, NO_OBJECT, type Snapshot } from '../snapshot/snapshot.ts';
import { Paths, pathsOf } from './paths.ts';
import { growTree, spanningTreeOf } from './spanning-tree.ts';
import { strongGraphOf } from './strong-graph.ts';

/** The shortest path that ends with one particular reference, and has not been through the object before. */
export interface Path {
  expression: string;
  /** Whether a debugger can evaluate it. If not, it was shortened, or only describes a step. */
  evaluable: boolean;
  /** The index of the root that it starts at. */
  root: number;
  /** Its steps, 0 for a root itself. */
  length: number;
  /** The fields of the steps that are spelt, in the order taken. */
  fields: number[];
}

/** The strong references to one object that a path can end with, shortest path first. */
export class WaysIn {
  /** Whether a way was left out because finding its path takes a detour. */
  readonly lacksDetours: boolean;
  /** Whether finding the paths took a walk of the whole graph. */
  readonly tookDetours: boolean;
  private readonly edges: number[];
  private readonly paths: Paths;

  /** The shortest path to a referrer may lead through the object itself. Finding another is a detour. */
  constructor(
    private readonly snapshot: Snapshot,
    object: number,
    { detours = true } = {},
  ) {
    const { incoming, sources } = strongGraphOf(snapshot);
    const all = Array.from(incoming.items.subarray(incoming.starts[object], incoming.starts[object + 1]));
    const edges = all.filter((edge) => sources[edge] !== object);
    const isBehind = (edge: number): boolean => leadsThrough(snapshot, sources[edge]!, object);
    const needsDetours = edges.length > 1 && edges.some(isBehind);
    this.tookDetours = needsDetours && detours;
    this.lacksDetours = needsDetours && !detours;
    this.paths = this.tookDetours ? new Paths(snapshot, growTree(snapshot, object)) : pathsOf(snapshot);
    // Among paths of one length, the one shown everywhere else comes first.
    const usual = this.paths.tree.fields[object];
    this.edges = edges
      .filter((edge) => this.lengthOf(edge) < Infinity && !(this.lacksDetours && isBehind(edge)))
      .sort((a, b) => this.lengthOf(a) - this.lengthOf(b) || Number(b === usual) - Number(a === usual));
  }

  get count(): number {
    return this.edges.length;
  }

  length(way: number): number {
    return this.lengthOf(this.edges[way]!);
  }

  /** Of a path longer than `maxSteps`, only the root and the last `maxSteps` are spelt. */
  path(way: number, maxSteps: number): Path {
    const { snapshot, paths } = this;
    const edge = this.edges[way]!;
    const length = this.lengthOf(edge);
    const source = strongGraphOf(snapshot).sources[edge]!;
    const root = length === 0 ? source - snapshot.size : paths.tree.roots[source]!;
    const fields = length === 0 ? [] : [edge].concat(paths.lastFields(source, maxSteps - 1));
    const { expression, evaluable } = paths.spell(root, length, fields);
    return { expression, evaluable, root, length, fields: fields.reverse() };
  }

  private lengthOf(edge: number): number {
    const { snapshot } = this;
    return edge >= snapshot.fieldCount ? 0 : this.paths.depth(strongGraphOf(snapshot).sources[edge]!) + 1;
  }
}

/** Whether the shortest path to `vertex` goes through `object`. */
function leadsThrough(snapshot: Snapshot, vertex: number, object: number): boolean {
  const { places, sizes } = subtreesOf(snapshot);
  if (vertex >= snapshot.size || sizes[vertex] === 0) return false;
  return places[vertex]! >= places[object]! && places[vertex]! < places[object]! + sizes[object]!;
}

/** Lays the tree of shortest paths out in a line, on which each object is followed by all that lie behind it. */
const subtreesOf = perSnapshot((snapshot) => {
  const { order, strongCount, parents } = spanningTreeOf(snapshot);
  const sizes = new Uint32Array(snapshot.size);
  const places = new Uint32Array(snapshot.size);
  let total = 0;
  // At first a place counts from the parent's.
  for (let index = strongCount - 1; index >= 0; index--) {
    const object = order[index]!;
    const parent = parents[object]!;
    sizes[object]!++;
    places[object] = parent === NO_OBJECT ? total : 1 + sizes[parent]!;
    if (parent === NO_OBJECT) total += sizes[object]!;
    else sizes[parent]! += sizes[object]!;
  }
  for (const object of order.subarray(0, strongCount)) {
    if (parents[object] !== NO_OBJECT) places[object]! += places[parents[object]!]!;
  }
  return { places, sizes };
});
