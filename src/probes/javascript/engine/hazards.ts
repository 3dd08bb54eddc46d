import { isProxy } from '../builtins/is-proxy.ts';
import { bare, call, construct, describe, natives, prototypeOf } from '../builtins/natives.ts';
import { describeInherited, isAccessor, isNativeSource, isObject, sourceOf } from '../builtins/reflect.ts';
import type { Lineages } from '../read/lineage.ts';
import { classOf } from '../read/prototypes.ts';
import { hasLazyStack } from '../read/properties.ts';
import type { Subject } from '../read/subject.ts';

/**
 * The inspector words a description of every object that it hands out, and some versions run the program's code
 * to do it. These say which ways this one does.
 */
export class Quirks {
  /** It reads `splice` and `length`, to see whether the object is like an array. */
  readsSplice = false;
  /** It reads an error's `stack` and `message`, getters or not. */
  runsErrorGetters = false;
  /** It runs an object's own getter when that has no source, as a bound function has none. */
  runsSourcelessGetters = false;
  /** Formatting a stack, which it does for every error, would call the program. */
  callsStackHook = false;
  /** Bun formats an error's stack as soon as its keys are listed, and that would call the program. */
  listingCallsStackHook = false;

  /** An object of ours that records the quirks when the inspector lists its properties. */
  sample(): object {
    const spliced = bare({});
    natives.define(spliced, 'splice', bare({ get: () => void (this.readsSplice = true) }));
    const error = bare(construct<object>('Error'));
    delete (error as { stack?: string }).stack;
    natives.define(error, 'message', bare({ get: () => void (this.runsErrorGetters = true) }));
    const sample = bare({ spliced, error });
    natives.define(
      sample,
      'bound',
      bare({ get: call('bind', () => void (this.runsSourcelessGetters = true)) }),
    );
    return sample;
  }
}

/** Whether asking the inspector for the subject's properties would run none of the program's code. */
export function isSafeToInspect(subject: Subject, quirks: Quirks, lineages: Lineages): boolean {
  const { object, sort, keys, lineage, prototype } = subject;
  if (sort === 'proxy') return true;
  const isSafe = (value: unknown): boolean => isSafeToDescribe(value, quirks, lineages);
  if (lineage.hasProxy || !isSafe(object) || !isSafe(prototype)) return false;
  // The inspector is asked for no elements.
  let first = 0;
  while (sort === 'array' && first < keys.length && keys[first] !== 'length') first++;
  for (let index = first; index < keys.length; index++) {
    if (keys[index] === 'stack' && hasLazyStack(object)) {
      if (!isSafeAsError(object, quirks)) return false;
      continue;
    }
    const { value, get } = describe(object, keys[index]!)!;
    if (!isSafe(value) || (get && quirks.runsSourcelessGetters && isNativeSource(sourceOf(get))))
      return false;
  }
  return true;
}

function isSafeToDescribe(value: unknown, quirks: Quirks, lineages: Lineages): boolean {
  if (!isObject(value) || typeof value === 'function' || isProxy(value)) return true;
  const lineage = lineages.of(prototypeOf(value));
  // The prototype of an error class inherits from Error, but is no error itself.
  if (hasLazyStack(value) || (lineage.suggestedSort === 'error' && !classOf(value))) {
    if (lineage.hasProxy || !isSafeAsError(value, quirks)) return false;
  }
  if (!quirks.readsSplice) return true;
  const splice = describeInherited(value, 'splice');
  if (splice === undefined) return !lineage.hasProxy;
  return !isAccessor(splice) && !isAccessor(describe(value, 'length'));
}

function isSafeAsError(error: object, quirks: Quirks): boolean {
  if (quirks.callsStackHook) return false;
  // Formatting a stack reads the name and the message, and turns them into strings.
  if (!isPlainText(error, 'name') || !isPlainText(error, 'message')) return false;
  return !quirks.runsErrorGetters || !hasStackGetter(error);
}

function isPlainText(error: object, key: string): boolean {
  const descriptor = describeInherited(error, key);
  return !isAccessor(descriptor) && !isObject(descriptor?.value);
}

/** Whether reading `stack` would call a getter of the program's. Looking for a getter does not format the stack. */
function hasStackGetter(error: object): boolean {
  const getter = call<object | undefined>('lookupGetter', error, 'stack');
  return getter !== undefined && !isNativeSource(sourceOf(getter));
}
