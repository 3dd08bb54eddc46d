import { NO_OBJECT, perSnapshot, type Snapshot } from '../snapshot/snapshot.ts';

/** Who refers to each object of a snapshot. Weak references are counted and listed, but make nothing shared. */
export class References {
  /** The fields that refer to object `i` are `fields[starts[i]]` up to `fields[starts[i + 1]]`. */
  private readonly starts: Uint32Array;
  private readonly fields: Uint32Array;
  private readonly fromRoots: Uint32Array;
  private readonly strongIn: Uint32Array;
  private readonly out: Uint32Array;

  constructor(snapshot: Snapshot) {
    const { size } = snapshot;
    this.starts = new Uint32Array(size + 1);
    this.fromRoots = new Uint32Array(size);
    this.out = new Uint32Array(size);
    for (const { ref, weak } of snapshot.head.roots) {
      const object = snapshot.indexOf(ref);
      if (object !== NO_OBJECT && !weak) this.fromRoots[object]!++;
    }
    this.strongIn = this.fromRoots.slice();
    for (let object = 0; object < size; object++) {
      for (let field = snapshot.firstField(object); field < snapshot.endField(object); field++) {
        const target = snapshot.target(field);
        if (target === NO_OBJECT) continue;
        this.out[object]!++;
        this.starts[target + 1]!++;
        if (!snapshot.isWeak(field)) this.strongIn[target]!++;
      }
    }
    for (let object = 0; object < size; object++) this.starts[object + 1]! += this.starts[object]!;
    this.fields = new Uint32Array(this.starts[size]!);
    const next = this.starts.slice();
    for (let field = 0; field < snapshot.fieldCount; field++) {
      const target = snapshot.target(field);
      if (target !== NO_OBJECT) this.fields[next[target]!++] = field;
    }
  }

  /** How many fields and roots refer to the object. A weak root is the user's, not the program's, and does not count. */
  inDegree(object: number): number {
    return this.starts[object + 1]! - this.starts[object]! + this.fromRoots[object]!;
  }

  /** How many of the object's fields refer to an object. */
  outDegree(object: number): number {
    return this.out[object]!;
  }

  /** How many of those references keep it alive. */
  strongInDegree(object: number): number {
    return this.strongIn[object]!;
  }

  /** The fields that refer to the object, ascending. This is a window on the index: do not write to it. */
  referrers(object: number): Uint32Array {
    return this.fields.subarray(this.starts[object], this.starts[object + 1]);
  }
}

export const referencesOf = perSnapshot((snapshot) => new References(snapshot));
