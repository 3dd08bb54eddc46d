import { UserError } from '../../common/user-error.ts';
import type { RootRequest } from '../../debuggers/debuggee.ts';
import type { ProgramActions } from '../../explorer/protocol/host.ts';
import { MAX_OBJECTS_LIMIT } from '../../probes/budget.ts';
import { renewRoot, withRoot, type GraphRequest, type CapturedRoot } from './graph-request.ts';

/** A request and the roots that its capture produced. */
export interface CapturedGraph {
  request: GraphRequest;
  roots: readonly CapturedRoot[];
}

/** Computes the changes to make to the request of the displayed graph. */
export type Revision = (shown: CapturedGraph) => Partial<GraphRequest>;

/** Implements the view's actions that revise the displayed graph's request and capture again. */
export function createRevisionActions(
  revise: (revision: Revision) => void,
): Omit<ProgramActions, 'cancel' | 'setFrozen' | 'addToWatch' | 'goToSource'> {
  return {
    load: (...ids) => revise(({ request }) => ({ open: [...request.open, ...ids] })),
    loadMore: () =>
      revise(({ request }) => ({
        maxObjects: doubleBudget(request.maxObjects),
        timesLoadedMore: request.timesLoadedMore + 1,
      })),
    runGetter: (id, key, name) =>
      revise(({ request }) => withRoot(request, { kind: 'getter', id, key, name })),
    follow: (id, name) => revise(({ request }) => withRoot(request, { kind: 'followed', id, name })),
    removeRoot: (index) => revise(({ roots }) => ({ roots: requestsWithoutRoot(index, roots) })),
    refresh: () => revise(({ request }) => ({ roots: request.roots.map((root) => renewRoot(root, true)) })),
  };
}

function doubleBudget(maxObjects: number): number {
  if (maxObjects < MAX_OBJECTS_LIMIT) return Math.min(maxObjects * 2, MAX_OBJECTS_LIMIT);
  throw new UserError(
    `A capture holds at most ${MAX_OBJECTS_LIMIT} objects. Graph a part of the value instead.`,
  );
}

function requestsWithoutRoot(removedIndex: number, roots: readonly CapturedRoot[]): RootRequest[] {
  const kept = roots.flatMap(({ name, request }, index): RootRequest[] => {
    if (index === removedIndex) return [];
    if (request !== roots[removedIndex]?.request) return [request];
    // All local variables come from one request, so the remaining ones are requested by name.
    return [{ kind: 'expression', expression: name, isRepeat: true }];
  });
  return [...new Set(kept)];
}
