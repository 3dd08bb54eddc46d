/** Turns the inspector's results into fields: private fields, proxies, promises, generators and closures. */
import * as Code from '../../../graph/snapshot/slice.ts';
import { isProxy } from '../builtins/is-proxy.ts';
import { call, natives, ownKeys, stringify } from '../builtins/natives.ts';
import { includesAny, isNativeSource, isObject, ownValue, sourceOf } from '../builtins/reflect.ts';
import { indexOf, newMap, type SafeList } from '../builtins/safe-collections.ts';
import { hasSlot, slotValue, type HiddenProperties } from '../inspector/hidden-properties.ts';
import type { FieldSink } from './field-sink.ts';
import { isRuntimeScope } from './node-runtime.ts';
import { readProperty } from './properties.ts';

const NOT_SHOWN = 'the engine does not show it';

export function readPrivateFields(sink: FieldSink, { names, values }: HiddenProperties): void {
  for (let index = 0; index < names.length; index++) {
    if (names[index]![0] === '#') sink.put(Code.PRIVATE, names[index]!, values[index]);
  }
}

export function readProxy(sink: FieldSink, hidden: HiddenProperties): void {
  if (slotValue(hidden, '[[Handler]]') === null) {
    sink.head.summary = 'revoked';
    return;
  }
  sink.put(Code.INTERNAL, 'target', slotValue(hidden, '[[Target]]'));
  sink.put(Code.INTERNAL, 'handler', slotValue(hidden, '[[Handler]]'));
}

export function readPromise(sink: FieldSink, hidden: HiddenProperties): void {
  const state = slotValue(hidden, '[[PromiseState]]');
  if (typeof state !== 'string') return;
  sink.head.summary = state;
  sink.putFormatted(Code.INTERNAL, 'state', stringify(state));
  if (state === 'pending') sink.putUnreadable(Code.INTERNAL, 'callbacks', NOT_SHOWN);
  else sink.put(Code.INTERNAL, 'result', slotValue(hidden, '[[PromiseResult]]'));
}

export function readGenerator(sink: FieldSink, hidden: HiddenProperties, global: object): void {
  const state = slotValue(hidden, '[[GeneratorState]]');
  if (typeof state !== 'string') return;
  sink.head.summary = state;
  // The suspension point is part of the generator's state, so a step to its next `yield` counts as a change.
  const location = slotValue(hidden, '[[GeneratorLocation]]');
  if (isObject(location)) {
    const line = ownValue(location, 'lineNumber') as number;
    sink.head.digest = `${line}:${ownValue(location, 'columnNumber') as number}`;
  }
  const generatorFunction = slotValue(hidden, '[[GeneratorFunction]]') as object;
  sink.put(Code.INTERNAL, 'function', generatorFunction);
  const receiver = slotValue(hidden, '[[GeneratorReceiver]]');
  if (receiver !== undefined && receiver !== global) sink.put(Code.INTERNAL, 'this', receiver);
  // The generator's variables are in the scopes up to the local one. Outer scopes belong to its function.
  const scopes = scopesOf(hidden);
  for (let index = 0; index < scopes.length; index++) {
    if (!isScope(scopes[index]!, 'Local')) continue;
    forEachVariable(hidden, undefined, variableReader(sink), index + 1);
    break;
  }
  // The iterator of a `for…of` loop or a `yield*` has no variable, so the generator's scopes omit it.
  if (state !== 'closed' && includesAny(sourceOf(generatorFunction), [' of ', 'yield*', 'yield *']))
    sink.putUnreadable(Code.INTERNAL, 'iterator', NOT_SHOWN);
}

export function readFunction(sink: FieldSink, callable: object, hidden: HiddenProperties): void {
  if (hasSlot(hidden, '[[TargetFunction]]')) return readBoundFunction(sink, hidden);
  // A native function may hold an object invisibly, as a promise's `resolve` holds the promise.
  if (isNativeSource(sourceOf(callable))) return sink.putUnreadable(Code.INTERNAL, 'target', NOT_SHOWN);
  forEachVariable(hidden, hidden.capturedNames, variableReader(sink));
  // V8 lists an arrow function's `this` in none of its scopes.
  if (indexOf(hidden.capturedNames ?? [], 'this') >= 0) sink.putUnreadable(Code.INTERNAL, 'this', NOT_SHOWN);
}

function readBoundFunction(sink: FieldSink, hidden: HiddenProperties): void {
  sink.put(Code.INTERNAL, 'target', slotValue(hidden, '[[TargetFunction]]'));
  sink.put(Code.INTERNAL, 'this', slotValue(hidden, '[[BoundThis]]'));
  const bound = slotValue(hidden, '[[BoundArgs]]') as unknown[];
  for (let index = 0; index < bound.length; index++)
    sink.put(Code.INTERNAL, `argument ${index}`, bound[index]);
}

/** Whether the function is one of Node's own. */
export function isRuntimeFunction(hidden: HiddenProperties): boolean {
  const scopes = scopesOf(hidden);
  // The last scope is the global one, and the one before it is the file's.
  const file = scopes.length >= 2 ? scopes[scopes.length - 2] : undefined;
  return file !== undefined && isScope(file, 'Closure') && isRuntimeScope(variablesOf(file));
}

/** Returns the scope chain, innermost first. Each scope is `{ description, object }`. */
function scopesOf(hidden: HiddenProperties): SafeList<object> {
  return (slotValue(hidden, '[[Scopes]]') as SafeList<object> | undefined) ?? [];
}

function isScope(scope: object, type: string): boolean {
  return call('startsWith', ownValue(scope, 'description'), type);
}

function variablesOf(scope: object): object {
  return ownValue(scope, 'object') as object;
}

/** Receives a scope's object, and the name of one variable in it. */
type VariableVisitor = (variables: object, name: string) => void;

function variableReader(sink: FieldSink): VariableVisitor {
  return (variables, name) => readProperty(sink, variables, name, Code.CAPTURED, name);
}

/**
 * Visits the variables of a function's or a generator's scopes, or only of the innermost `scopeCount` scopes.
 * Closures share scopes, so only the variables in `capturedNames` are visited, unless that is undefined.
 */
export function forEachVariable(
  hidden: HiddenProperties,
  capturedNames: ArrayLike<string> | undefined,
  visit: VariableVisitor,
  scopeCount?: number,
): void {
  const scopes = scopesOf(hidden);
  const listed = newMap<string, true>();
  for (let depth = 0; depth < (scopeCount ?? scopes.length); depth++) {
    const variables = variablesOf(scopes[depth]!);
    if (isScope(scopes[depth]!, 'Global') || (isScope(scopes[depth]!, 'With') && isProxy(variables)))
      continue;
    const names = capturedNames ?? (ownKeys(variables) as SafeList<string>);
    for (let index = 0; index < names.length; index++) {
      const name = names[index]!;
      if (typeof name !== 'string' || listed.get(name) || !natives.hasOwn(variables, name)) continue;
      listed.set(name, true);
      visit(variables, name);
    }
  }
}
