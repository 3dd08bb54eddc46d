import { growTree, spanningTreeOf, type SpanningTree } from '../../graph/analysis/spanning-tree.ts';
import { perSnapshot, NO_OBJECT, type Snapshot } from '../../graph/snapshot/snapshot.ts';
import { hiddenFieldsOf, nothingHidden, type Hidden } from './hidden.ts';

/** A snapshot as a tree of shortest ways, which passes through nothing that the user has hidden. */
export class Outline {
  readonly tree: SpanningTree;
  /** How many objects lie behind each, with itself. Zero for one that no way reaches. */
  readonly weights: Uint32Array;
  /** Places in an order in which those behind an object follow it directly. */
  private readonly places: Uint32Array;

  constructor(
    readonly snapshot: Snapshot,
    readonly hiddenFields?: Uint8Array,
  ) {
    this.tree = hiddenFields ? growTree(snapshot, NO_OBJECT, hiddenFields) : spanningTreeOf(snapshot);
    const { order, parents } = this.tree;
    const weights = (this.weights = new Uint32Array(snapshot.size));
    for (let index = order.length - 1; index >= 0; index--) {
      const object = order[index]!;
      weights[object]!++;
      if (parents[object] !== NO_OBJECT) weights[parents[object]!]! += weights[object]!;
    }
    const places = (this.places = new Uint32Array(snapshot.size));
    // The next free place behind each object, one on, so that the roots have theirs at zero.
    const free = new Uint32Array(snapshot.size + 1);
    for (let index = 0; index < order.length; index++) {
      const object = order[index]!;
      const parent = parents[object]! + 1;
      places[object] = free[parent]!;
      free[parent]! += weights[object]!;
      free[object + 1] = places[object] + 1;
    }
  }

  /** Whether the way to `object` leads through `ancestor`, or ends there. */
  isBehind(object: number, ancestor: number): boolean {
    if (this.weights[object] === 0) return object === ancestor;
    const offset = this.places[object]! - this.places[ancestor]!;
    return offset >= 0 && offset < this.weights[ancestor]!;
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

const plainOutlineOf = perSnapshot((snapshot) => new Outline(snapshot));
const latestOf = perSnapshot((): { hidden?: Hidden; outline?: Outline } => ({}));

export function outlineOf(snapshot: Snapshot, hidden: Hidden = nothingHidden): Outline {
  if (hidden.fields.length + hidden.types.length === 0) return plainOutlineOf(snapshot);
  const latest = latestOf(snapshot);
  if (latest.hidden !== hidden) latest.outline = new Outline(snapshot, hiddenFieldsOf(snapshot, hidden));
  latest.hidden = hidden;
  return latest.outline!;
}
