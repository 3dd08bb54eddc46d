import { outlineOf } from '../../picture/fold/visible-tree.ts';
import { perSnapshot, NO_OBJECT, type Snapshot } from '../snapshot/snapshot.ts';

/** The most objects of a small value. */
export const SMALL_VALUE = 64;
/** An object with more fields is no link of a list. */
const MOST_FIELDS_OF_LINK = 32;

/**
 * Sharing, told apart from back pointers. A back pointer leads to an object on the shortest way to its own owner, as
 * `parent` and `prev` do. In a small value it counts like any reference, since a wrong one is a bug worth seeing.
 * In a large one it gives its target no second holder, or every node of a tree would be marked.
 *
 * `countHolders` and `isShared` decide only what the picture draws and colours. An answer must not depend on the
 * value's size, so it asks references.ts.
 */
export class Sharing {
  private readonly back: Uint8Array;
  private readonly holders: Uint32Array;
  private readonly backPointers: Uint32Array;

  constructor(private readonly snapshot: Snapshot) {
    const outline = outlineOf(snapshot);
    const { parents } = outline.tree;
    this.back = new Uint8Array(snapshot.fieldCount);
    this.holders = new Uint32Array(snapshot.size);
    this.backPointers = new Uint32Array(snapshot.size);
    for (const { ref, weak } of snapshot.head.roots) {
      const object = snapshot.indexOf(ref);
      if (object !== NO_OBJECT && !weak) this.holders[object]!++;
    }
    const isDoubleLink = (object: number): boolean => this.areNeighbours(object, parents[object]!);
    for (let object = 0; object < snapshot.size; object++) {
      for (let field = snapshot.firstField(object), end = snapshot.endField(object); field < end; field++) {
        const target = snapshot.target(field);
        if (target === NO_OBJECT) continue;
        // The shortest ways enter a doubly linked list from both its ends, and meet in the middle.
        const isBack =
          parents[target] !== object &&
          (outline.isBehind(object, target) ||
            (this.areNeighbours(target, object) && (isDoubleLink(object) || isDoubleLink(target))));
        if (isBack) this.back[field] = 1;
        if (!snapshot.isWeak(field)) (isBack ? this.backPointers : this.holders)[target]!++;
      }
    }
  }

  isBack(field: number): boolean {
    return this.back[field] === 1;
  }

  /** The roots and strong references that lead to the object, but for the back pointers of a large value. */
  countHolders(object: number): number {
    return this.holders[object]! + (this.snapshot.size <= SMALL_VALUE ? this.backPointers[object]! : 0);
  }

  isShared(object: number): boolean {
    return this.countHolders(object) >= 2;
  }

  /** The strong references to the object that are back pointers, at any size. */
  countBackPointers(object: number): number {
    return this.backPointers[object]!;
  }

  /** Whether two or more strong references lead to the object, but fewer once the back pointers are taken away. */
  isSharedOnlyByBackPointers(object: number): boolean {
    return this.holders[object]! < 2 && this.holders[object]! + this.backPointers[object]! >= 2;
  }

  /** Whether `object` refers to `other`, which is of its own type. */
  private areNeighbours(object: number, other: number): boolean {
    const { snapshot } = this;
    if (other === NO_OBJECT || snapshot.type(object) !== snapshot.type(other)) return false;
    const [start, end] = [snapshot.firstField(object), snapshot.endField(object)];
    if (end - start > MOST_FIELDS_OF_LINK) return false;
    for (let field = start; field < end; field++) if (snapshot.target(field) === other) return true;
    return false;
  }
}

export const sharingOf = perSnapshot((snapshot) => new Sharing(snapshot));
