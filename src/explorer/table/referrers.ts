import { pathsOf } from '../../graph/analysis/paths.ts';
import { referencesOf } from '../../graph/analysis/references.ts';
import type { Snapshot } from '../../graph/snapshot/snapshot.ts';
import { MultiTable } from '../../tables/multi-table.ts';

/** A field, or the complement (`~`) of a root's index. A million of these must not be a million objects. */
export type Referrer = number;

/** The references to each object that was asked about. The current binding is the one nearest to a root. */
export class Referrers {
  private readonly holders = new MultiTable<number, Referrer>();

  constructor(private readonly snapshot: Snapshot) {}

  /** Roots first, then fields by their owner's distance from a root, and weak references last. */
  of(object: number): readonly Referrer[] {
    if (!this.holders.has(object)) this.bind(object);
    return this.holders.getAll(object);
  }

  private bind(object: number): void {
    const { snapshot } = this;
    const paths = pathsOf(snapshot);
    const fields = referencesOf(snapshot).referrers(object);
    const distances = fields.map((field) =>
      snapshot.isWeak(field)
        ? snapshot.size + 1
        : Math.min(paths.depth(snapshot.owner(field)), snapshot.size),
    );
    const farthestFirst = Array.from(fields.keys()).sort((a, b) => distances[b]! - distances[a]! || b - a);
    for (const at of farthestFirst) this.holders.add(object, fields[at]!);
    const { roots } = snapshot.head;
    for (let root = roots.length - 1; root >= 0; root--) {
      if (roots[root]!.ref === snapshot.id(object) && !roots[root]!.weak) this.holders.add(object, ~root);
    }
  }
}
