import type { CaptureOptions, RootRequest } from '../../debuggers/debuggee.ts';
import type { FrameReference } from '../session/session-tracker.ts';

export type FailedRootHandler = CaptureOptions['onFailedRoot'];

/** Everything that determines what one capture reads. The functions below derive one request from another. */
export interface GraphRequest {
  frameRef: FrameReference;
  roots: readonly RootRequest[];
  maxObjects: number;
  /** How often the user clicked "Load more". Each click raises the capture's budgets. */
  timesLoadedMore: number;
  /** The ids of the objects that the user asked to load more of. */
  open: readonly number[];
}

export function createRequest(
  frameRef: FrameReference,
  roots: RootRequest[],
  maxObjects: number,
): GraphRequest {
  return { frameRef, roots, maxObjects, timesLoadedMore: 0, open: [] };
}

/** A root of a captured snapshot, with the request that produced it. */
export interface CapturedRoot {
  name: string;
  request: RootRequest;
  isUnreadable: boolean;
}

/**
 * Returns a request for the same roots in another frame. Object ids and rows of the Variables view are valid only in
 * their own session, so for another session each row becomes an expression: the path that named it in `capturedRoots`.
 */
export function retargetRequest(
  frameRef: FrameReference,
  request: GraphRequest,
  capturedRoots: readonly CapturedRoot[] | undefined,
  defaultMaxObjects: () => number,
): GraphRequest {
  if (frameRef.session.id === request.frameRef.session.id) return { ...request, frameRef };
  const roots = withoutIds(request).roots.flatMap((root): RootRequest[] => {
    if (root.kind === 'locals') return [root];
    const captured = capturedRoots?.find(({ request }) => isSameRoot(request, root));
    const expression = root.kind === 'expression' ? root.expression : captured?.name;
    return expression === undefined ? [] : [{ kind: 'expression', expression, isRepeat: true }];
  });
  return createRequest(frameRef, roots, defaultMaxObjects());
}

/** Drops everything that refers to an object by id, since each debuggee numbers its objects afresh. */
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
  return keyOf(a) === keyOf(b);
}

function keyOf(root: RootRequest): string {
  const expression = expressionOf(root);
  if (expression !== undefined) return JSON.stringify(expression);
  if (root.kind === 'followed') return `#${root.id}`;
  if (root.kind !== 'row') return JSON.stringify(root);
  const { origin, path } = root.row;
  // Two frames of one function have rows with the same names, so the key includes the scope.
  const scope = origin.kind === 'scope' && origin.scope.variablesReference;
  return JSON.stringify([scope, path.map((row) => [row.name, row.variablesReference])]);
}

/**
 * Returns a handler that lets a displayed root go out of scope: that root is marked unreadable, and the
 * others are drawn. If a new root fails, or all roots do, the capture fails and the previous graph stays.
 */
export function tolerateShownRoots(request: GraphRequest, shown?: GraphRequest): FailedRootHandler {
  let remaining = request.roots.filter(({ kind }) => kind !== 'getter').length;
  return (error, root) => {
    if (isNewRoot(root, shown) || --remaining === 0) throw error;
  };
}

/**
 * Returns the handler for a capture after a value was set. Only a root that was already unreadable may fail.
 * Any other failure fails the capture, so that the previous graph stays, marked as stale.
 */
export function tolerateAlreadyUnreadableRoots(shown: readonly CapturedRoot[]): FailedRootHandler {
  return (error, root) => {
    if (!shown.some(({ request, isUnreadable }) => isUnreadable && isSameRoot(request, root))) throw error;
  };
}

/**
 * Copies a root request so that it is resolved again, because a Debuggee resolves each request object only
 * once per pause. An expression with side effects may run again only if `isUserAction` is true.
 */
export function renewRoot(root: RootRequest, isUserAction: boolean): RootRequest {
  if (root.kind === 'locals') return { ...root };
  const expression = expressionOf(root);
  if (expression !== undefined) return { kind: 'expression', expression, isRepeat: !isUserAction };
  return root.kind === 'row' ? { kind: 'row', row: root.row, mayRunWatch: isUserAction } : root;
}

/** Returns the expression of a root that is a plain expression or the top row of a watch. */
function expressionOf(root: RootRequest): string | undefined {
  if (root.kind === 'expression') return root.expression;
  if (root.kind !== 'row') return undefined;
  const { origin, path } = root.row;
  return origin.kind === 'watch' && path.length === 1 ? origin.expression : undefined;
}
