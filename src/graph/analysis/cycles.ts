import { NO_OBJECT, perSnapshot } from '../snapshot/snapshot.ts';
import { Groups, NO_GROUP } from './groups.ts';
import { caveatIfPartial } from './result.ts';
import { strongGraphOf } from './strong-graph.ts';

const UNSEEN = 0;
/** Above every time of arrival, so that an edge into a finished component lowers nothing. */
const FINISHED = 2 ** 32 - 1;

/** Groups of objects that all reach each other, or one that refers to itself: Tarjan's strong components. */
export const cyclesOf = perSnapshot((snapshot): Groups => {
  const { size } = snapshot;
  const { starts, targets } = strongGraphOf(snapshot);
  const labels = new Int32Array(size).fill(NO_GROUP);
  const arrivals = new Uint32Array(size);
  const earliest = new Uint32Array(size);
  const nextEdges = starts.slice();
  const path = new Uint32Array(size);
  const waiting = new Uint32Array(size);
  let depth = 0;
  let waitingCount = 0;
  let time = 0;
  const enter = (object: number): void => {
    arrivals[object] = earliest[object] = ++time;
    path[depth++] = waiting[waitingCount++] = object;
  };
  const finishComponent = (first: number): void => {
    const isAlone = waiting[waitingCount - 1] === first;
    for (let member = NO_OBJECT; member !== first;) {
      member = waiting[--waitingCount]!;
      earliest[member] = FINISHED;
      if (!isAlone) labels[member] = first;
    }
  };
  for (let start = 0; start < size; start++) {
    if (arrivals[start] === UNSEEN) enter(start);
    while (depth > 0) {
      const object = path[depth - 1]!;
      const edge = nextEdges[object]!;
      if (edge === starts[object + 1]) {
        depth--;
        if (earliest[object] === arrivals[object]) finishComponent(object);
        continue;
      }
      const target = targets[edge]!;
      // The edge is taken up again once its target is done.
      if (target !== NO_OBJECT && arrivals[target] === UNSEEN) {
        enter(target);
        continue;
      }
      nextEdges[object]!++;
      if (target === object) labels[object] = object;
      else if (target !== NO_OBJECT) earliest[object] = Math.min(earliest[object]!, earliest[target]!);
    }
  }
  return new Groups(labels, caveatIfPartial(snapshot, 'a cycle through what was left out is not seen'));
});
