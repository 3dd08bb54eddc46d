import type { Snapshot } from '../snapshot/snapshot.ts';
import { ShortestPaths, pathsOf } from './paths.ts';
import { buildSpanningTree, spanningTreeOf, subtreesOf } from './spanning-tree.ts';
import { strongGraphOf } from './strong-graph.ts';

/** The shortest path that ends with one particular reference, and has not been through the object before. */
export interface RetainingPath {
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
export class RetainingPaths {
  /** Whether a way was left out because finding its path takes a detour. */
  readonly lacksDetours: boolean;
  /** Whether finding the paths took a walk of the whole graph. */
  readonly tookDetours: boolean;
  private readonly edges: number[];
  private readonly paths: ShortestPaths;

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
    this.paths = this.tookDetours
      ? new ShortestPaths(snapshot, buildSpanningTree(snapshot, object))
      : pathsOf(snapshot);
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
  path(way: number, maxSteps: number): RetainingPath {
    const { snapshot, paths } = this;
    const edge = this.edges[way]!;
    const length = this.lengthOf(edge);
    const source = strongGraphOf(snapshot).sources[edge]!;
    const root = length === 0 ? source - snapshot.size : paths.tree.roots[source]!;
    const fields = length === 0 ? [] : [edge].concat(paths.lastFields(source, maxSteps - 1));
    const { expression, evaluable } = paths.format(root, length, fields);
    return { expression, evaluable, root, length, fields: fields.reverse() };
  }

  private lengthOf(edge: number): number {
    const { snapshot } = this;
    return edge >= snapshot.fieldCount ? 0 : this.paths.depth(strongGraphOf(snapshot).sources[edge]!) + 1;
  }
}

/** Whether the shortest path to `vertex` goes through `object`. */
function leadsThrough(snapshot: Snapshot, vertex: number, object: number): boolean {
  const hasStrongPath = vertex < snapshot.size && spanningTreeOf(snapshot).depths[vertex]! >= 0;
  return hasStrongPath && subtreesOf(snapshot).contains(object, vertex);
}
