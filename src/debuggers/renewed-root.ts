import type { RootRequest } from './debuggee.ts';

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
