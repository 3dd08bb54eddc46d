import { withProxyTest } from './builtins/is-proxy.ts';
import { getDescriptor, makeBare, ownKeys, stringify } from './builtins/natives.ts';
import { isAccessor, isNonProxyObject, isObject, ownValue } from './builtins/reflect.ts';
import { mapList } from './builtins/safe-collections.ts';
import type { ProbeEnvironment } from './environment.ts';
import { FollowedObjects } from './followed-objects.ts';
import { JavaScriptProbe, newIdentityTable } from './probe.ts';
import { formatPrimitive } from './read/format.ts';
import { RemoteWalk } from './remote-walk.ts';
import type { ProbeRoot, ProbeWalkOptions } from './walk.ts';

/**
 * A value wrapped in an array for passing through the debugger. The inspector may run the program's code when
 * it describes an arbitrary object, but never when it describes an array.
 */
export type ValueBox = [value: unknown];

/** A root without its value, which is passed as a separate argument: a ValueBox, or text. */
export type RootHeader = Omit<ProbeRoot, 'value'>;

/** The methods that a debugger calls on the probe. Only the debugger's handle refers to this object. */
export class RemoteProbe {
  private readonly probe: JavaScriptProbe;
  private readonly followed = new FollowedObjects();

  constructor(environment: ProbeEnvironment, firstSerial: number) {
    this.probe = new JavaScriptProbe(environment, newIdentityTable(firstSerial));
  }

  /** Returns an object whose properties the debugger must list once, to detect its inspector's quirks. */
  quirkSample(): object {
    return this.probe.state.quirks.sample();
  }

  startWalk(options: ProbeWalkOptions, headers: RootHeader[], ...values: (ValueBox | string)[]): RemoteWalk {
    const roots = mapList(headers, (header, index): ProbeRoot => {
      const value = values[index]!;
      return { ...header, value: typeof value === 'string' ? value : value[0] };
    });
    return new RemoteWalk(this.probe, this.probe.startWalk(roots, options));
  }

  /** Returns each scope's variable names as JSON. The inspector would also describe their values. */
  variableNamesOf(...scopes: object[]): string {
    return stringify(mapList(scopes, (scope) => makeBare(ownKeys(scope))));
  }

  /** Starts following the boxed object, and returns its id. */
  follow(box: ValueBox): number | undefined {
    const object = box[0];
    if (!isObject(object)) return undefined;
    const id = this.probe.table.serial(object);
    this.followed.add(id, object);
    return id;
  }

  /** Finds a followed object unless it was collected. An object that `walk` reached starts being followed. */
  findFollowed(id: number, walk: RemoteWalk | undefined): ValueBox | undefined {
    const object = this.followed.get(id) ?? walk?.objectById(id);
    if (object) this.followed.add(id, object);
    return object && [object];
  }

  isSameValue(first: ValueBox, second: ValueBox): boolean {
    return first[0] === second[0];
  }

  /** Formats the boxed value, or returns undefined if it is an object. */
  formatPrimitive(box: ValueBox): string | undefined {
    return isObject(box[0]) ? undefined : formatPrimitive(box[0]);
  }

  box(value: unknown): ValueBox {
    return [value];
  }

  /** Reads an own data property of the boxed object. Returns undefined if there is none of that name. */
  property(box: ValueBox, name: string): ValueBox | undefined {
    return withProxyTest(() => {
      const owner = box[0];
      if (!isNonProxyObject(owner)) return undefined;
      const descriptor = getDescriptor(owner, name);
      return descriptor && !isAccessor(descriptor) ? [descriptor.value] : undefined;
    });
  }

  /** Assigns to the boxed object's `slot`, which must already be an own data property. */
  setSlot(box: ValueBox, value: unknown): void {
    (box[0] as { slot: unknown }).slot = value;
  }

  /** Returns a new object, so that the debugger can see which handle number the inspector has reached. */
  emptyBox(): ValueBox {
    return [undefined];
  }

  /** Returns `candidate.box` if `candidate.mark` is `mark`. The candidate may be any value at all. */
  unwrapMarked(mark: string, candidate: unknown): ValueBox | undefined {
    return withProxyTest(() => {
      const isMarked = isNonProxyObject(candidate) && ownValue(candidate, 'mark') === mark;
      return isMarked ? (ownValue(candidate, 'box') as ValueBox) : undefined;
    });
  }
}
