import * as Code from '../../../graph/snapshot/slice.ts';
import { isProxy } from '../builtins/is-proxy.ts';
import { call, getDescriptor, ownKeys, prototypeOf } from '../builtins/natives.ts';
import { isAccessor, ownValue, sourceOf } from '../builtins/reflect.ts';
import { newMap, newWeakMap, some, type SafeMap } from '../builtins/safe-collections.ts';
import { classOf } from './class-names.ts';
import type { FieldSink } from './field-sink.ts';
import { formatKey } from './format.ts';
import { isNodeSymbol, isRuntimeObject, isSetByNode } from './node-runtime.ts';
import type { ObjectInfo } from './object-info.ts';

/** The key prefixes under which React, Vue, jQuery and similar frameworks keep their state on a DOM node. */
const FRAMEWORK_PREFIXES = ['__', '_react', '_vei', '$$', '_$', 'jQuery'];

/** Records which properties one of Node's classes assigns in its own methods. */
interface RuntimeClass {
  /** The joined source of the class's own and inherited methods. */
  source: string;
  isAssigned: SafeMap<string, boolean>;
}

/**
 * Lists the properties that the program has added to one of Node's objects or to a DOM node, such as
 * `request.user`. The object stays unopened, because the runtime's own properties would crowd these out.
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
      // Node gives `process` dozens of functions and settings from outside its class, so list only objects.
      if (prototypeInfo.type === 'process' && (typeof value !== 'object' || value === null)) continue;
      sink.put(typeof key === 'symbol' ? Code.SYMBOL : Code.PROPERTY, formatKey(key), value);
    }
  }

  private isNodeKey({ prototype, prototypeInfo }: ObjectInfo, key: string | symbol): boolean {
    if (typeof key === 'symbol') return isNodeSymbol(key);
    if (isSetByNode(prototypeInfo.type, key)) return true;
    let record = this.classes.get(prototype!);
    if (!record) {
      record = { source: methodSources(prototype), isAssigned: newMap() };
      this.classes.set(prototype!, record);
    }
    const isAssigned =
      record.isAssigned.get(key) ?? call<boolean>('includes', record.source, `this.${key} =`);
    record.isAssigned.set(key, isAssigned);
    return isAssigned;
  }
}

function isFrameworkKey(key: string | symbol): boolean {
  return typeof key === 'symbol' || some(FRAMEWORK_PREFIXES, (prefix) => call('startsWith', key, prefix));
}

/** Skips prototypes that belong to no class, such as those that Express inserts ahead of Node's. */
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
