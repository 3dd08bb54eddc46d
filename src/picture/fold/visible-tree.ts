import {
  buildSpanningTree,
  spanningTreeOf,
  Subtrees,
  subtreesOf,
  type SpanningTree,
} from '../../graph/analysis/spanning-tree.ts';
import { NO_OBJECT, perSnapshot, type Snapshot } from '../../graph/snapshot/snapshot.ts';
import { emptyHideList, hiddenFieldsOf, type HideList } from './hidden.ts';

/** The breadth-first spanning tree of a snapshot, avoiding the fields and types that the user has hidden. */
export class VisibleTree {
  readonly tree: SpanningTree;
  readonly subtrees: Subtrees;

  constructor(
    readonly snapshot: Snapshot,
    readonly hiddenFields?: Uint8Array,
  ) {
    this.tree = hiddenFields
      ? buildSpanningTree(snapshot, NO_OBJECT, hiddenFields)
      : spanningTreeOf(snapshot);
    this.subtrees = hiddenFields ? new Subtrees(this.tree) : subtreesOf(snapshot);
  }

  /** Whether the object can be reached without passing through anything hidden. */
  contains(object: number): boolean {
    return this.subtrees.sizes[object]! > 0;
  }

  /** Returns the field's target, or NO_OBJECT if the field or the target's type is hidden. */
  target(field: number): number {
    return this.hiddenFields?.[field] ? NO_OBJECT : this.snapshot.target(field);
  }

  /** Whether the shortest path to the field's target ends with this field. */
  isTreeEdge(field: number): boolean {
    const target = this.target(field);
    return (
      target !== NO_OBJECT && this.tree.parents[target] !== NO_OBJECT && this.tree.fields[target] === field
    );
  }
}

const fullTreeOf = perSnapshot((snapshot) => new VisibleTree(snapshot));
const latestOf = perSnapshot((): { hidden?: HideList; visibleTree?: VisibleTree } => ({}));

/** Caches two trees for each snapshot: the one with nothing hidden, and the one for the latest `hidden`. */
export function visibleTreeOf(snapshot: Snapshot, hidden: HideList = emptyHideList): VisibleTree {
  if (hidden.fields.length + hidden.types.length === 0) return fullTreeOf(snapshot);
  const latest = latestOf(snapshot);
  if (latest.hidden !== hidden)
    latest.visibleTree = new VisibleTree(snapshot, hiddenFieldsOf(snapshot, hidden));
  latest.hidden = hidden;
  return latest.visibleTree!;
}
