import { UserError } from '../../common/user-error.ts';
import type { RootRequest } from '../../debuggers/debuggee.ts';
import type { ProgramActions } from '../../explorer/protocol/host.ts';
import { MAX_OBJECTS_LIMIT } from '../../probes/budget.ts';
import { renewed, withRoot, type GraphRequest, type NamedRoot } from './graph-request.ts';

/** A request, and the roots that it gave. */
export interface Outcome {
  request: GraphRequest;
  roots: readonly NamedRoot[];
}

/** What to change in the request that is on show. */
export type Revision = (shown: Outcome) => Partial<GraphRequest>;

/** The view's actions that capture again, each as a revision. */
export function revisions(
  revise: (revision: Revision) => void,
): Omit<ProgramActions, 'cancel' | 'setFrozen' | 'addToWatch' | 'goToSource'> {
  return {
    load: (...ids) => revise(({ request }) => ({ open: [...request.open, ...ids] })),
    loadMore: () =>
      revise(({ request }) => ({
        maxObjects: doubled(request.maxObjects),
        timesLoadedMore: request.timesLoadedMore + 1,
      })),
    runGetter: (id, key, name) =>
      revise(({ request }) => withRoot(request, { kind: 'getter', id, key, name })),
    follow: (id, name) => revise(({ request }) => withRoot(request, { kind: 'followed', id, name })),
    removeRoot: (index) => revise(({ roots }) => ({ roots: without(index, roots) })),
    refresh: () => revise(({ request }) => ({ roots: request.roots.map((root) => renewed(root, true)) })),
  };
}

function doubled(maxObjects: number): number {
  if (maxObjects < MAX_OBJECTS_LIMIT) return Math.min(maxObjects * 2, MAX_OBJECTS_LIMIT);
  throw new UserError(
    `A capture holds at most ${MAX_OBJECTS_LIMIT} objects. Graph a part of the value instead.`,
  );
}

function without(removed: number, roots: readonly NamedRoot[]): RootRequest[] {
  const kept = roots.flatMap(({ name, request }, index): RootRequest[] => {
    if (index === removed) return [];
    // One request gave all the locals, so those that stay are asked for by name.
    return [
      request === roots[removed]?.request
        ? { kind: 'expression', expression: name, isRepeat: true }
        : request,
    ];
  });
  return [...new Set(kept)];
}
