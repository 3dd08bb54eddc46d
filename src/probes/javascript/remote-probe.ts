import { WeakArray } from '../../tables/weak-array.ts';
import { isProxy, withProxyTest } from './builtins/is-proxy.ts';
import {
  call,
  construct,
  getDescriptor,
  makeBare,
  newList,
  ownKeys,
  push,
  stringify,
} from './builtins/natives.ts';
import { isAccessor, isObject, ownValue } from './builtins/reflect.ts';
import type { ProbeEnvironment } from './environment.ts';
import { JavaScriptProbe, newIdentityTable } from './probe.ts';
import { formatPrimitive } from './read/format.ts';
import { RemoteWalk } from './remote-walk.ts';
import type { ProbeRoot, ProbeWalkOptions } from './walk.ts';

/**
 * Values cross the debugger inside an array, a box, since the inspector can run the program's code to describe
 * an object but not to describe an array.
 */
export type ValueBox = [value: unknown];

/** A root whose value travels beside it, as one of the call's further arguments: a box, or text. */
export type RootHeader = Omit<ProbeRoot, 'value'>;

/** The probe as the debugger calls it, through a handle: nothing in the program refers to it. */
export class RemoteProbe {
  private readonly probe: JavaScriptProbe;
  private readonly followed = new FollowedObjects();

  constructor(environment: ProbeEnvironment, firstSerial: number) {
    this.probe = new JavaScriptProbe(environment, newIdentityTable(firstSerial));
  }

  /** An object whose properties the debugger must list once, so that the probe learns its inspector's quirks. */
  quirkSample(): object {
    return this.probe.state.quirks.sample();
  }

  startWalk(options: ProbeWalkOptions, headers: RootHeader[], ...values: (ValueBox | string)[]): RemoteWalk {
    const roots = newList<ProbeRoot>();
    for (let index = 0; index < headers.length; index++) {
      const value = values[index]!;
      push(roots, { ...headers[index]!, value: typeof value === 'string' ? value : value[0] });
    }
    return new RemoteWalk(this.probe, this.probe.startWalk(roots, options));
  }

  /** The names in each of a frame's scope objects, as JSON. Listing them from outside would describe their values. */
  variableNamesOf(...scopes: object[]): string {
    const names = newList<object>();
    for (let index = 0; index < scopes.length; index++) push(names, makeBare(ownKeys(scopes[index]!)));
    return stringify(names);
  }

  /** Follows the boxed object, and gives its id. */
  follow(box: ValueBox): number | undefined {
    const object = box[0];
    if (!isObject(object)) return undefined;
    const id = this.probe.table.serial(object);
    this.followed.add(id, object);
    return id;
  }

  /** The followed object with this id, unless it has been collected. `walk` may know one not yet followed. */
  findFollowed(id: number, walk: RemoteWalk | undefined): ValueBox | undefined {
    const object = this.followed.get(id) ?? walk?.objectById(id);
    if (object) this.followed.add(id, object);
    return object && [object];
  }

  isSameValue(first: ValueBox, second: ValueBox): boolean {
    return first[0] === second[0];
  }

  /** The boxed value as JavaScript spells it, unless it is an object. */
  formatPrimitive(box: ValueBox): string | undefined {
    return isObject(box[0]) ? undefined : formatPrimitive(box[0]);
  }

  box(value: unknown): ValueBox {
    return [value];
  }

  /** An own data property of the boxed object, if it has one of that name. */
  property(box: ValueBox, name: string): ValueBox | undefined {
    return withProxyTest(() => {
      const owner = box[0];
      if (!isObject(owner) || isProxy(owner)) return undefined;
      const descriptor = getDescriptor(owner, name);
      return descriptor && !isAccessor(descriptor) ? [descriptor.value] : undefined;
    });
  }

  /** Puts a value in `holder`'s own slot, which must be there. */
  setSlot(holder: ValueBox, value: unknown): void {
    (holder[0] as { slot: unknown }).slot = value;
  }

  emptyBox(): ValueBox {
    return [undefined];
  }

  /** The box in `candidate`, if that is `{ mark, box }`. It may be any object of the program. */
  unwrapMarked(mark: string, candidate: unknown): ValueBox | undefined {
    return withProxyTest(() => {
      const isMarked = isObject(candidate) && !isProxy(candidate) && ownValue(candidate, 'mark') === mark;
      return isMarked ? (ownValue(candidate, 'box') as ValueBox) : undefined;
    });
  }
}

const MAX_FOLLOWED = 256;

/** The way back from a serial number to its object, for the few that the user follows. It keeps none alive. */
export class FollowedObjects {
  private readonly ids = newList<number>();
  private nextSlot = 0;
  private readonly objects = new WeakArray<object>(MAX_FOLLOWED, (object) => {
    const reference = construct<object>('WeakRef', object);
    return { deref: () => call<object | undefined>('deref', reference) };
  });

  /** Past the limit, the object followed longest ago gives way. */
  add(id: number, object: object): void {
    if (this.has(id)) return;
    this.ids[this.nextSlot] = id;
    this.objects.set(this.nextSlot, object);
    this.nextSlot = (this.nextSlot + 1) % MAX_FOLLOWED;
  }

  has(id: number): boolean {
    return this.slotOf(id) >= 0;
  }

  /** The object, unless it has been collected. */
  get(id: number): object | undefined {
    return this.has(id) ? this.objects.get(this.slotOf(id)) : undefined;
  }

  private slotOf(id: number): number {
    for (let slot = 0; slot < this.ids.length; slot++) if (this.ids[slot] === id) return slot;
    return -1;
  }
}
