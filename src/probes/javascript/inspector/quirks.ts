import { isProxy } from '../builtins/is-proxy.ts';
import { call, construct, getDescriptor, makeBare, natives, prototypeOf } from '../builtins/natives.ts';
import { findDescriptor, isAccessor, isNativeSource, isObject, sourceOf } from '../builtins/reflect.ts';
import { classOf } from '../read/class-names.ts';
import type { ObjectInfo } from '../read/object-info.ts';
import { hasLazyStack } from '../read/properties.ts';
import type { PrototypeCache } from '../read/prototype-info.ts';

/**
 * The inspector builds a description of every object that it returns, and some versions of V8 run the
 * program's code to do so. These flags tell `isSafeToInspect` in which cases the current engine does.
 */
export class InspectorQuirks {
  /** The inspector reads `splice` and `length` to see whether an object is array-like. */
  readsSplice = false;
  /** The inspector reads an error's `stack` and `message` even if they are getters. */
  runsErrorGetters = false;
  /** The inspector runs an own getter that has no source, such as a bound function. */
  runsSourcelessGetters = false;
  /** The inspector formats every error's stack, which would call the program's `prepareStackTrace`. */
  callsStackHook = false;
  /** Bun formats an error's stack as soon as its keys are listed, and that would call the same hook. */
  listingCallsStackHook = false;

  /** Returns an object whose getters set the first three flags when the inspector lists its properties. */
  sample(): object {
    const spliced = makeBare({});
    natives.define(spliced, 'splice', makeBare({ get: () => void (this.readsSplice = true) }));
    const error = makeBare(construct<object>('Error'));
    delete (error as { stack?: string }).stack;
    natives.define(error, 'message', makeBare({ get: () => void (this.runsErrorGetters = true) }));
    const sample = makeBare({ spliced, error });
    const boundGetter = call('bind', () => void (this.runsSourcelessGetters = true));
    natives.define(sample, 'bound', makeBare({ get: boundGetter }));
    return sample;
  }
}

/** Whether the inspector can list the object's properties without running any of the program's code. */
export function isSafeToInspect(
  info: ObjectInfo,
  quirks: InspectorQuirks,
  prototypes: PrototypeCache,
): boolean {
  const { object, subtype, keys, prototypeInfo, prototype } = info;
  if (subtype === 'proxy') return true;
  const isSafe = (value: unknown): boolean => isSafeToDescribe(value, quirks, prototypes);
  if (prototypeInfo.hasProxy || !isSafe(object) || !isSafe(prototype)) return false;
  // Skip an array's elements, which the request leaves out.
  let first = 0;
  while (subtype === 'array' && first < keys.length && keys[first] !== 'length') first++;
  for (let index = first; index < keys.length; index++) {
    if (keys[index] === 'stack' && hasLazyStack(object)) {
      if (!isSafeAsError(object, quirks)) return false;
      continue;
    }
    const { value, get } = getDescriptor(object, keys[index]!)!;
    if (!isSafe(value) || (get && quirks.runsSourcelessGetters && isNativeSource(sourceOf(get))))
      return false;
  }
  return true;
}

function isSafeToDescribe(value: unknown, quirks: InspectorQuirks, prototypes: PrototypeCache): boolean {
  if (!isObject(value) || typeof value === 'function' || isProxy(value)) return true;
  const prototypeInfo = prototypes.infoOf(prototypeOf(value));
  // The prototype of an error class inherits from Error, but is no error itself.
  if (hasLazyStack(value) || (prototypeInfo.suggestedSubtype === 'error' && !classOf(value))) {
    if (prototypeInfo.hasProxy || !isSafeAsError(value, quirks)) return false;
  }
  if (!quirks.readsSplice) return true;
  const splice = findDescriptor(value, 'splice');
  if (splice === undefined) return !prototypeInfo.hasProxy;
  return !isAccessor(splice) && !isAccessor(getDescriptor(value, 'length'));
}

function isSafeAsError(error: object, quirks: InspectorQuirks): boolean {
  if (quirks.callsStackHook) return false;
  // Formatting a stack reads the name and the message, and turns them into strings.
  if (!isPrimitiveProperty(error, 'name') || !isPrimitiveProperty(error, 'message')) return false;
  return !quirks.runsErrorGetters || !hasStackGetter(error);
}

function isPrimitiveProperty(error: object, key: string): boolean {
  const descriptor = findDescriptor(error, key);
  return !isAccessor(descriptor) && !isObject(descriptor?.value);
}

/** Whether the program has a getter for `stack`. `__lookupGetter__` does not format the stack. */
function hasStackGetter(error: object): boolean {
  const getter = call<object | undefined>('lookupGetter', error, 'stack');
  return getter !== undefined && !isNativeSource(sourceOf(getter));
}
