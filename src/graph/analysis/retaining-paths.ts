import type { Snapshot } from '../snapshot/snapshot.ts';
import { itemsOf } from './buckets.ts';
import { pathsOf, ShortestPaths, type FormattedPath } from './paths.ts';
import { buildSpanningTree, spanningTreeOf, subtreesOf } from './spanning-tree.ts';
import { strongGraphOf } from './strong-graph.ts';

/** The shortest path that ends with one particular reference to an object, and does not visit that object earlier. */
export interface RetainingPath extends FormattedPath {
  /** The index of the root that the path starts at. */
  root: number;
  /** The number of steps, which is 0 if the root refers to the object directly. */
  length: number;
  /** The fields of the steps that the expression shows, from the root towards the object. */
  fields: number[];
}

/**
 * The retaining paths of one object, shortest first: one path for each strong reference to it.
 *
 * The shortest path to a referrer may lead through the object itself. Finding a detour around the object then takes a
 * new search of the whole graph. With `allowDetours` off, such referrers are left out instead.
 */
export class RetainingPaths {
  /** Whether the whole graph was searched again. */
  readonly hasSearchedForDetours: boolean;
  private readonly edges: number[];
  private readonly paths: ShortestPaths;

  constructor(
    private readonly snapshot: Snapshot,
    object: number,
    { allowDetours = true } = {},
  ) {
    const { incoming, sources } = strongGraphOf(snapshot);
    const edges = Array.from(itemsOf(incoming, object)).filter((edge) => sources[edge] !== object);
    const needsDetour = (edge: number): boolean => leadsThrough(snapshot, sources[edge]!, object);
    const hasDetours = edges.length > 1 && edges.some(needsDetour);
    this.hasSearchedForDetours = hasDetours && allowDetours;
    const skipsDetours = hasDetours && !allowDetours;
    this.paths = this.hasSearchedForDetours
      ? new ShortestPaths(snapshot, buildSpanningTree(snapshot, object))
      : pathsOf(snapshot);
    // Among paths of equal length, the one that the rest of the view shows for the object comes first.
    const treeEdge = this.paths.tree.fields[object];
    this.edges = edges
      .filter((edge) => this.lengthOf(edge) < Infinity && !(skipsDetours && needsDetour(edge)))
      .sort((a, b) => this.lengthOf(a) - this.lengthOf(b) || Number(b === treeEdge) - Number(a === treeEdge));
  }

  get count(): number {
    return this.edges.length;
  }

  length(index: number): number {
    return this.lengthOf(this.edges[index]!);
  }

  /** A path longer than `maxSteps` is shortened to its root and its last `maxSteps` steps. */
  path(index: number, maxSteps: number): RetainingPath {
    const { snapshot, paths } = this;
    const edge = this.edges[index]!;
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
