import { NO_OBJECT, perSnapshot, type Snapshot } from '../snapshot/snapshot.ts';
import { bucketsOf, itemsOf, type Buckets } from './buckets.ts';

/** The reverse index of a snapshot: which fields refer to each object. It includes weak references. */
export class References {
  private readonly incoming: Buckets;
  private readonly rootCounts: Uint32Array;
  private readonly strongInDegrees: Uint32Array;
  private readonly outDegrees: Uint32Array;

  constructor(snapshot: Snapshot) {
    this.rootCounts = new Uint32Array(snapshot.size);
    this.outDegrees = new Uint32Array(snapshot.size);
    for (const { ref, weak } of snapshot.head.roots) {
      const object = snapshot.indexOf(ref);
      if (object !== NO_OBJECT && !weak) this.rootCounts[object]!++;
    }
    this.strongInDegrees = this.rootCounts.slice();
    const targets = new Int32Array(snapshot.fieldCount);
    for (let object = 0; object < snapshot.size; object++) {
      for (let field = snapshot.firstField(object); field < snapshot.endField(object); field++) {
        const target = (targets[field] = snapshot.target(field));
        if (target === NO_OBJECT) continue;
        this.outDegrees[object]!++;
        if (!snapshot.isWeak(field)) this.strongInDegrees[target]!++;
      }
    }
    this.incoming = bucketsOf(targets, snapshot.size);
  }

  /** How many fields and roots refer to the object. A weak root is the user's, not the program's, and does not count. */
  inDegree(object: number): number {
    return this.incoming.starts[object + 1]! - this.incoming.starts[object]! + this.rootCounts[object]!;
  }

  /** Like `inDegree`, but without weak references. */
  strongInDegree(object: number): number {
    return this.strongInDegrees[object]!;
  }

  outDegree(object: number): number {
    return this.outDegrees[object]!;
  }

  /** The fields that refer to the object, in ascending order. The result is a view: do not write to it. */
  referrers(object: number): Uint32Array {
    return itemsOf(this.incoming, object);
  }
}

export const referencesOf = perSnapshot((snapshot) => new References(snapshot));
