/** Temporary changes to the program's objects. They are undone before any of the program's code can run. */
import { wordSet } from './dictionary.ts';
import { getDescriptor, makeBare, natives, ownKeys, type Descriptor } from './natives.ts';
import { newList, push } from './safe-collections.ts';

/** Sets `object[key]`. Returns a function that restores it exactly, or undefined if it is frozen. */
export function override(object: object, key: string, value: unknown): (() => void) | undefined {
  const original = getDescriptor(object, key);
  const temporary =
    original && !original.configurable ? { value } : { value, configurable: true, writable: true };
  try {
    if (!natives.define(object, key, makeBare(temporary))) return undefined;
  } catch {
    return undefined;
  }
  return () => {
    if (original) natives.define(object, key, original);
    else delete (object as Record<string, unknown>)[key];
  };
}

const STANDARD_KEYS = wordSet(`
  constructor hasOwnProperty isPrototypeOf propertyIsEnumerable toLocaleString toString valueOf __proto__
  __defineGetter__ __defineSetter__ __lookupGetter__ __lookupSetter__`);

/**
 * Removes what the program has added to Object.prototype, because Node's own code reads plain objects and an
 * inherited `toJSON` aborts its inspector. Returns a function that restores it, or undefined on failure.
 */
export function suspendPollution(objectPrototype: object): (() => void) | undefined {
  const keys = ownKeys(objectPrototype);
  const added = newList<{ key: string | symbol; descriptor: Descriptor }>();
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index]!;
    if (STANDARD_KEYS[key]) continue;
    const descriptor = makeBare(getDescriptor(objectPrototype, key)!);
    if (!descriptor.configurable || !natives.isExtensible(objectPrototype)) return undefined;
    push(added, { key, descriptor });
  }
  for (let index = 0; index < added.length; index++)
    delete (objectPrototype as Record<PropertyKey, unknown>)[added[index]!.key];
  return () => {
    for (let index = 0; index < added.length; index++)
      natives.define(objectPrototype, added[index]!.key, added[index]!.descriptor);
  };
}
