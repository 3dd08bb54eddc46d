import type { DebugProtocol } from '@vscode/debugprotocol';
import { UserError } from '../../common/user-error.ts';
import type { ValueBox } from '../../probes/javascript/remote-probe.ts';
import type { AdapterSession, VariableRow } from '../debuggee.ts';
import { Argument, Handle, PAUSE_GROUP } from './handle.ts';
import { objectOfRow } from './js-debug-handles.ts';
import { isEntry, isHeading, isPrivate, isProperty, pathOf } from './js-debug-paths.ts';
import type { RootContext } from './roots.ts';

export interface RowContext extends RootContext {
  session: AdapterSession;
  /** The index, in the frame's chain, of the scope that the row is under. Undefined under a watch. */
  scope: number | undefined;
}

/** js-debug gives a date or a regular expression no reference, just as it does a primitive. */
export function showsObject({ variablesReference, type, value }: DebugProtocol.Variable): boolean {
  return variablesReference > 0 || (type === 'object' && value !== 'null');
}

/** The value of the program that a row stands for, found with no expression. */
export async function valueOfRow(row: VariableRow, context: RowContext): Promise<Handle<ValueBox>> {
  const { session, probe } = context;
  const clicked = row.path.at(-1)!;
  const refusal = (reason: string) => new UserError(`${pathOf(row)} ${reason}`);
  if (clicked.presentationHint?.lazy)
    throw refusal('is a getter that has not been run. Click its row to run it, then graph the result.');
  if (clicked.value === 'write-only' && clicked.type === 'function')
    throw refusal('has only a setter, so it holds no value. Graph the row above it.');
  if (isHeading(row))
    throw refusal("is the debugger's own list, not an object of the program. Graph a row inside it.");
  const box = await (clicked.variablesReference > 0
    ? objectOfRow(session, clicked.variablesReference, probe)
    : objectOfLeaf(row, context));
  if (!box) {
    throw new UserError(
      `Cannot tell which object the row "${clicked.name}" shows. Graph a row above it, or an expression.`,
    );
  }
  if (!isEntry(row)) return box;
  // A set's entry is shown as its member.
  if (!(await probe.call('property', [box, 'key']))) return (await probe.call('property', [box, 'value']))!;
  throw refusal('is an entry, not an object of the program. Open it, and graph its key or its value.');
}

/** Reads an object that has no reference from its owner. */
async function objectOfLeaf(row: VariableRow, context: RowContext): Promise<Handle<ValueBox> | undefined> {
  const { session, frame, probe, scope } = context;
  const [owner, leaf] = [row.path.at(-2), row.path.at(-1)!];
  const boxed = (objectId: string | undefined) =>
    objectId === undefined ? undefined : probe.call('box', [new Argument({ objectId })]);
  if (!owner) {
    // All that is left of a watch's result is its expression.
    if (scope === undefined) return frame.evaluate(leaf.name, 'refused');
    const { scopeChain, this: receiver, returnValue } = frame.callFrame;
    const name = leaf.evaluateName ?? leaf.name;
    const variable = await probe.call('property', [(await boxed(scopeChain[scope]!.object.objectId))!, name]);
    return variable ?? boxed((name === 'this' ? receiver : returnValue)?.objectId);
  }
  if (owner.presentationHint?.lazy || leaf.presentationHint?.kind === 'virtual') return undefined;
  const ownerBox = await objectOfRow(session, owner.variablesReference, probe);
  if (!ownerBox || isProperty(leaf)) return ownerBox && probe.call('property', [ownerBox, leaf.name]);

  const { objectId } = await ownerBox.run<Handle<object>>('function () { return this[0];', [], PAUSE_GROUP);
  const request = { objectId, ownProperties: true, nonIndexedPropertiesOnly: true };
  const listed = await frame.inspector.send('Runtime.getProperties', request);
  const fields = isPrivate(leaf)
    ? listed.privateProperties
    : [...listed.result, ...(listed.internalProperties ?? [])];
  const named = (fields ?? []).filter(({ name }) => name === leaf.name);
  const alike = named.length > 1 ? named.filter(({ value }) => value?.description === leaf.value) : named;
  return alike.length === 1 ? boxed(alike[0]!.value?.objectId) : undefined;
}
