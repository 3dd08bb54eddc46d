import { isProxy } from '../builtins/is-proxy.ts';
import { call, isArray, natives, ownKeys, prototypeOf, type SafeList } from '../builtins/natives.ts';
import { ownValue } from '../builtins/reflect.ts';
import type { HiddenProperties } from '../inspector/hidden-properties.ts';
import type { PrototypeCache, PrototypeInfo } from './prototype-info.ts';
import { confirmSubtype, type Subtype } from './subtypes.ts';

/** Listing the keys of a typed array or a boxed string makes a string for every index. */
const MAX_INDEXED_KEYS = 10_000;
const DENSITY_SAMPLES = 1024;
const NO_KEYS: SafeList<string | symbol> = [];

/** What the engine is asked about an object: nothing, whether it hides anything, or what it is known to hide. */
export type InspectionKind = 'none' | 'check' | 'privateFields' | 'internalSlots';

/** An object on its way into the snapshot: all that can be learnt of it by reflection. */
export class ObjectInfo {
  subtype: Subtype = 'proxy';
  prototype: object | null = null;
  prototypeInfo: PrototypeInfo;
  /** Its own keys, unless it has so many indexes that they are not listed. */
  keys = NO_KEYS;
  /** Set when it stays closed: what to call it, or '' for its usual summary. */
  unopenedLabel: string | undefined = undefined;
  pendingInspection: InspectionKind = 'none';
  hidden: HiddenProperties | undefined = undefined;
  /** Why it, or what it hides, cannot be read. */
  unreadable: string | undefined = undefined;

  constructor(
    readonly object: object,
    private readonly prototypes: PrototypeCache,
    /** How many fields it may list. */
    readonly capacity: number,
    /** The user named it, so it is entered even if objects like it stay closed. */
    readonly isRequested: boolean,
  ) {
    this.prototypeInfo = prototypes.infoOf(null);
  }

  examine(canListErrors: boolean = true): void {
    if (!isProxy(this.object)) this.examineNonProxy(undefined, canListErrors);
  }

  /** Looks at an object that is known to be no proxy. `subtype` is the engine's word on its sort. */
  examineNonProxy(subtype: string | undefined, canListErrors: boolean = true): void {
    const { object } = this;
    this.subtype = 'ordinary';
    this.prototype = prototypeOf(object);
    this.prototypeInfo = this.prototypes.infoOf(this.prototype);
    const suggested = subtype ?? this.prototypeInfo.suggestedSubtype;
    if (typeof object === 'function') this.subtype = 'function';
    else if (isArray(object)) this.subtype = 'array';
    else if (suggested !== 'ordinary') this.subtype = confirmSubtype(object, suggested);
    if (canListErrors || this.subtype !== 'error') this.keys = this.listKeys() ?? NO_KEYS;
    else
      this.unreadable =
        "its properties are not shown: listing them would run the program's Error.prepareStackTrace";
  }

  private listKeys(): SafeList<string | symbol> | undefined {
    const { object, subtype } = this;
    if (subtype === 'array') return arrayKeys(object as unknown[], this.capacity);
    if (subtype === 'typedarray' && call<number>('typedLength', object) > MAX_INDEXED_KEYS) return undefined;
    const length = subtype === 'boxed' ? ownValue(object, 'length') : 0;
    if (typeof length === 'number' && length > MAX_INDEXED_KEYS) return undefined;
    return ownKeys(object);
  }
}

/** An array's own keys, unless it seems to hold more than `room` elements: each key costs a string. */
function arrayKeys(array: unknown[], capacity: number): SafeList<string | symbol> | undefined {
  const { length } = array;
  if (length <= capacity) return ownKeys(array);
  let present = 0;
  for (let sample = 0; sample < DENSITY_SAMPLES; sample++) {
    const index = ((sample + 0.5) * length) / DENSITY_SAMPLES;
    if (natives.hasOwn(array, index - (index % 1))) present++;
  }
  return present > 1 && (present / DENSITY_SAMPLES) * length > capacity ? undefined : ownKeys(array);
}
