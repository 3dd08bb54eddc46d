import * as Code from '../../../graph/snapshot/slice.ts';
import { isProxy } from '../builtins/is-proxy.ts';
import {
  call,
  newList,
  newMap,
  prototypeOf,
  push,
  type SafeList,
  type SafeMap,
} from '../builtins/natives.ts';
import { ownValue, sourceOf } from '../builtins/reflect.ts';
import { nameOf } from './class-names.ts';
import type { FieldSink } from './field-sink.ts';
import { forEachCaptured } from './internal-slots.ts';
import { ObjectInfo } from './object-info.ts';
import type { PrototypeCache, PrototypeInfo } from './prototype-info.ts';
import { confirmSubtype } from './subtypes.ts';

interface NamedWeakMap {
  variable: string;
  map: object;
}

/**
 * Reads the state that a class keeps in WeakMaps keyed by its instances. TypeScript, Babel and esbuild compile
 * private fields to that for older targets, and Node's DOMException is written so. Without this, such an instance
 * would look empty. The engine is asked once for the variables around the class, and each WeakMap among them
 * is then looked up with the instance. This lasts for one walk, so that it keeps no map alive.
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

  /** Notes which of an instance's classes the engine must be asked about before `read`. */
  prepare({ weakMapUsers }: PrototypeInfo): void {
    for (let index = 0; index < weakMapUsers.length; index++) {
      const owner = weakMapUsers[index]!;
      if (this.classes.get(owner) || this.withoutMaps.get(owner)) continue;
      const info = new ObjectInfo(owner, this.prototypes, 0, true);
      info.examine();
      // Where the engine cannot be asked, instances are marked only if the source leaves little doubt.
      info.pendingInspection = call('includes', sourceOf(owner), '.set(this,') ? 'internalSlots' : 'check';
      this.classes.set(owner, { info, maps: undefined });
      push(this.newClasses, info);
    }
  }

  takeClassesToInspect(): SafeList<ObjectInfo> {
    const { newClasses: unasked } = this;
    this.newClasses = newList();
    return unasked;
  }

  read(sink: FieldSink, { object, prototypeInfo }: ObjectInfo): void {
    // A class and its base class may have the same maps around them.
    let listed: SafeMap<object, true> | undefined;
    for (let index = 0; index < prototypeInfo.weakMapUsers.length; index++) {
      const known = this.classes.get(prototypeInfo.weakMapUsers[index]!);
      if (!known) continue;
      if (known.info.unreadable !== undefined)
        sink.head.unreadable ??=
          'its class may keep some of its state in a WeakMap, which cannot be read here';
      const maps = (known.maps ??= this.mapsOf(known.info));
      for (let position = 0; position < maps.length; position++) {
        const { variable, map } = maps[position]!;
        const state = call('weakMapGet', map, object);
        if (state === undefined || listed?.get(map)) continue;
        (listed ??= newMap()).set(map, true);
        sink.put(Code.INTERNAL, `${variable}.get(this)`, state);
      }
    }
  }

  /** A class may reach its map through a helper function, so every variable around it counts, used by it or not. */
  private mapsOf({ object, hidden, keys }: ObjectInfo): SafeList<NamedWeakMap> {
    const maps = newList<NamedWeakMap>();
    if (!hidden) return maps;
    const consider = (variable: string, map: unknown): void => {
      if (this.isWeakMap(map)) push(maps, { variable, map });
    };
    forEachCaptured(hidden, undefined, (variables, variable) =>
      consider(variable, valueOf(variables, variable)),
    );
    const statics = `${nameOf(object)}.`;
    for (let index = 0; index < hidden.names.length; index++) {
      if (hidden.names[index]![0] === '#') consider(statics + hidden.names[index], hidden.values[index]);
    }
    for (let index = 0; index < keys.length; index++) {
      const key = keys[index]!;
      if (typeof key === 'string') consider(statics + key, valueOf(object, key));
    }
    if (maps.length === 0) this.withoutMaps.set(object, true);
    return maps;
  }

  /** The prototype is looked at first, because a failed brand check throws, which is slow. */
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
