import { pathsOf } from '../../graph/analysis/paths.ts';
import { referencesOf } from '../../graph/analysis/references.ts';
import type { Snapshot } from '../../graph/snapshot/snapshot.ts';
import { MultiTable } from '../../tables/multi-table.ts';

/** A field's index, or the complement (`~`) of a root's index. It is a number because there may be millions. */
export type Referrer = number;

/** Lists the incoming references of an object, and caches the list. */
export class Referrers {
  private readonly byObject = new MultiTable<number, Referrer>();

  constructor(private readonly snapshot: Snapshot) {}

  /** Returns the roots first, then the fields by their owner's distance from a root, and weak references last. */
  listFor(object: number): readonly Referrer[] {
    if (!this.byObject.has(object)) this.collect(object);
    return this.byObject.getAll(object);
  }

  /** A `MultiTable` returns its newest binding first, so the referrers are added in reverse order. */
  private collect(object: number): void {
    const { snapshot } = this;
    const paths = pathsOf(snapshot);
    const fields = referencesOf(snapshot).referrers(object);
    const distances = fields.map((field) =>
      snapshot.isWeak(field)
        ? snapshot.size + 1
        : Math.min(paths.depth(snapshot.owner(field)), snapshot.size),
    );
    const farthestFirst = Array.from(fields.keys()).sort((a, b) => distances[b]! - distances[a]! || b - a);
    for (const index of farthestFirst) this.byObject.add(object, fields[index]!);
    const { roots } = snapshot.head;
    for (let root = roots.length - 1; root >= 0; root--) {
      if (roots[root]!.ref === snapshot.id(object) && !roots[root]!.weak) this.byObject.add(object, ~root);
    }
  }
}
