import * as Code from '../../../graph/snapshot/slice.ts';
import { isProxy } from '../builtins/is-proxy.ts';
import { call, prototypeOf } from '../builtins/natives.ts';
import { ownValue, sourceOf } from '../builtins/reflect.ts';
import { newList, newMap, push, type SafeList, type SafeMap } from '../builtins/safe-collections.ts';
import { nameOf } from './class-names.ts';
import type { FieldSink } from './field-sink.ts';
import { forEachVariable } from './internal-slots.ts';
import { ObjectInfo } from './object-info.ts';
import type { PrototypeCache, PrototypeInfo } from './prototype-info.ts';
import { confirmSubtype } from './subtypes.ts';

interface NamedWeakMap {
  variable: string;
  map: object;
}

/**
 * Reads the state that a class keeps in WeakMaps keyed by its instances, which would otherwise look empty.
 * TypeScript, Babel and esbuild compile private fields that way for older targets, and Node's DOMException is
 * written that way. The inspector lists the variables in the class's scopes once, and each instance is then
 * looked up in every WeakMap among them. A reader lasts for one walk, so that it keeps no map alive.
 */
export class WeakMapStateReader {
  private newClasses = newList<ObjectInfo>();
  private readonly classes = newMap<object, { info: ObjectInfo; maps: SafeList<NamedWeakMap> | undefined }>();

  /** `withoutMaps` holds the classes that this walk, or an earlier one, found to capture no WeakMap. */
  constructor(
    private readonly prototypes: PrototypeCache,
    private readonly withoutMaps: SafeMap<WeakKey, true>,
  ) {}

  get hasClassesToInspect(): boolean {
    return this.newClasses.length > 0;
  }

  /** Queues those classes of an instance that must be inspected before `read` is called. */
  prepare({ weakMapUsers }: PrototypeInfo): void {
    for (let index = 0; index < weakMapUsers.length; index++) {
      const owner = weakMapUsers[index]!;
      if (this.classes.get(owner) || this.withoutMaps.get(owner)) continue;
      const info = new ObjectInfo(owner, this.prototypes, 0, true);
      info.examine();
      // Skipping a `check` marks nothing, so only a class that clearly uses a map can become unreadable.
      info.pendingInspection = call('includes', sourceOf(owner), '.set(this,') ? 'internalSlots' : 'check';
      this.classes.set(owner, { info, maps: undefined });
      push(this.newClasses, info);
    }
  }

  takeClassesToInspect(): SafeList<ObjectInfo> {
    const { newClasses } = this;
    this.newClasses = newList();
    return newClasses;
  }

  read(sink: FieldSink, { object, prototypeInfo }: ObjectInfo): void {
    // A class and its base class may have the same maps in scope.
    let listed: SafeMap<object, true> | undefined;
    for (let index = 0; index < prototypeInfo.weakMapUsers.length; index++) {
      const record = this.classes.get(prototypeInfo.weakMapUsers[index]!);
      if (!record) continue;
      if (record.info.unreadable !== undefined)
        sink.head.unreadable ??=
          'its class may keep some of its state in a WeakMap, which cannot be read here';
      const maps = (record.maps ??= this.mapsOf(record.info));
      for (let position = 0; position < maps.length; position++) {
        const { variable, map } = maps[position]!;
        const state = call('weakMapGet', map, object);
        if (state === undefined || listed?.get(map)) continue;
        (listed ??= newMap()).set(map, true);
        sink.put(Code.INTERNAL, `${variable}.get(this)`, state);
      }
    }
  }

  /** A class may reach its map through a helper function, so every variable in scope counts, used or not. */
  private mapsOf({ object, hidden, keys }: ObjectInfo): SafeList<NamedWeakMap> {
    const maps = newList<NamedWeakMap>();
    if (!hidden) return maps;
    const consider = (variable: string, map: unknown): void => {
      if (this.isWeakMap(map)) push(maps, { variable, map });
    };
    forEachVariable(hidden, undefined, (variables, variable) =>
      consider(variable, valueOf(variables, variable)),
    );
    const staticPrefix = `${nameOf(object)}.`;
    for (let index = 0; index < hidden.names.length; index++) {
      if (hidden.names[index]![0] === '#') consider(staticPrefix + hidden.names[index], hidden.values[index]);
    }
    for (let index = 0; index < keys.length; index++) {
      const key = keys[index]!;
      if (typeof key === 'string') consider(staticPrefix + key, valueOf(object, key));
    }
    if (maps.length === 0) this.withoutMaps.set(object, true);
    return maps;
  }

  /** The prototype is tested first, because a failed brand check throws, which is slow. */
  private isWeakMap(value: unknown): value is object {
    if (typeof value !== 'object' || value === null || isProxy(value)) return false;
    return (
      this.prototypes.infoOf(prototypeOf(value)).suggestedSubtype === 'weakmap' &&
      confirmSubtype(value, 'weakmap') === 'weakmap'
    );
  }
}

function valueOf(variables: object, variable: string): unknown {
  try {
    return ownValue(variables, variable);
  } catch {
    // A module's variable cannot be read before its first assignment.
    return undefined;
  }
}
