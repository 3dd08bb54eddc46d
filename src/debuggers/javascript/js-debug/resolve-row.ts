/**
 * Resolves a row of js-debug's Variables or Watch view to a root. At first, the root is the very object that the row
 * shows. If the row's path evaluates to that same object, later pauses evaluate the path again. Otherwise they keep
 * showing the original object.
 */
import { UserError } from '../../../common/user-error.ts';
import type { ValueBox } from '../../../probes/javascript/remote-probe.ts';
import { scopesOf } from '../../dap/frames.ts';
import type { AdapterSession, VariableRow } from '../../debuggee.ts';
import type { Handle } from '../handle.ts';
import { createUnreadableRoot, findRootById, type ProbeContext, type ResolvedRoot } from '../roots.ts';
import { isSafeToEvaluate, pathOf } from './row-paths.ts';
import { isObjectRow, valueOfRow, type RowContext } from './row-values.ts';

/** How to find a row's root again. The row's own `variablesReference` expires with its pause. */
type RowLocator =
  { kind: 'path' } | { kind: 'id'; id: number; probe: ProbeContext['probe'] } | { kind: 'unavailable' };

/** This map is shared by all sessions, because a graph keeps its rows when the program is restarted. */
const locators = new WeakMap<VariableRow, RowLocator>();

export async function resolveRow(
  session: AdapterSession,
  frameId: number,
  row: VariableRow,
  context: ProbeContext,
): Promise<ResolvedRoot> {
  const locator = locators.get(row);
  if (locator) return resolveAgain(pathOf(row), locator, context);
  const rowContext = { ...context, session, scopeIndex: await scopeIndexOf(row, session, frameId) };
  return isObjectRow(row.path.at(-1)!) ? resolveObject(row, rowContext) : resolvePrimitive(row, rowContext);
}

async function resolveAgain(name: string, locator: RowLocator, context: ProbeContext): Promise<ResolvedRoot> {
  if (locator.kind === 'path')
    return { name, form: 'requested', value: await context.frame.evaluate(name, 'refused') };
  if (locator.kind === 'unavailable') return createUnreadableRoot(name, 'a value of an earlier pause');
  if (locator.probe !== context.probe) return createUnreadableRoot(name, 'in another run or realm');
  return findRootById(locator.id, name, context);
}

async function resolveObject(row: VariableRow, context: RowContext): Promise<ResolvedRoot> {
  const { probe } = context;
  const [value, valueAtPath] = await Promise.all([valueOfRow(row, context), evaluatePath(row, context)]);
  if (valueAtPath && (await probe.call('isSameValue', [value, valueAtPath]))) {
    locators.set(row, { kind: 'path' });
  } else {
    const id = await probe.call('follow', [value]);
    locators.set(row, id === undefined ? { kind: 'unavailable' } : { kind: 'id', id, probe });
  }
  return { name: pathOf(row), form: 'requested', value };
}

/** A primitive has no identity to compare, so the path is trusted if its value is formatted as the row shows. */
async function resolvePrimitive(row: VariableRow, context: RowContext): Promise<ResolvedRoot> {
  const name = pathOf(row);
  const rowText = row.path.at(-1)!.value;
  const value = await evaluatePath(row, context);
  const isPathValid = value && isSamePrimitive(await context.probe.call('formatPrimitive', [value]), rowText);
  locators.set(row, { kind: isPathValid ? 'path' : 'unavailable' });
  return isPathValid ? { name, form: 'requested', value } : { name, form: 'formatted', value: rowText };
}

/** Returns undefined if the path would run the program's code, or if another variable shadows its first name. */
async function evaluatePath(
  row: VariableRow,
  { frame, probe, scopeIndex }: RowContext,
): Promise<Handle<ValueBox> | undefined> {
  if (!isSafeToEvaluate(row)) return undefined;
  const { name, evaluateName = name } = row.path[0]!;
  if (scopeIndex !== undefined && (await frame.isShadowed(probe, evaluateName, scopeIndex))) return undefined;
  return frame.evaluate(pathOf(row), 'refused').catch(() => undefined);
}

/** js-debug lists the scopes in the order of V8's scope chain, so an index is valid in both. */
async function scopeIndexOf({ origin }: VariableRow, session: AdapterSession, frameId: number) {
  if (origin.kind !== 'scope') return undefined;
  const scopes = await scopesOf(session, frameId);
  const index = scopes.findIndex((scope) => scope.variablesReference === origin.scope.variablesReference);
  if (index >= 0) return index;
  throw new UserError('The row belongs to another frame or an earlier pause. Graph it again from Variables.');
}

/** The probe puts a string in double quotes, while js-debug chooses the quotes that suit the string's contents. */
function isSamePrimitive(probeText: string | undefined, rowText: string): boolean {
  if (probeText === rowText) return true;
  return probeText?.[0] === '"' && /^['`]/.test(rowText) && probeText.slice(1, -1) === rowText.slice(1, -1);
}
