import {
  buildSpanningTree,
  spanningTreeOf,
  Subtrees,
  subtreesOf,
  type SpanningTree,
} from '../../graph/analysis/spanning-tree.ts';
import { NO_OBJECT, perSnapshot, type Snapshot } from '../../graph/snapshot/snapshot.ts';
import { hiddenFieldsOf, nothingHidden, type Hidden } from './hidden.ts';

/** A snapshot as a tree of shortest ways, which passes through nothing that the user has hidden. */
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

  /** Where a field leads, unless that is hidden. */
  target(field: number): number {
    return this.hiddenFields?.[field] ? NO_OBJECT : this.snapshot.target(field);
  }

  /** Whether the shortest way to the field's target is through this field. */
  isOnWay(field: number): boolean {
    const target = this.target(field);
    return (
      target !== NO_OBJECT && this.tree.parents[target] !== NO_OBJECT && this.tree.fields[target] === field
    );
  }
}

const plainOutlineOf = perSnapshot((snapshot) => new VisibleTree(snapshot));
const latestOf = perSnapshot((): { hidden?: Hidden; outline?: VisibleTree } => ({}));

export function visibleTreeOf(snapshot: Snapshot, hidden: Hidden = nothingHidden): VisibleTree {
  if (hidden.fields.length + hidden.types.length === 0) return plainOutlineOf(snapshot);
  const latest = latestOf(snapshot);
  if (latest.hidden !== hidden) latest.outline = new VisibleTree(snapshot, hiddenFieldsOf(snapshot, hidden));
  latest.hidden = hidden;
  return latest.outline!;
}
