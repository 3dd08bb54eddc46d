import type { DebugProtocol } from '@vscode/debugprotocol';
import { UserError } from '../../common/user-error.ts';
import type { ValueBox } from '../../probes/javascript/remote-probe.ts';
import type { AdapterSession, VariableRow } from '../debuggee.ts';
import type { Handle } from './handle.ts';
import { isWalkable, pathOf } from './js-debug-paths.ts';
import { showsObject, valueOfRow, type RowContext } from './js-debug-row-objects.ts';
import { evaluateRoot, recallRoot, type ResolvedRoot, type RootContext, type RowResolver } from './roots.ts';

type Resolution = Awaited<ReturnType<RowResolver>>;

/** A picture's rows outlive their session when the program is restarted, and their references do not. */
const found = new WeakMap<VariableRow, Resolution['again']>();

/**
 * A clicked row is graphed as the object that it shows. At later pauses it is its path, evaluated again, if that
 * leads to the same object now. Otherwise it stays that object.
 */
export async function resolveRow(
  session: AdapterSession,
  frameId: number,
  row: VariableRow,
  context: RootContext,
): Promise<Resolution> {
  const again = found.get(row);
  if (again) return { root: await again(context), again };
  const rowContext = { ...context, session, scope: await scopeOf(row, session, frameId) };
  const resolution = await (showsObject(row.path.at(-1)!) ? resolveObject : resolvePrimitive)(
    row,
    rowContext,
  );
  found.set(row, resolution.again);
  return resolution;
}

async function resolveObject(row: VariableRow, context: RowContext): Promise<Resolution> {
  const { probe } = context;
  const name = pathOf(row);
  const [value, reached] = await Promise.all([valueOfRow(row, context), reach(row, context)]);
  const root: ResolvedRoot = { name, form: 'requested', value };
  if (reached && (await probe.call('isSameValue', [value, reached]))) return { root, again: byPath(name) };
  const id = await probe.call('follow', [value]);
  const isLost = lost(name, id === undefined ? 'a value of an earlier pause' : 'in another run or realm');
  return {
    root,
    again: (later) => (id !== undefined && later.probe === probe ? recallRoot(id, name, later) : isLost()),
  };
}

/** A primitive has no identity to check, so the path counts if it gives what the row shows. */
async function resolvePrimitive(row: VariableRow, context: RowContext): Promise<Resolution> {
  const name = pathOf(row);
  const shown = row.path.at(-1)!.value;
  const value = await reach(row, context);
  if (value && isShownAs(await context.probe.call('formatPrimitive', [value]), shown))
    return { root: { name, form: 'requested', value }, again: byPath(name) };
  return {
    root: { name, form: 'formatted', value: shown },
    again: lost(name, 'a value of an earlier pause'),
  };
}

function byPath(name: string): Resolution['again'] {
  return ({ frame }) => evaluateRoot(name, frame, 'refused');
}

function lost(name: string, why: string): () => Promise<ResolvedRoot> {
  return () => Promise.resolve({ name, form: 'unreadable', value: why });
}

/** What the row's path gives, unless evaluating it would start from another variable or run the program's code. */
async function reach(
  row: VariableRow,
  { frame, probe, scope }: RowContext,
): Promise<Handle<ValueBox> | undefined> {
  if (!isWalkable(row)) return undefined;
  const { name, evaluateName = name } = row.path[0]!;
  if (scope !== undefined && (await frame.isShadowed(probe, evaluateName, scope))) return undefined;
  return frame.evaluate(pathOf(row), 'refused').catch(() => undefined);
}

/** js-debug lists V8's scopes in order. */
async function scopeOf({ origin }: VariableRow, session: AdapterSession, frameId: number) {
  if (origin.kind !== 'scope') return undefined;
  const { scopes } = await session.request<DebugProtocol.ScopesResponse['body']>('scopes', { frameId });
  const index = scopes.findIndex((scope) => scope.variablesReference === origin.scope.variablesReference);
  if (index >= 0) return index;
  throw new UserError('The row belongs to another frame or an earlier pause. Graph it again from Variables.');
}

/** js-debug picks a string's quotes to suit it. */
function isShownAs(spelt: string | undefined, shown: string): boolean {
  return (
    spelt === shown ||
    (spelt?.startsWith('"') === true && /^['`]/.test(shown) && spelt.slice(1, -1) === shown.slice(1, -1))
  );
}
