import { isProxy } from '../builtins/is-proxy.ts';
import { call, isArray, natives, ownKeys, prototypeOf, type List } from '../builtins/natives.ts';
import { ownValue } from '../builtins/reflect.ts';
import type { Answer } from '../engine/answer.ts';
import type { Lineage, Lineages } from './lineage.ts';
import { confirmSort, type Sort } from './sorts.ts';

/** Listing the keys of a typed array or a boxed string makes a string for every index. */
const MAX_INDEXED_KEYS = 10_000;
const DENSITY_SAMPLES = 1024;
const NO_KEYS: List<string | symbol> = [];

/** What the engine is asked about an object: nothing, whether it hides anything, or what it is known to hide. */
export type Need = 'nothing' | 'check' | 'privates' | 'slots';

/** An object on its way into the snapshot: all that can be learnt of it by reflection. */
export class Subject {
  sort: Sort = 'proxy';
  prototype: object | null = null;
  lineage: Lineage;
  /** Its own keys, unless it has so many indexes that they are not listed. */
  keys = NO_KEYS;
  /** Set when it stays closed: what to call it, or '' for its usual summary. */
  closed: string | undefined = undefined;
  need: Need = 'nothing';
  answer: Answer | undefined = undefined;
  /** Why it, or what it hides, cannot be read. */
  unreadable: string | undefined = undefined;

  constructor(
    readonly object: object,
    private readonly lineages: Lineages,
    /** How many fields it may list. */
    readonly room: number,
    /** The user named it, so it is entered even if objects like it stay closed. */
    readonly isAskedFor: boolean,
  ) {
    this.lineage = lineages.of(null);
  }

  examine(canListErrors: boolean = true): void {
    if (!isProxy(this.object)) this.examineAsOrdinary(undefined, canListErrors);
  }

  /** Looks at an object that is known to be no proxy. `subtype` is the engine's word on its sort. */
  examineAsOrdinary(subtype: string | undefined, canListErrors: boolean = true): void {
    const { object } = this;
    this.sort = 'ordinary';
    this.prototype = prototypeOf(object);
    this.lineage = this.lineages.of(this.prototype);
    const suggested = subtype ?? this.lineage.suggestedSort;
    if (typeof object === 'function') this.sort = 'function';
    else if (isArray(object)) this.sort = 'array';
    else if (suggested !== 'ordinary') this.sort = confirmSort(object, suggested);
    if (canListErrors || this.sort !== 'error') this.keys = this.listKeys() ?? NO_KEYS;
    else
      this.unreadable =
        "its properties are not shown: listing them would run the program's Error.prepareStackTrace";
  }

  private listKeys(): List<string | symbol> | undefined {
    const { object, sort } = this;
    if (sort === 'array') return arrayKeys(object as unknown[], this.room);
    if (sort === 'typedarray' && call<number>('typedLength', object) > MAX_INDEXED_KEYS) return undefined;
    const length = sort === 'boxed' ? ownValue(object, 'length') : 0;
    if (typeof length === 'number' && length > MAX_INDEXED_KEYS) return undefined;
    return ownKeys(object);
  }
}

/** An array's own keys, unless it seems to hold more than `room` elements: each key costs a string. */
function arrayKeys(array: unknown[], room: number): List<string | symbol> | undefined {
  const { length } = array;
  if (length <= room) return ownKeys(array);
  let present = 0;
  for (let sample = 0; sample < DENSITY_SAMPLES; sample++) {
    const index = ((sample + 0.5) * length) / DENSITY_SAMPLES;
    if (natives.hasOwn(array, index - (index % 1))) present++;
  }
  return present > 1 && (present / DENSITY_SAMPLES) * length > room ? undefined : ownKeys(array);
}
