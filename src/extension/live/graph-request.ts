import type { CaptureOptions, RootRequest } from '../../debuggers/debuggee.ts';
import type { FrameReference } from '../session/session-tracker.ts';

/** All that decides what one capture reads. */
export interface GraphRequest {
  place: FrameReference;
  roots: readonly RootRequest[];
  maxObjects: number;
  timesLoadedMore: number;
  /** Ids that the user asked to see more of. */
  open: readonly number[];
}

export function newRequest(
  frame: FrameReference,
  roots: readonly RootRequest[],
  maxObjects: number,
): GraphRequest {
  return { place: frame, roots, maxObjects, timesLoadedMore: 0, open: [] };
}

export interface NamedRoot {
  name: string;
  request: RootRequest;
  isUnreadable: boolean;
}

/** The same roots somewhere else. In another session a row is asked for by its path, as `named` gives it. */
export function movedTo(
  place: FrameReference,
  request: GraphRequest,
  named: readonly NamedRoot[] | undefined,
  defaultMaxObjects: () => number,
): GraphRequest {
  if (place.session.id === request.place.session.id) return { ...request, place };
  const roots = withoutIds(request).roots.flatMap((root): RootRequest[] => {
    if (root.kind === 'locals') return [root];
    const expression =
      root.kind === 'expression'
        ? root.expression
        : named?.find(({ request }) => isSameRoot(request, root))?.name;
    return expression === undefined ? [] : [{ kind: 'expression', expression, isRepeat: true }];
  });
  return newRequest(place, roots, defaultMaxObjects());
}

/** Drops what names an object by its id, which means nothing in another identity table. */
export function withoutIds(request: GraphRequest): GraphRequest {
  return { ...request, open: [], roots: request.roots.filter((root) => !('id' in root)) };
}

export function withRoot(request: GraphRequest, root: RootRequest): GraphRequest {
  const others = request.roots.filter((other) => !isSameRoot(other, root));
  return { ...request, roots: [...others, root] };
}

export function isNewRoot(root: RootRequest, shown: GraphRequest | undefined): boolean {
  return !shown?.roots.some((other) => isSameRoot(other, root));
}

function isSameRoot(a: RootRequest, b: RootRequest): boolean {
  return rootKey(a) === rootKey(b);
}

function rootKey(root: RootRequest): string {
  const expression = expressionOf(root);
  if (expression !== undefined) return JSON.stringify(expression);
  if (root.kind === 'followed') return `#${root.id}`;
  if (root.kind !== 'row') return JSON.stringify(root);
  const { origin, path } = root.row;
  // Two frames of one function have rows of the same names.
  const scope = origin.kind === 'scope' && origin.scope.variablesReference;
  return JSON.stringify([scope, path.map((row) => [row.name, row.variablesReference])]);
}

/**
 * A root on show may go out of scope without failing the capture: it is marked, and the others are drawn.
 * A new root that fails, or the loss of all of them, is a failure, which keeps the last picture.
 */
export function tolerateLostRoots(
  request: GraphRequest,
  shown?: GraphRequest,
): CaptureOptions['onFailedRoot'] {
  let lost = 0;
  return (error, root) => {
    if (isNewRoot(root, shown) || ++lost === request.roots.filter(({ kind }) => kind !== 'getter').length)
      throw error;
  };
}

/** After a value was set, a root that cannot be read again is a failure, so that the picture keeps it, marked as old. */
export function tolerateUnreadableRoots(shown: readonly NamedRoot[]): CaptureOptions['onFailedRoot'] {
  return (error, root) => {
    if (!shown.some(({ request, isUnreadable }) => isUnreadable && isSameRoot(request, root))) throw error;
  };
}

/**
 * A debuggee resolves each request object once for a pause, so a value that has been set since needs a new request.
 * Only if the user `isAsking` may an expression with side effects run again.
 */
export function renewed(root: RootRequest, isAsking: boolean): RootRequest {
  if (root.kind === 'locals') return { ...root };
  const expression = expressionOf(root);
  if (expression !== undefined) return { kind: 'expression', expression, isRepeat: !isAsking };
  return root.kind === 'row' ? { kind: 'row', row: root.row, mayRunWatch: isAsking } : root;
}

/** The expression of a root that is nothing more, as a watch's own row is. */
export function expressionOf(root: RootRequest): string | undefined {
  if (root.kind === 'expression') return root.expression;
  if (root.kind !== 'row') return undefined;
  const { origin, path } = root.row;
  return origin.kind === 'watch' && path.length === 1 ? origin.expression : undefined;
}
