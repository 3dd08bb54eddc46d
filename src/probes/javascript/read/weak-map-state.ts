import * as Code from '../../../graph/snapshot/slice.ts';
import { isProxy } from '../builtins/is-proxy.ts';
import { call, list, lookup, prototypeOf, push, type List, type Lookup } from '../builtins/natives.ts';
import { ownValue, sourceOf } from '../builtins/reflect.ts';
import type { FieldSink } from './field-sink.ts';
import { forEachCaptured } from './hidden.ts';
import type { Lineage, Lineages } from './lineage.ts';
import { nameOf } from './prototypes.ts';
import { confirmSort } from './sorts.ts';
import { Subject } from './subject.ts';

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
export class WeakMapState {
  private unasked = list<Subject>();
  private readonly classes = lookup<object, { subject: Subject; maps: List<NamedWeakMap> | undefined }>();

  /** `withoutMaps` holds the classes that this walk, or an earlier one, found to capture no WeakMap. */
  constructor(
    private readonly lineages: Lineages,
    private readonly withoutMaps: Lookup<WeakKey, true>,
  ) {}

  get hasQuestions(): boolean {
    return this.unasked.length > 0;
  }

  /** Notes which of an instance's classes the engine must be asked about before `read`. */
  prepare({ weakMapUsers }: Lineage): void {
    for (let index = 0; index < weakMapUsers.length; index++) {
      const owner = weakMapUsers[index]!;
      if (this.classes.get(owner) || this.withoutMaps.get(owner)) continue;
      const subject = new Subject(owner, this.lineages, 0, true);
      subject.examine();
      // Where the engine cannot be asked, instances are marked only if the source leaves little doubt.
      subject.need = call('includes', sourceOf(owner), '.set(this,') ? 'slots' : 'check';
      this.classes.set(owner, { subject, maps: undefined });
      push(this.unasked, subject);
    }
  }

  takeQuestions(): List<Subject> {
    const { unasked } = this;
    this.unasked = list();
    return unasked;
  }

  read(sink: FieldSink, { object, lineage }: Subject): void {
    // A class and its base class may have the same maps around them.
    let listed: Lookup<object, true> | undefined;
    for (let index = 0; index < lineage.weakMapUsers.length; index++) {
      const known = this.classes.get(lineage.weakMapUsers[index]!);
      if (!known) continue;
      if (known.subject.unreadable !== undefined)
        sink.head.unreadable ??=
          'its class may keep some of its state in a WeakMap, which cannot be read here';
      const maps = (known.maps ??= this.mapsOf(known.subject));
      for (let position = 0; position < maps.length; position++) {
        const { variable, map } = maps[position]!;
        const state = call('weakMapGet', map, object);
        if (state === undefined || listed?.get(map)) continue;
        (listed ??= lookup()).set(map, true);
        sink.put(Code.INTERNAL, `${variable}.get(this)`, state);
      }
    }
  }

  /** A class may reach its map through a helper function, so every variable around it counts, used by it or not. */
  private mapsOf({ object, answer, keys }: Subject): List<NamedWeakMap> {
    const maps = list<NamedWeakMap>();
    if (!answer) return maps;
    const consider = (variable: string, map: unknown): void => {
      if (this.isWeakMap(map)) push(maps, { variable, map });
    };
    forEachCaptured(answer, undefined, (variables, variable) =>
      consider(variable, valueOf(variables, variable)),
    );
    const statics = `${nameOf(object)}.`;
    for (let index = 0; index < answer.names.length; index++) {
      if (answer.names[index]![0] === '#') consider(statics + answer.names[index], answer.values[index]);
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
      this.lineages.of(prototypeOf(value)).suggestedSort === 'weakmap' &&
      confirmSort(value, 'weakmap') === 'weakmap'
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
