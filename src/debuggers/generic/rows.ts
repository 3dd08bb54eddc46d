import type { DebugProtocol } from '@vscode/debugprotocol';
import { createHash } from 'node:crypto';

const MAX_TEXT = 1000;

/** The key of a row that has no identity: where it hangs. It does not grow with its depth. */
export function positionKey(ownerKey: string, name: string): string {
  return `row ${digestOf(`${ownerKey}\0${name}`)}`;
}

const NOT_OF_THE_PROGRAM = new Set([
  // CodeLLDB's and cppdbg's second view of a container.
  '[raw]',
  '[Raw View]',
  // Java's stand-in for no rows.
  'Class has no fields',
  // js-debug lists these under every object or function.
  '[[Prototype]]',
  '__proto__',
  '[[FunctionLocation]]',
]);

export function isOfTheProgram({ name }: DebugProtocol.Variable): boolean {
  return !NOT_OF_THE_PROGRAM.has(name);
}

/** Opening a lazy row runs a getter or the like, and a JavaScript function or its scopes lead to the whole program. */
export function opensOnlyOnRequest({ name, type = '', presentationHint }: DebugProtocol.Variable): boolean {
  return (
    presentationHint?.lazy === true || name === '[[Scopes]]' || /^(Async)?(Generator)?Function$/.test(type)
  );
}

export function shortened(value: string, length = MAX_TEXT): { value: string; digest?: string } {
  if (value.length <= length) return { value };
  return { value: `${value.slice(0, length).replace(/[\ud800-\udbff]$/, '')}…`, digest: digestOf(value) };
}

function digestOf(text: string): string {
  return createHash('sha256').update(text).digest('base64').slice(0, 22);
}
