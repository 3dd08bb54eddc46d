import { NO_OBJECT, type Snapshot } from '../snapshot/snapshot.ts';
import { caveatIfPartial, objectsWhere, type AnalysisResult } from './result.ts';
import { strongGraphOf } from './strong-graph.ts';
import { unexploredOf } from './unexplored.ts';

const FIRST = 1;
const SECOND = 2;
const BOTH = FIRST | SECOND;

/** Objects, ascending. */
export interface Overlap extends AnalysisResult {
  onlyFirst: Uint32Array;
  onlySecond: Uint32Array;
  both: Uint32Array;
  /** Where sharing starts: those of `both` that one of the two roots, or an object of one side alone, refers to. */
  entryPoints: Uint32Array;
  /** The unexplored objects that either root reaches, nearest first. They may lead to more that both do. */
  unexplored: Uint32Array;
}

/** What two roots reach, given their indexes. A weak root that is asked about stands for its object. */
export function overlapOf(snapshot: Snapshot, firstRoot: number, secondRoot: number): Overlap {
  const { starts, sources, targets } = strongGraphOf(snapshot);
  const sides = new Uint8Array(snapshot.size);
  const queue = new Uint32Array(snapshot.size);
  const spread = (root: number, side: number): number => {
    const start = snapshot.indexOf(snapshot.head.roots[root]?.ref);
    let count = 0;
    const reach = (object: number): void => {
      if (object === NO_OBJECT || sides[object]! & side) return;
      sides[object]! |= side;
      queue[count++] = object;
    };
    reach(start);
    for (let next = 0; next < count; next++) {
      for (let edge = starts[queue[next]!]!; edge < starts[queue[next]! + 1]!; edge++) reach(targets[edge]!);
    }
    return start;
  };
  const isEntered = new Uint8Array(snapshot.size);
  for (const start of [spread(firstRoot, FIRST), spread(secondRoot, SECOND)]) {
    if (start !== NO_OBJECT) isEntered[start] = 1;
  }
  for (let field = 0; field < snapshot.fieldCount; field++) {
    const side = sides[sources[field]!];
    if (targets[field] !== NO_OBJECT && (side === FIRST || side === SECOND)) isEntered[targets[field]!] = 1;
  }
  return {
    onlyFirst: objectsWhere(snapshot, (object) => sides[object] === FIRST),
    onlySecond: objectsWhere(snapshot, (object) => sides[object] === SECOND),
    both: objectsWhere(snapshot, (object) => sides[object] === BOTH),
    entryPoints: objectsWhere(snapshot, (object) => sides[object] === BOTH && isEntered[object] === 1),
    unexplored: unexploredOf(snapshot).filter((object) => sides[object] !== 0),
    caveat: caveatIfPartial(snapshot, 'the two may share more through what was left out'),
  };
}
