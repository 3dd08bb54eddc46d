/** Finds the object that a row of js-debug shows, without trusting the row's `evaluateName`. */
import type { DebugProtocol } from '@vscode/debugprotocol';
import { UserError } from '../../../common/user-error.ts';
import type { ValueBox } from '../../../probes/javascript/remote-probe.ts';
import type { AdapterSession, VariableRow } from '../../debuggee.ts';
import { CallArgument, unbox, type Handle } from '../handle.ts';
import type { ProbeContext } from '../roots.ts';
import { objectOfRow } from './handles.ts';
import { isCollectionEntry, isGroupRow, isPrivate, isProperty, pathOf } from './row-paths.ts';

export interface RowContext extends ProbeContext {
  session: AdapterSession;
  /** The position of the row's scope in the frame's scope chain, or undefined for a row under a watch. */
  scopeIndex: number | undefined;
}

/** Like a primitive, a date or a regular expression gets no `variablesReference` from js-debug. */
export function isObjectRow({ variablesReference, type, value }: DebugProtocol.Variable): boolean {
  return variablesReference > 0 || (type === 'object' && value !== 'null');
}

/** Throws a UserError if the row does not show an object of the program. */
export async function valueOfRow(row: VariableRow, context: RowContext): Promise<Handle<ValueBox>> {
  const { session, probe } = context;
  const clicked = row.path.at(-1)!;
  const rowError = (reason: string) => new UserError(`${pathOf(row)} ${reason}`);
  if (clicked.presentationHint?.lazy)
    throw rowError('is a getter that has not been run. Click its row to run it, then graph the result.');
  if (clicked.value === 'write-only' && clicked.type === 'function')
    throw rowError('has only a setter, so it holds no value. Graph the row above it.');
  if (isGroupRow(row))
    throw rowError("is the debugger's own list, not an object of the program. Graph a row inside it.");
  const box = await (clicked.variablesReference > 0
    ? objectOfRow(session, clicked.variablesReference, probe)
    : objectOfLeaf(row, context));
  if (!box) {
    throw new UserError(
      `Cannot tell which object the row "${clicked.name}" shows. Graph a row above it, or an expression.`,
    );
  }
  if (!isCollectionEntry(row)) return box;
  // A set's entry has no key, and is graphed as its member.
  if (!(await probe.call('property', [box, 'key']))) return (await probe.call('property', [box, 'value']))!;
  throw rowError('is an entry, not an object of the program. Open it, and graph its key or its value.');
}

/** For a row without a `variablesReference`, reads the object from its parent object or scope. */
async function objectOfLeaf(row: VariableRow, context: RowContext): Promise<Handle<ValueBox> | undefined> {
  const { session, frame, probe, scopeIndex } = context;
  const [parent, leaf] = [row.path.at(-2), row.path.at(-1)!];
  const boxOf = (objectId: string | undefined) =>
    objectId === undefined ? undefined : probe.call('box', [new CallArgument({ objectId })]);
  if (!parent) {
    // A watch has no parent to read from, so its expression is evaluated again.
    if (scopeIndex === undefined) return frame.evaluate(leaf.name, 'refused');
    const { scopeChain, this: receiver, returnValue } = frame.callFrame;
    const name = leaf.evaluateName ?? leaf.name;
    const scopeBox = await boxOf(scopeChain[scopeIndex]!.object.objectId);
    const variable = await probe.call('property', [scopeBox!, name]);
    return variable ?? boxOf((name === 'this' ? receiver : returnValue)?.objectId);
  }
  if (parent.presentationHint?.lazy || leaf.presentationHint?.kind === 'virtual') return undefined;
  const parentBox = await objectOfRow(session, parent.variablesReference, probe);
  if (!parentBox || isProperty(leaf)) return parentBox && probe.call('property', [parentBox, leaf.name]);

  // Only the inspector can look up a private field, a symbol key or an internal slot by its name.
  const { objectId } = await unbox(parentBox);
  const response = await frame.inspector.getHiddenProperties(objectId);
  const fields = isPrivate(leaf)
    ? response.privateProperties
    : [...response.result, ...(response.internalProperties ?? [])];
  const named = (fields ?? []).filter(({ name }) => name === leaf.name);
  const matches = named.length > 1 ? named.filter(({ value }) => value?.description === leaf.value) : named;
  return matches.length === 1 ? boxOf(matches[0]!.value?.objectId) : undefined;
}
