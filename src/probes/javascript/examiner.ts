import { call, newWeakMap, type SafeMap } from './builtins/natives.ts';
import { errorMessageOf, isClassSource, isNativeSource, sourceOf } from './builtins/reflect.ts';
import { hasSlot, type HiddenProperties } from './inspector/hidden-properties.ts';
import { isSafeToInspect, type InspectorQuirks } from './inspector/quirks.ts';
import type { AddedProperties } from './read/added-properties.ts';
import { nameOf } from './read/class-names.ts';
import { isRuntimeFunction } from './read/internal-slots.ts';
import { ObjectInfo, type InspectionKind } from './read/object-info.ts';
import { PrototypeCache, type ClassNumbers } from './read/prototype-info.ts';
import type { UnopenedObjects } from './read/unopened.ts';
import { WeakMapStateReader } from './read/weak-map-state.ts';
import type { SourceCache } from './source/source-cache.ts';

/** Checking an object means describing all its values, so a large one is left alone. */
const MAX_CHECKED_KEYS = 100;

/** What the probe knows from one walk to the next. */
export interface ProbeState {
  unopened: UnopenedObjects;
  addedProperties: AddedProperties;
  classesWithoutWeakMaps: SafeMap<WeakKey, true>;
  canReadNodeObjects: boolean;
  classNumbers: ClassNumbers;
  quirks: InspectorQuirks;
  /** Objects that a check found to hide something. They are checked again, however far away they then are. */
  alwaysInspect: SafeMap<WeakKey, true> | undefined;
  /** Undefined where sources are parsed outside the debuggee. */
  sources: SourceCache | undefined;
}

/** Looks objects over, and decides what the engine must be asked about each. */
export class ObjectExaminer {
  readonly prototypes: PrototypeCache;
  readonly weakMapState: WeakMapStateReader;

  constructor(readonly state: ProbeState) {
    this.prototypes = new PrototypeCache(state.classNumbers);
    this.weakMapState = new WeakMapStateReader(this.prototypes, state.classesWithoutWeakMaps);
  }

  /** `isNear` has the engine check even an object that gives no sign of hiding anything. */
  examine(object: object, capacity: number, isRequested: boolean, isNearRoot: boolean): ObjectInfo {
    const info = new ObjectInfo(object, this.prototypes, capacity, isRequested);
    try {
      const { unopened, canReadNodeObjects, quirks } = this.state;
      info.examine(!quirks.listingCallsStackHook);
      if (!isRequested) info.unopenedLabel = unopened.labelOf(info);
      else if (!canReadNodeObjects && (info.unopenedLabel = unopened.labelOf(info) || undefined)) {
        info.unreadable = 'the program has replaced getOwnPropertyDescriptor';
      }
      if (info.unopenedLabel === undefined && capacity > 0) {
        info.pendingInspection = this.inspectionFor(info, isNearRoot);
        this.weakMapState.prepare(info.prototypeInfo);
      }
    } catch (error) {
      info.unreadable = errorMessageOf(error);
    }
    return info;
  }

  /** Whether the inspector can be asked. If it cannot, the subject is settled without it. */
  approveInspection(info: ObjectInfo): boolean {
    let isSafe = false;
    try {
      isSafe = isSafeToInspect(info, this.state.quirks, this.prototypes);
    } catch {
      // What reflection cannot read, it cannot vouch for.
    }
    if (!isSafe) this.skipInspection(info, "reading them would run the program's code");
    return isSafe;
  }

  /** Settles the subject with no answer. */
  skipInspection(info: ObjectInfo, reason: string): void {
    if (info.pendingInspection !== 'check')
      info.unreadable = `${hiddenPartOf(info)} are not shown: ${reason}`;
    info.pendingInspection = 'none';
  }

  applyInspection(info: ObjectInfo, hidden: HiddenProperties): void {
    const { pendingInspection, subtype } = info;
    info.pendingInspection = 'none';
    info.hidden = hidden;
    if (subtype === 'proxy' && !hasSlot(hidden, '[[Handler]]')) {
      info.examineNonProxy(hidden.subtype);
    } else if (subtype === 'function' && !info.isRequested && isRuntimeFunction(hidden)) {
      info.unopenedLabel = '';
    } else if (pendingInspection === 'check' && (hidden.subtype !== undefined || hidden.names.length > 0)) {
      info.examineNonProxy(hidden.subtype);
      (this.state.alwaysInspect ??= newWeakMap()).set(info.object, true);
    }
  }

  private inspectionFor(
    { object, subtype, prototypeInfo, keys }: ObjectInfo,
    isNearRoot: boolean,
  ): InspectionKind {
    switch (subtype) {
      case 'proxy':
      case 'promise':
      case 'generator':
      case 'weakmap':
      case 'weakset':
        return 'internalSlots';
      case 'function':
        return this.mayHideReferences(object) ? 'internalSlots' : 'none';
    }
    if (prototypeInfo.privateSources.length > 0 && this.state.sources?.layoutOf(prototypeInfo) !== 'none')
      return 'privateFields';
    // A constructor can put private fields on any object that it is handed, and a map can lose its prototype.
    const isChecked = isNearRoot || this.state.alwaysInspect?.get(object);
    return isChecked && subtype === 'ordinary' && keys.length <= MAX_CHECKED_KEYS ? 'check' : 'none';
  }

  private mayHideReferences(callable: object): boolean {
    const source = sourceOf(callable);
    // In V8 a built-in's source has its name, and a bound function's has none. Bun gives the target's name to both.
    if (isNativeSource(source))
      return call('startsWith', source, 'function () {') || call('startsWith', nameOf(callable), 'bound ');
    return isClassSource(source) || this.state.sources?.capturedNames(source)?.length !== 0;
  }
}

function hiddenPartOf({ subtype, pendingInspection }: ObjectInfo): string {
  if (pendingInspection === 'privateFields') return 'its private fields';
  if (subtype === 'function') return 'the variables that it holds';
  return subtype === 'proxy' ? 'its target and handler' : 'its contents';
}
