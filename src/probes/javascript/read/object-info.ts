import { isProxy } from '../builtins/is-proxy.ts';
import { call, isArray, natives, ownKeys, prototypeOf } from '../builtins/natives.ts';
import { ownValue } from '../builtins/reflect.ts';
import type { SafeList } from '../builtins/safe-collections.ts';
import type { HiddenProperties } from '../inspector/hidden-properties.ts';
import type { PrototypeCache, PrototypeInfo } from './prototype-info.ts';
import { confirmSubtype, type Subtype } from './subtypes.ts';

/** The longest typed array or boxed string whose keys are listed. Listing creates a string per index. */
const MAX_INDEXED_KEYS = 10_000;
const DENSITY_SAMPLES = 1024;
const NO_KEYS: SafeList<string | symbol> = [];

/** Why an object needs the inspector. A `check` looks for hidden state of which the object shows no sign. */
export type InspectionKind = 'none' | 'check' | 'privateFields' | 'internalSlots';

/** What a walk learns about one object, by reflection and then from the inspector, before writing it. */
export class ObjectInfo {
  subtype: Subtype = 'proxy';
  prototype: object | null = null;
  prototypeInfo: PrototypeInfo;
  /** The object's own keys. Empty if it has too many indexes to list. */
  keys = NO_KEYS;
  /** Set if the object stays unopened: the summary to show, or '' for its usual summary. */
  unopenedLabel: string | undefined = undefined;
  pendingInspection: InspectionKind = 'none';
  hidden: HiddenProperties | undefined = undefined;
  /** Why the object, or its hidden state, cannot be read. */
  unreadable: string | undefined = undefined;

  constructor(
    readonly object: object,
    private readonly prototypes: PrototypeCache,
    /** How many fields the object may list. */
    readonly capacity: number,
    /** The user asked for this object, so it is opened even if it is a class, a module or the like. */
    readonly isRequested: boolean,
  ) {
    this.prototypeInfo = prototypes.infoOf(null);
  }

  examine(canListErrors: boolean = true): void {
    if (!isProxy(this.object)) this.examineNonProxy(undefined, canListErrors);
  }

  /** Examines an object that is known not to be a proxy. `subtype` is the inspector's, if it gave one. */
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

/** Returns an array's keys, unless a sample suggests over `capacity` elements: each key costs a string. */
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
