import { isProxy, withProxyTest } from './builtins/is-proxy.ts';
import { call, newList, ownKeys, prototypeOf, push, stringify, type SafeList } from './builtins/natives.ts';
import type { HiddenProperties } from './inspector/hidden-properties.ts';
import type { JavaScriptProbe } from './probe.ts';
import { formatKey } from './read/format.ts';
import type { ObjectInfo } from './read/object-info.ts';
import type { ProbeWalk } from './walk.ts';

/** One step of a walk, as it crosses to the debugger. */
export interface WalkStep {
  strings: ArrayLike<string>;
  records: ArrayLike<number>;
  /** `blind`: proxies cannot be told from other objects here, so nothing was read. */
  state: 'more' | 'needsInspection' | 'done' | 'noProxyTest';
  /** How many objects the walk has reached. */
  reached: number;
}

/** An answer whose values travel beside it, as the call's further arguments. Null where the inspector failed. */
export type InspectionHeader = {
  subtype: string | null;
  names: string[];
  capturedNames: string[] | null;
} | null;

/** A walk as the debugger drives it. It holds the objects that it reached, so its handle must go with the pause. */
export class RemoteWalk {
  private awaitingInspection = newList<ObjectInfo>();

  constructor(
    private readonly probe: JavaScriptProbe,
    private readonly walk: ProbeWalk,
  ) {}

  /** A Step as one JSON string, which crosses far faster than a structure. */
  step(): string {
    const { probe, walk } = this;
    probe.prepareForExternalInspector();
    const state = withProxyTest(() => this.advance()) ?? 'noProxyTest';
    const { strings, records } = walk.takeSlice();
    const progress = `"state":"${state}","reached":${walk.frontier.objects.length}`;
    return `{${progress},"strings":${stringify(strings)},"records":[${call<string>('typedJoin', records, ',')}]}`;
  }

  /** The objects to inspect, after a step that ended `asking`. */
  objectsToInspect(): SafeList<object> {
    const objects = newList<object>();
    for (let index = 0; index < this.awaitingInspection.length; index++)
      push(objects, this.awaitingInspection[index]!.object);
    return objects;
  }

  /** Takes the answers to `questions`, and the next step. */
  submitInspections(headers: InspectionHeader[], ...values: unknown[]): string {
    const { examiner } = this.walk;
    withProxyTest(() => {
      for (let index = 0, next = 0; index < headers.length; index++) {
        const header = headers[index];
        if (!header) {
          examiner.skipInspection(this.awaitingInspection[index]!, 'the engine did not list them');
          continue;
        }
        const own = newList<unknown>();
        while (own.length < header.names.length) push(own, values[next++]);
        const { subtype, names, capturedNames } = header;
        const hidden: HiddenProperties = {
          subtype: subtype ?? undefined,
          names,
          values: own,
          capturedNames: capturedNames ?? undefined,
        };
        examiner.applyInspection(this.awaitingInspection[index]!, hidden);
      }
    });
    return this.step();
  }

  /** The object that this walk reached under this id. */
  objectById(id: number): object | undefined {
    const { frontier } = this.walk;
    return frontier.objects[frontier.positionOf(id)];
  }

  /** The same in an array, which the inspector can describe safely. */
  boxedObjectById(id: number): [unknown] | undefined {
    const object = this.objectById(id);
    return object && [object];
  }

  /** Runs one getter, as the user asked. Gives its result in an array, or undefined if there is no such getter. */
  runGetter(id: number, name: string): [unknown] | undefined {
    const object = this.objectById(id);
    const key = object && withProxyTest(() => findKeyByName(object, name));
    return key === undefined ? undefined : [(object as Record<PropertyKey, unknown>)[key]];
  }

  /** Whether the inspector can list an object's properties without running the program's code. */
  isInspectable(object: object): boolean {
    const { examiner } = this.walk;
    return !!withProxyTest(() => examiner.approveInspection(examiner.examine(object, 0, true, false)));
  }

  private advance(): WalkStep['state'] {
    const { probe, walk } = this;
    while (probe.advance(walk)) {
      this.awaitingInspection = newList();
      for (let index = 0; index < walk.toInspect.length; index++) {
        const info = walk.toInspect[index]!;
        if (info.pendingInspection !== 'none' && walk.examiner.approveInspection(info))
          push(this.awaitingInspection, info);
      }
      if (this.awaitingInspection.length > 0) return 'needsInspection';
    }
    return walk.isDone ? 'done' : 'more';
  }
}

/** The property of `object`, own or inherited, that a snapshot names so. Undefined unless there is just one. */
export function findKeyByName(object: object, name: string): string | symbol | undefined {
  let found: string | symbol | undefined;
  for (let holder: object | null = object; holder && !isProxy(holder); holder = prototypeOf(holder)) {
    const keys = ownKeys(holder);
    for (let index = 0; index < keys.length; index++) {
      if (formatKey(keys[index]!) !== name) continue;
      if (found !== undefined && found !== keys[index]) return undefined;
      found = keys[index];
    }
  }
  return found;
}
