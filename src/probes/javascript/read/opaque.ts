/**
 * Built-in classes keep their state in the engine, where reflection cannot see it. The probe reads those
 * listed in subtypes.ts. An instance of any other is opaque, and is marked unreadable so as not to look empty.
 */
import { apply, call, getDescriptor, natives, prototypeOf } from '../builtins/natives.ts';
import { isBuiltInFunction, isNonProxyObject, ownValue } from '../builtins/reflect.ts';
import type { FieldSink } from './field-sink.ts';
import { formatSymbol } from './format.ts';
import type { ObjectInfo } from './object-info.ts';
import type { PrototypeCache } from './prototype-info.ts';
import { readNativeText, setStateSummary } from './summaries.ts';

const HIDDEN_BY_ENGINE = 'the engine does not show what it holds';
const HIDDEN_IN_NODE = 'Node does not show what it holds';

/** Marks an instance of an opaque built-in, unless the built-in can give its whole state as text. */
export function readOpaque(sink: FieldSink, { object, prototypeInfo }: ObjectInfo): void {
  const { prototype, tag } = prototypeInfo.opaque!;
  let stateText: string | undefined;
  try {
    if (tag === 'DOMException') stateText = formatDomException(object);
    else if (call('startsWith', tag, 'Temporal.')) stateText = formatTemporal(object, prototype);
    else if (tag === 'URL') sink.head.summary = readNativeText(object, 'href');
  } catch {
    // The object only inherits from the built-in, and is not a real instance.
  }
  if (stateText !== undefined) setStateSummary(sink, stateText);
  // A duration's text is not its whole state: 1,000 milliseconds and one second are formatted alike.
  if (stateText === undefined || tag === 'Temporal.Duration') sink.head.unreadable ??= HIDDEN_BY_ENGINE;
}

function formatDomException(exception: object): string | undefined {
  const name = readNativeText(exception, 'name');
  const message = readNativeText(exception, 'message');
  return name === undefined || message === undefined ? undefined : `${name}: ${message}`;
}

function formatTemporal(value: object, prototype: object): string | undefined {
  const toString = ownValue(prototype, 'toString');
  return isBuiltInFunction(toString) ? (apply(toString, value, []) as string) : undefined;
}

/**
 * Marks instances of Node's classes that are written in JavaScript but keep their state elsewhere. Blob, Hash
 * and many others keep it in a native handle, and AsyncLocalStorage in the current asynchronous context.
 */
export function markNodeWrapper(sink: FieldSink, info: ObjectInfo, prototypes: PrototypeCache): void {
  const { object, keys, prototypeInfo, prototype } = info;
  if (prototypeInfo.type === 'AsyncLocalStorage' && prototype && natives.hasOwn(prototype, 'enterWith'))
    sink.head.unreadable ??= HIDDEN_IN_NODE;
  for (let index = keys.length - 1; index >= 0 && typeof keys[index] === 'symbol'; index--) {
    if (formatSymbol(keys[index] as symbol) !== 'Symbol(kHandle)') continue;
    const handle = getDescriptor(object, keys[index]!)?.value;
    if (isNonProxyObject(handle) && prototypes.infoOf(prototypeOf(handle)).opaque)
      sink.head.unreadable ??= HIDDEN_IN_NODE;
  }
}
