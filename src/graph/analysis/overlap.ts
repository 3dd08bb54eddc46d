import { NO_OBJECT, type Snapshot } from '../snapshot/snapshot.ts';
import { caveatIfPartial, objectsWhere, type AnalysisResult } from './result.ts';
import { strongGraphOf } from './strong-graph.ts';
import { unexploredOf } from './unexplored.ts';

const FIRST = 1;
const SECOND = 2;
const BOTH = FIRST | SECOND;

/** The objects that only the first root reaches, only the second, and both. Each list is in ascending order. */
export interface Overlap extends AnalysisResult {
  onlyFirst: Uint32Array;
  onlySecond: Uint32Array;
  both: Uint32Array;
  /** Where the sharing starts: each object of `both` that either root, or an object that only one reaches, refers to. */
  entryPoints: Uint32Array;
  /** The unexplored objects that either root reaches, nearest first. They may lead to more shared objects. */
  unexplored: Uint32Array;
}

/** Compares what two roots reach, given their indexes. A weak root is treated like a strong one here. */
export function overlapOf(snapshot: Snapshot, firstRoot: number, secondRoot: number): Overlap {
  const { starts, sources, targets } = strongGraphOf(snapshot);
  const sides = new Uint8Array(snapshot.size);
  const queue = new Uint32Array(snapshot.size);
  const markReachable = (root: number, side: number): number => {
    const start = snapshot.indexOf(snapshot.head.roots[root]?.ref);
    let count = 0;
    const visit = (object: number): void => {
      if (object === NO_OBJECT || sides[object]! & side) return;
      sides[object]! |= side;
      queue[count++] = object;
    };
    visit(start);
    for (let next = 0; next < count; next++) {
      for (let edge = starts[queue[next]!]!; edge < starts[queue[next]! + 1]!; edge++) visit(targets[edge]!);
    }
    return start;
  };
  const isCandidate = new Uint8Array(snapshot.size);
  for (const start of [markReachable(firstRoot, FIRST), markReachable(secondRoot, SECOND)]) {
    if (start !== NO_OBJECT) isCandidate[start] = 1;
  }
  for (let field = 0; field < snapshot.fieldCount; field++) {
    const side = sides[sources[field]!];
    if (targets[field] !== NO_OBJECT && (side === FIRST || side === SECOND)) isCandidate[targets[field]!] = 1;
  }
  return {
    onlyFirst: objectsWhere(snapshot, (object) => sides[object] === FIRST),
    onlySecond: objectsWhere(snapshot, (object) => sides[object] === SECOND),
    both: objectsWhere(snapshot, (object) => sides[object] === BOTH),
    entryPoints: objectsWhere(snapshot, (object) => sides[object] === BOTH && isCandidate[object] === 1),
    unexplored: unexploredOf(snapshot).filter((object) => sides[object] !== 0),
    caveat: caveatIfPartial(snapshot, 'the two may share more through what was left out'),
  };
}
