import { isProxy } from '../builtins/is-proxy.ts';
import { call, getDescriptor, ownKeys, prototypeOf } from '../builtins/natives.ts';
import { includesAny, isAccessor, isClassSource, isNativeSource, sourceOf } from '../builtins/reflect.ts';
import { newList, newMap, newWeakMap, push, type SafeList } from '../builtins/safe-collections.ts';
import { builtInName, classOf, hasBuiltInMember, isNamelessBuiltIn, nameOf } from './class-names.ts';
import { inheritedDataOf, type InheritedData } from './inherited.ts';
import { isReadableBuiltIn, SUBTYPE_OF_BUILT_IN, type Subtype } from './subtypes.ts';

/** The facts about a prototype chain that hold for every object that inherits from it. */
export interface PrototypeInfo {
  /** The nearest class's name. */
  type: string;
  /** Distinguishes the second and later classes that have the same name. */
  classTag: string | undefined;
  /** Whether the prototype belongs to a class, and so is shown as a type and not as an object. */
  isClass: boolean;
  suggestedSubtype: Subtype;
  hasProxy: boolean;
  /** The getters of the program's classes, nearest first. */
  getters: SafeList<string | symbol>;
  /** The sources of the classes in the chain that may declare private fields, base class first. */
  privateSources: SafeList<string>;
  /** The classes in the chain that may keep their instances' state in a WeakMap. */
  weakMapUsers: SafeList<object>;
  /** The mutable data on the program's prototypes, nearest first. */
  inheritedData: InheritedData;
  /** The nearest built-in whose state we cannot read, with its `Symbol.toStringTag` or its name. */
  opaque: { prototype: object; tag: string } | undefined;
}

/** Numbers the classes that share a name. The numbers stay the same from one walk to the next. */
export class ClassNumbers {
  private readonly counts = newMap<string, number>();
  private readonly ordinals = newWeakMap<number>();

  tagOf(prototype: object, name: string): string | undefined {
    let ordinal = this.ordinals.get(prototype);
    if (ordinal === undefined) {
      ordinal = (this.counts.get(name) ?? 0) + 1;
      this.counts.set(name, ordinal);
      this.ordinals.set(prototype, ordinal);
    }
    return ordinal > 1 ? `class-${ordinal}` : undefined;
  }
}

/** Computes each prototype's PrototypeInfo once. Prototypes can change, so a cache lasts for one walk. */
export class PrototypeCache {
  private readonly cache = newMap<object | null, PrototypeInfo>();

  constructor(private readonly classNumbers: ClassNumbers) {
    this.cache.set(null, {
      type: 'Object',
      classTag: undefined,
      isClass: true,
      suggestedSubtype: 'ordinary',
      hasProxy: false,
      getters: newList(),
      privateSources: newList(),
      weakMapUsers: newList(),
      inheritedData: newList(),
      opaque: undefined,
    });
  }

  infoOf(prototype: object | null): PrototypeInfo {
    return this.cache.get(prototype) ?? this.analyzeChain(prototype!);
  }

  private analyzeChain(prototype: object): PrototypeInfo {
    const uncached = newList<object>();
    let next: object | null = prototype;
    while (next && !this.cache.get(next)) {
      if (isProxy(next)) {
        this.cache.set(next, { ...this.cache.get(null)!, isClass: false, hasProxy: true });
      } else {
        push(uncached, next);
        next = prototypeOf(next);
      }
    }
    let prototypeInfo = this.cache.get(next)!;
    for (let index = uncached.length - 1; index >= 0; index--) {
      prototypeInfo = this.extend(prototypeInfo, uncached[index]!);
      this.cache.set(uncached[index]!, prototypeInfo);
    }
    return prototypeInfo;
  }

  /** Derives a prototype's info from that of the next prototype in the chain. */
  private extend(parent: PrototypeInfo, prototype: object): PrototypeInfo {
    const constructor = classOf(prototype);
    const source = constructor && sourceOf(constructor);
    if (!constructor || isNativeSource(source!)) {
      const type = constructor ? nameOf(constructor) : builtInName(prototype);
      if (type !== undefined && (constructor || hasBuiltInMember(prototype)))
        return extendWithBuiltIn(parent, prototype, type);
      if (type === undefined && isNamelessBuiltIn(prototype))
        return { ...parent, isClass: true, opaque: { prototype, tag: parent.type } };
      const inheritedData = inheritedDataOf(prototype, parent.inheritedData);
      if (type === undefined) return { ...parent, isClass: false, inheritedData };
      const suggestedSubtype = SUBTYPE_OF_BUILT_IN[type] ?? parent.suggestedSubtype;
      return { ...parent, type, isClass: true, suggestedSubtype, inheritedData };
    }
    const type = nameOf(constructor) || '(anonymous)';
    // A polyfill may replace a built-in's constructor, so check the tag. A library's DOM nodes are ordinary.
    const tagged = SUBTYPE_OF_BUILT_IN[builtInName(prototype) ?? ''];
    const mayHavePrivates = isClassSource(source!) && call('includes', source, '#');
    // A class that passes its instance to a function may be using the instance as a WeakMap key.
    const mayUseWeakMaps = includesAny(source!, ['(this,', '(this).', '(self,', '(_this,']);
    return {
      ...parent,
      type,
      classTag: this.classNumbers.tagOf(prototype, type),
      isClass: true,
      suggestedSubtype: tagged && tagged !== 'node' ? tagged : parent.suggestedSubtype,
      getters: gettersOf(prototype, parent.getters),
      privateSources: mayHavePrivates ? withItem(parent.privateSources, source!) : parent.privateSources,
      weakMapUsers: mayUseWeakMaps ? withItem(parent.weakMapUsers, constructor) : parent.weakMapUsers,
      inheritedData: inheritedDataOf(prototype, parent.inheritedData),
    };
  }
}

/** `type` is empty for some of Node's native classes. */
function extendWithBuiltIn(parent: PrototypeInfo, prototype: object, type: string): PrototypeInfo {
  const suggestedSubtype = SUBTYPE_OF_BUILT_IN[type] ?? parent.suggestedSubtype;
  const opaque = isReadableBuiltIn(type, suggestedSubtype)
    ? parent.opaque
    : { prototype, tag: builtInName(prototype) ?? type };
  return { ...parent, type: type || 'Object', isClass: true, suggestedSubtype, opaque };
}

function gettersOf(prototype: object, inherited: SafeList<string | symbol>): SafeList<string | symbol> {
  const getters = newList<string | symbol>();
  const keys = ownKeys(prototype);
  for (let index = 0; index < keys.length; index++) {
    const descriptor = getDescriptor(prototype, keys[index]!);
    if (isAccessor(descriptor) && descriptor!.get) push(getters, keys[index]!);
  }
  for (let index = 0; index < inherited.length; index++) {
    if (!getDescriptor(prototype, inherited[index]!)) push(getters, inherited[index]!);
  }
  return getters;
}

function withItem<T>(items: SafeList<T>, item: T): SafeList<T> {
  const longer = newList<T>();
  for (let index = 0; index < items.length; index++) push(longer, items[index]!);
  push(longer, item);
  return longer;
}
