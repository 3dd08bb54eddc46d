import * as Code from '../../../graph/snapshot/slice.ts';
import { isProxy } from '../builtins/is-proxy.ts';
import {
  call,
  getDescriptor,
  newMap,
  newWeakMap,
  ownKeys,
  prototypeOf,
  type SafeMap,
} from '../builtins/natives.ts';
import { isAccessor, ownValue, sourceOf } from '../builtins/reflect.ts';
import { classOf } from './class-names.ts';
import type { FieldSink } from './field-sink.ts';
import { formatKey } from './format.ts';
import { isNodeSymbol, isRuntimeObject, isSetByNode } from './node-runtime.ts';
import type { ObjectInfo } from './object-info.ts';

/** How the keys start under which React, Vue, jQuery and their like keep their own records on a DOM node. */
const FRAMEWORK_PREFIXES = ['__', '_react', '_vei', '$$', '_$', 'jQuery'];

/** Which of a runtime class's properties the class itself assigns. */
interface RuntimeClass {
  /** The source of all its methods, and of those that it inherits. */
  source: string;
  isAssigned: SafeMap<string, boolean>;
}

/**
 * Lists the properties that the program has put on one of Node's objects or on a DOM node, such as `request.user`.
 * The object stays closed, because the runtime's own properties would swallow the picture.
 */
export class AddedProperties {
  private readonly classes = newWeakMap<RuntimeClass>();

  read(sink: FieldSink, info: ObjectInfo): void {
    const { object, subtype, keys, prototypeInfo } = info;
    if (subtype !== 'node' && !(subtype === 'ordinary' && isRuntimeObject(object, prototypeInfo.type)))
      return;
    for (let index = 0; index < keys.length; index++) {
      const key = keys[index]!;
      if (subtype === 'node' ? isFrameworkKey(key) : this.isNodeKey(info, key)) continue;
      const descriptor = getDescriptor(object, key);
      if (!descriptor || isAccessor(descriptor)) continue;
      const value = descriptor.value;
      // `process` has dozens of functions and settings that no class of its own assigns.
      if (prototypeInfo.type === 'process' && (typeof value !== 'object' || value === null)) continue;
      sink.put(typeof key === 'symbol' ? Code.SYMBOL : Code.PROPERTY, formatKey(key), value);
    }
  }

  private isNodeKey({ prototype, prototypeInfo }: ObjectInfo, key: string | symbol): boolean {
    if (typeof key === 'symbol') return isNodeSymbol(key);
    if (isSetByNode(prototypeInfo.type, key)) return true;
    let known = this.classes.get(prototype!);
    if (!known)
      this.classes.set(prototype!, (known = { source: methodSources(prototype), isAssigned: newMap() }));
    let isAssigned = known.isAssigned.get(key);
    if (isAssigned === undefined)
      known.isAssigned.set(key, (isAssigned = call<boolean>('includes', known.source, `this.${key} =`)));
    return isAssigned;
  }
}

function isFrameworkKey(key: string | symbol): boolean {
  if (typeof key === 'symbol') return true;
  for (let index = 0; index < FRAMEWORK_PREFIXES.length; index++)
    if (call('startsWith', key, FRAMEWORK_PREFIXES[index])) return true;
  return false;
}

/** A framework such as Express puts prototypes of its own, which are no class's, before Node's. They are passed over. */
function methodSources(first: object | null): string {
  let source = '';
  for (let prototype = first; prototype && !isProxy(prototype); prototype = prototypeOf(prototype)) {
    if (!classOf(prototype)) continue;
    const keys = ownKeys(prototype);
    for (let index = 0; index < keys.length; index++) {
      const method = ownValue(prototype, keys[index]!);
      if (typeof method === 'function') source += sourceOf(method);
    }
  }
  return source;
}
