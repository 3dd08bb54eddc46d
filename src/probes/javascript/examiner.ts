import { call } from './builtins/natives.ts';
import { errorMessageOf, isClassSource, isNativeSource, sourceOf } from './builtins/reflect.ts';
import { filterList, newWeakMap, type SafeList, type SafeMap } from './builtins/safe-collections.ts';
import { hasSlot, type HiddenProperties } from './inspector/hidden-properties.ts';
import { InspectorQuirks, isSafeToInspect } from './inspector/quirks.ts';
import { AddedProperties } from './read/added-properties.ts';
import { nameOf } from './read/class-names.ts';
import { isRuntimeFunction } from './read/internal-slots.ts';
import { ObjectInfo, type InspectionKind } from './read/object-info.ts';
import { ClassNumbers, PrototypeCache } from './read/prototype-info.ts';
import type { UnopenedObjects } from './read/unopened.ts';
import { WeakMapStateReader } from './read/weak-map-state.ts';
import type { SourceCache } from './source/source-cache.ts';

/** The inspector describes every value of an object that it lists, so large objects are not checked. */
const MAX_CHECKED_KEYS = 100;

/** The state that the probe keeps from one walk to the next. */
export class ProbeState {
  readonly addedProperties = new AddedProperties();
  readonly classesWithoutWeakMaps = newWeakMap<true>();
  readonly classNumbers = new ClassNumbers();
  readonly quirks = new InspectorQuirks();
  /** Objects in which a check found hidden state. Later walks check them however far they are from a root. */
  alwaysInspect: SafeMap<WeakKey, true> | undefined = undefined;

  constructor(
    readonly unopened: UnopenedObjects,
    readonly canReadNodeObjects: boolean,
    /** Undefined if function sources are parsed by the debugger, outside the program. */
    readonly sources: SourceCache | undefined,
  ) {}
}

/** Examines objects for a walk, decides which need the inspector, and applies the inspector's results. */
export class ObjectExaminer {
  readonly prototypes: PrototypeCache;
  readonly weakMapState: WeakMapStateReader;

  constructor(readonly state: ProbeState) {
    this.prototypes = new PrototypeCache(state.classNumbers);
    this.weakMapState = new WeakMapStateReader(this.prototypes, state.classesWithoutWeakMaps);
  }

  /** With `isNearRoot`, the object is checked by the inspector even if it shows no sign of hidden state. */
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

  /** Returns whether inspecting the object is safe. If it is not, the inspection is skipped. */
  approveInspection(info: ObjectInfo): boolean {
    let isSafe = false;
    try {
      isSafe = isSafeToInspect(info, this.state.quirks, this.prototypes);
    } catch {
      // An object that reflection cannot read is treated as unsafe.
    }
    if (!isSafe) this.skipInspection(info, "reading them would run the program's code");
    return isSafe;
  }

  /** Returns the objects that still need the inspector and can be inspected safely. */
  selectInspectable(infos: SafeList<ObjectInfo>): SafeList<ObjectInfo> {
    return filterList(infos, (info) => info.pendingInspection !== 'none' && this.approveInspection(info));
  }

  /** Gives up on the inspection, and marks the object unreadable if it is known to have hidden state. */
  skipInspection(info: ObjectInfo, reason: string): void {
    if (info.pendingInspection !== 'check')
      info.unreadable = `${hiddenPartOf(info)} are not shown: ${reason}`;
    info.pendingInspection = 'none';
  }

  /** `hidden` is undefined if the inspector's request failed. */
  applyInspection(info: ObjectInfo, hidden: HiddenProperties | undefined): void {
    if (!hidden) return this.skipInspection(info, 'the engine did not list them');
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

  private inspectionFor(info: ObjectInfo, isNearRoot: boolean): InspectionKind {
    const { object, subtype, prototypeInfo, keys } = info;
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
    const shouldCheck = isNearRoot || this.state.alwaysInspect?.get(object);
    return shouldCheck && subtype === 'ordinary' && keys.length <= MAX_CHECKED_KEYS ? 'check' : 'none';
  }

  private mayHideReferences(callable: object): boolean {
    const source = sourceOf(callable);
    // V8 omits the name from a bound function's source. Bun includes it, so `name` is tested too.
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
