/** Typed wrappers for the DAP requests that read a stack frame. */
import type { DebugProtocol as Dap } from '@vscode/debugprotocol';
import type { SourceLocation } from '../../graph/snapshot/pause-json.ts';
import type { AdapterSession, DapFrame } from '../debuggee.ts';

/** Returns the top `levels` frames of a thread, or all its frames. */
export async function stackFramesOf(
  session: AdapterSession,
  threadId: number,
  levels?: number,
): Promise<Dap.StackFrame[]> {
  const args = { threadId, levels };
  return (await session.request<Dap.StackTraceResponse['body']>('stackTrace', args)).stackFrames;
}

export async function locationOf(
  session: AdapterSession,
  { threadId, frameId }: DapFrame,
): Promise<SourceLocation | undefined> {
  const frame =
    session.cachedStackFrame?.(frameId) ??
    (await stackFramesOf(session, threadId).catch(() => undefined))?.find(({ id }) => id === frameId);
  const file = frame?.source?.path ?? frame?.source?.name;
  return frame && file && frame.line > 0 ? { file, line: frame.line } : undefined;
}

export async function scopesOf(session: AdapterSession, frameId: number): Promise<Dap.Scope[]> {
  return (await session.request<Dap.ScopesResponse['body']>('scopes', { frameId })).scopes;
}

export function evaluate(session: AdapterSession, args: object): Promise<Dap.EvaluateResponse['body']> {
  return session.request('evaluate', args);
}

export async function rowsOf(session: AdapterSession, args: Dap.VariablesArguments): Promise<Dap.Variable[]> {
  if (args.variablesReference === 0) return [];
  return (await session.request<Dap.VariablesResponse['body']>('variables', args)).variables;
}

/** Returns the rows of the scopes that hold arguments and locals. If no scope is named so, the first scope is used. */
export async function localRowsOf(session: AdapterSession, frame: DapFrame): Promise<Dap.Variable[]> {
  const scopes = await scopesOf(session, frame.frameId);
  const locals = scopes.filter(({ name, presentationHint }) =>
    /^(local|argument|parameter)/i.test(presentationHint ?? name),
  );
  const chosen = locals.length > 0 ? locals : scopes.slice(0, 1);
  const rowLists = chosen.map(({ variablesReference }) => rowsOf(session, { variablesReference }));
  return (await Promise.all(rowLists)).flat();
}
