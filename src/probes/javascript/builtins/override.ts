import { getDescriptor, makeBare, natives, newList, ownKeys, push, type Descriptor } from './natives.ts';

/**
 * Gives `object[key]` a value until the returned function puts back exactly what was there; gives undefined
 * where the object is frozen. None of the program runs in between, so it can never tell.
 */
export function override(object: object, key: string, value: unknown): (() => void) | undefined {
  const before = getDescriptor(object, key);
  const during = before && !before.configurable ? { value } : { value, configurable: true, writable: true };
  try {
    if (!natives.define(object, key, makeBare(during))) return undefined;
  } catch {
    return undefined;
  }
  return () => {
    if (before) natives.define(object, key, before);
    else delete (object as Record<string, unknown>)[key];
  };
}

const STANDARD_KEYS = {
  __proto__: null,
  constructor: true,
  hasOwnProperty: true,
  isPrototypeOf: true,
  propertyIsEnumerable: true,
  toLocaleString: true,
  toString: true,
  valueOf: true,
  __defineGetter__: true,
  __defineSetter__: true,
  __lookupGetter__: true,
  __lookupSetter__: true,
} as unknown as Record<PropertyKey, true | undefined>;

/**
 * Takes away what the program has added to Object.prototype, until the returned function puts it back; gives
 * undefined where it is there to stay. Node's own code reads plain objects, and a `toJSON` there aborts its inspector.
 */
export function suspendPollution(objectPrototype: object): (() => void) | undefined {
  const keys = ownKeys(objectPrototype);
  const added = newList<{ key: string | symbol; descriptor: Descriptor }>();
  for (let index = 0; index < keys.length; index++) {
    const key = keys[index]!;
    if (key === '__proto__' || STANDARD_KEYS[key]) continue;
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
