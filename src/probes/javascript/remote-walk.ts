import { isProxy, withProxyTest } from './builtins/is-proxy.ts';
import { call, ownKeys, prototypeOf, stringify } from './builtins/natives.ts';
import { mapList, newList, push, type SafeList } from './builtins/safe-collections.ts';
import type { JavaScriptProbe } from './probe.ts';
import { formatKey } from './read/format.ts';
import type { ObjectInfo } from './read/object-info.ts';
import type { ProbeWalk } from './walk.ts';

/** One slice, with the walk's progress. */
export interface WalkStep {
  strings: ArrayLike<string>;
  records: ArrayLike<number>;
  /** `noProxyTest` means that proxies cannot be detected in this program, so nothing was read. */
  state: 'more' | 'needsInspection' | 'done' | 'noProxyTest';
  /** How many objects the walk has reached. */
  reached: number;
}

/** HiddenProperties without the values, which are separate arguments. Null if the request failed. */
export type InspectionHeader = {
  subtype: string | null;
  names: string[];
  capturedNames: string[] | null;
} | null;

/** The methods that a debugger calls on a walk. Release its handle on resume: it keeps objects alive. */
export class RemoteWalk {
  private awaitingInspection = newList<ObjectInfo>();

  constructor(
    private readonly probe: JavaScriptProbe,
    private readonly walk: ProbeWalk,
  ) {}

  /** Advances the walk. Returns a WalkStep as JSON, which the protocol carries far faster than an object. */
  step(): string {
    const { probe, walk } = this;
    probe.prepareForExternalInspector();
    const state = withProxyTest(() => this.advance()) ?? 'noProxyTest';
    const { strings, records } = walk.takeSlice();
    const progress = `"state":"${state}","reached":${walk.frontier.objects.length}`;
    const numbers = call<string>('typedJoin', records, ',');
    return `{${progress},"strings":${stringify(strings)},"records":[${numbers}]}`;
  }

  /** Returns the objects that the debugger must inspect after a step whose state is `needsInspection`. */
  objectsToInspect(): SafeList<object> {
    return mapList(this.awaitingInspection, (info) => info.object);
  }

  /** Applies the results for `objectsToInspect`, and returns the next step. */
  submitInspections(headers: InspectionHeader[], ...values: unknown[]): string {
    const { examiner } = this.walk;
    withProxyTest(() => {
      for (let index = 0, next = 0; index < headers.length; index++) {
        const header = headers[index];
        const ownValues = newList<unknown>();
        while (header && ownValues.length < header.names.length) push(ownValues, values[next++]);
        const hidden = header && {
          subtype: header.subtype ?? undefined,
          names: header.names,
          values: ownValues,
          capturedNames: header.capturedNames ?? undefined,
        };
        examiner.applyInspection(this.awaitingInspection[index]!, hidden ?? undefined);
      }
    });
    return this.step();
  }

  objectById(id: number): object | undefined {
    const { frontier } = this.walk;
    return frontier.objects[frontier.positionOf(id)];
  }

  /** Wraps the object in an array, which the inspector can describe safely. */
  boxedObjectById(id: number): [unknown] | undefined {
    const object = this.objectById(id);
    return object && [object];
  }

  /** Runs a getter at the user's request and boxes its result. Returns undefined if there is none. */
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
      this.awaitingInspection = walk.examiner.selectInspectable(walk.toInspect);
      if (this.awaitingInspection.length > 0) return 'needsInspection';
    }
    return walk.isDone ? 'done' : 'more';
  }
}

/** Finds the own or inherited key that a snapshot shows as `name`. Returns undefined unless it is unique. */
function findKeyByName(object: object, name: string): string | symbol | undefined {
  let found: string | symbol | undefined;
  for (let owner: object | null = object; owner && !isProxy(owner); owner = prototypeOf(owner)) {
    const keys = ownKeys(owner);
    for (let index = 0; index < keys.length; index++) {
      if (formatKey(keys[index]!) !== name) continue;
      if (found !== undefined && found !== keys[index]) return undefined;
      found = keys[index];
    }
  }
  return found;
}
