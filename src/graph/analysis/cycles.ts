import { NO_OBJECT, perSnapshot } from '../snapshot/snapshot.ts';
import { Groups, NO_GROUP } from './groups.ts';
import { caveatIfPartial } from './result.ts';
import { strongGraphOf } from './strong-graph.ts';

const UNVISITED = 0;
/** The low-link of an object in a finished component. It is above every preorder number, so it lowers no other. */
const FINISHED = 2 ** 32 - 1;

/**
 * Finds the cycles: each group of objects that all reach each other, and each object that refers to itself. This is
 * Tarjan's algorithm for strongly connected components, with an explicit stack (`path`) in place of recursion.
 */
export const cyclesOf = perSnapshot((snapshot): Groups => {
  const { size } = snapshot;
  const { starts, targets } = strongGraphOf(snapshot);
  const labels = new Int32Array(size).fill(NO_GROUP);
  const preorder = new Uint32Array(size);
  const lowLinks = new Uint32Array(size);
  const nextEdges = starts.slice();
  const path = new Uint32Array(size);
  const stack = new Uint32Array(size);
  let depth = 0;
  let stackSize = 0;
  let visitedCount = 0;
  const enter = (object: number): void => {
    preorder[object] = lowLinks[object] = ++visitedCount;
    path[depth++] = stack[stackSize++] = object;
  };
  const finishComponent = (componentRoot: number): void => {
    const isAlone = stack[stackSize - 1] === componentRoot;
    for (let member = NO_OBJECT; member !== componentRoot;) {
      member = stack[--stackSize]!;
      lowLinks[member] = FINISHED;
      if (!isAlone) labels[member] = componentRoot;
    }
  };
  for (let start = 0; start < size; start++) {
    if (preorder[start] === UNVISITED) enter(start);
    while (depth > 0) {
      const object = path[depth - 1]!;
      const edge = nextEdges[object]!;
      if (edge === starts[object + 1]) {
        depth--;
        if (lowLinks[object] === preorder[object]) finishComponent(object);
        continue;
      }
      const target = targets[edge]!;
      // The edge is not advanced, so that it is visited again for its low-link once the target is done.
      if (target !== NO_OBJECT && preorder[target] === UNVISITED) {
        enter(target);
        continue;
      }
      nextEdges[object]!++;
      if (target === object) labels[object] = object;
      else if (target !== NO_OBJECT) lowLinks[object] = Math.min(lowLinks[object]!, lowLinks[target]!);
    }
  }
  return new Groups(labels, caveatIfPartial(snapshot, 'a cycle through what was left out is not seen'));
});
