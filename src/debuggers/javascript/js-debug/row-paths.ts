/** Classifies js-debug's rows, and writes a row's path as an expression. */
import type { DebugProtocol } from '@vscode/debugprotocol';
import type { VariableRow } from '../../debuggee.ts';

const IDENTIFIER = /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u;
const SIMPLE_EXPRESSION = /^[\p{ID_Continue}$.#]+$/u;
const INTERNAL_SLOT = /^\[\[\w+\]\]$/;
const SYMBOL = /^Symbol\(.*\)$/s;

/** The result looks like an expression, but may not be valid: it can contain parts such as `.[[Scopes]]`. */
export function pathOf({ origin, path }: VariableRow): string {
  // A getter's result is a child of the getter's lazy row and has the same name, so it is skipped.
  const [top, ...descendants] = path.filter((_, index) => !path[index - 1]?.presentationHint?.lazy);
  const needsParentheses =
    origin.kind === 'watch' && descendants.length > 0 && !SIMPLE_EXPRESSION.test(top!.name);
  return (needsParentheses ? `(${top!.name})` : top!.name) + descendants.map(accessorOf).join('');
}

function accessorOf(variable: DebugProtocol.Variable): string {
  const { name } = variable;
  if (INTERNAL_SLOT.test(name) || IDENTIFIER.test(name) || isPrivate(variable)) return `.${name}`;
  return /^(0|[1-9]\d*)$/.test(name) || SYMBOL.test(name) ? `[${name}]` : `[${JSON.stringify(name)}]`;
}

export function isPrivate({ name, presentationHint }: DebugProtocol.Variable): boolean {
  return name.startsWith('#') && presentationHint?.visibility === 'private';
}

/** Whether the row's name is a string key of its parent object. */
export function isProperty(variable: DebugProtocol.Variable): boolean {
  return !isPrivate(variable) && !INTERNAL_SLOT.test(variable.name) && !SYMBOL.test(variable.name);
}

/** Whether the row is an entry of a Map, Set, WeakMap or WeakSet. Only its `evaluateName` reveals that. */
export function isCollectionEntry({ path }: VariableRow): boolean {
  const [parent, { name, evaluateName = '' }] = [path.at(-2), path.at(-1)!];
  return (
    parent !== undefined &&
    evaluateName.endsWith(`.entries()][${name}]`) &&
    evaluateName !== `${parent.evaluateName ?? parent.name}[${name}]`
  );
}

/** Whether the row is a list or scope that the inspector invented to group other rows. */
export function isGroupRow({ path }: VariableRow): boolean {
  const isSlot = (variable: DebugProtocol.Variable | undefined, ...names: string[]) =>
    variable?.presentationHint?.visibility === 'internal' && names.includes(variable.name);
  return (
    isSlot(path.at(-1), '[[Scopes]]', '[[Entries]]', '[[BoundArgs]]') || isSlot(path.at(-2), '[[Scopes]]')
  );
}

/** Whether the path is a valid expression without a getter or proxy, which would run the program's code. */
export function isSafeToEvaluate({ origin, path }: VariableRow): boolean {
  if (origin.kind === 'scope' && !IDENTIFIER.test(path[0]!.name)) return false;
  return path.every((variable, index) => {
    if (variable.presentationHint?.lazy) return false;
    if (index < path.length - 1 && /^Proxy\b/.test(variable.value)) return false;
    if (isCollectionEntry({ origin, path: path.slice(0, index + 1) })) return false;
    return index === 0 || isProperty(variable) || isPrivate(variable);
  });
}
