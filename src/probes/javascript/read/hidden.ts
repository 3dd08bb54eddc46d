import * as Code from '../../../graph/snapshot/slice.ts';
import { isProxy } from '../builtins/is-proxy.ts';
import { call, lookup, natives, ownKeys, stringify, type List } from '../builtins/natives.ts';
import { isNativeSource, isObject, ownValue, sourceOf } from '../builtins/reflect.ts';
import { hasSlot, slot, type Answer } from '../engine/answer.ts';
import type { FieldSink } from './field-sink.ts';
import { isRuntimeScope } from './node-runtime.ts';
import { readProperty } from './properties.ts';

const NOT_SHOWN = 'the engine does not show it';

export function readPrivateFields(sink: FieldSink, { names, values }: Answer): void {
  for (let index = 0; index < names.length; index++) {
    if (names[index]![0] === '#') sink.put(Code.PRIVATE, names[index]!, values[index]);
  }
}

export function readProxy(sink: FieldSink, answer: Answer): void {
  if (slot(answer, '[[Handler]]') === null) {
    sink.head.summary = 'revoked';
    return;
  }
  sink.put(Code.INTERNAL, 'target', slot(answer, '[[Target]]'));
  sink.put(Code.INTERNAL, 'handler', slot(answer, '[[Handler]]'));
}

export function readPromise(sink: FieldSink, answer: Answer): void {
  const state = slot(answer, '[[PromiseState]]');
  if (typeof state !== 'string') return;
  sink.head.summary = state;
  sink.putSpelt(Code.INTERNAL, 'state', stringify(state));
  if (state === 'pending') sink.putUnreadable(Code.INTERNAL, 'callbacks', NOT_SHOWN);
  else sink.put(Code.INTERNAL, 'result', slot(answer, '[[PromiseResult]]'));
}

export function readGenerator(sink: FieldSink, answer: Answer, global: object): void {
  const state = slot(answer, '[[GeneratorState]]');
  if (typeof state !== 'string') return;
  sink.head.summary = state;
  // The place where it is suspended is part of its state, so a step to its next `yield` counts as a change.
  const place = slot(answer, '[[GeneratorLocation]]');
  if (isObject(place))
    sink.head.digest = `${ownValue(place, 'lineNumber') as number}:${ownValue(place, 'columnNumber') as number}`;
  const generatorFunction = slot(answer, '[[GeneratorFunction]]') as object;
  sink.put(Code.INTERNAL, 'function', generatorFunction);
  const receiver = slot(answer, '[[GeneratorReceiver]]');
  if (receiver !== undefined && receiver !== global) sink.put(Code.INTERNAL, 'this', receiver);
  // Its own variables are in the scopes up to the local one. The rest belong to its function.
  const scopes = scopesOf(answer);
  for (let index = 0; index < scopes.length; index++) {
    if (!isScope(scopes[index]!, 'Local')) continue;
    forEachVariable(scopes, index + 1, undefined, variableReader(sink));
    break;
  }
  if (state !== 'closed' && mayHoldIterator(sourceOf(generatorFunction)))
    sink.putUnreadable(Code.INTERNAL, 'iterator', NOT_SHOWN);
}

/** The iterator of a `for…of` loop or a `yield*` is in no variable, so it is in none of the generator's scopes. */
function mayHoldIterator(source: string): boolean {
  return (
    call<boolean>('includes', source, ' of ') ||
    call<boolean>('includes', source, 'yield*') ||
    call<boolean>('includes', source, 'yield *')
  );
}

export function readFunction(sink: FieldSink, callable: object, answer: Answer): void {
  if (hasSlot(answer, '[[TargetFunction]]')) return readBoundFunction(sink, answer);
  // The engine makes functions that hold an object, as a promise's `resolve` holds the promise.
  if (isNativeSource(sourceOf(callable))) return sink.putUnreadable(Code.INTERNAL, 'target', NOT_SHOWN);
  forEachCaptured(answer, answer.uses, variableReader(sink));
  const uses = answer.uses ?? [];
  for (let index = 0; index < uses.length; index++) {
    // V8 lists an arrow function's `this` in none of its scopes.
    if (uses[index] === 'this') sink.putUnreadable(Code.INTERNAL, 'this', NOT_SHOWN);
  }
}

function readBoundFunction(sink: FieldSink, answer: Answer): void {
  sink.put(Code.INTERNAL, 'target', slot(answer, '[[TargetFunction]]'));
  sink.put(Code.INTERNAL, 'this', slot(answer, '[[BoundThis]]'));
  const bound = slot(answer, '[[BoundArgs]]') as unknown[];
  for (let index = 0; index < bound.length; index++)
    sink.put(Code.INTERNAL, `argument ${index}`, bound[index]);
}

/** Whether the function is one of Node's own. */
export function isRuntimeFunction(answer: Answer): boolean {
  const scopes = scopesOf(answer);
  // The last scope is the global one, and the one before it is the file's.
  const file = scopes.length >= 2 ? scopes[scopes.length - 2] : undefined;
  return file !== undefined && isScope(file, 'Closure') && isRuntimeScope(variablesOf(file));
}

/** The engine's scopes, innermost first. Each is `{ description, object }`. */
function scopesOf(answer: Answer): List<object> {
  return (slot(answer, '[[Scopes]]') as List<object> | undefined) ?? [];
}

function isScope(scope: object, type: string): boolean {
  return call('startsWith', ownValue(scope, 'description'), type);
}

function variablesOf(scope: object): object {
  return ownValue(scope, 'object') as object;
}

/** Takes a variable's name, and the object that has it as a property. */
type VariableVisitor = (variables: object, name: string) => void;

function variableReader(sink: FieldSink): VariableVisitor {
  return (variables, name) => readProperty(sink, variables, name, Code.CAPTURED, name);
}

/** Visits the outer variables of a function that are named in `uses`, or else all that its scopes have. */
export function forEachCaptured(
  answer: Answer,
  uses: ArrayLike<string> | undefined,
  visit: VariableVisitor,
): void {
  const scopes = scopesOf(answer);
  forEachVariable(scopes, scopes.length, uses, visit);
}

/** A scope holds what any of its closures uses, so only the variables in `uses` are this function's. */
function forEachVariable(
  scopes: List<object>,
  end: number,
  uses: ArrayLike<string> | undefined,
  visit: VariableVisitor,
): void {
  const listed = lookup<string, true>();
  for (let depth = 0; depth < end; depth++) {
    const variables = variablesOf(scopes[depth]!);
    if (isScope(scopes[depth]!, 'Global') || (isScope(scopes[depth]!, 'With') && isProxy(variables)))
      continue;
    const names = uses ?? (ownKeys(variables) as List<string>);
    for (let index = 0; index < names.length; index++) {
      const name = names[index]!;
      if (typeof name !== 'string' || listed.get(name) || !natives.hasOwn(variables, name)) continue;
      listed.set(name, true);
      visit(variables, name);
    }
  }
}
