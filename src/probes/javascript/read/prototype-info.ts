import { isProxy } from '../builtins/is-proxy.ts';
import {
  call,
  getDescriptor,
  newList,
  newMap,
  newWeakMap,
  ownKeys,
  prototypeOf,
  push,
  type SafeList,
} from '../builtins/natives.ts';
import { isAccessor, isClassSource, isNativeSource, sourceOf } from '../builtins/reflect.ts';
import { builtInName, classOf, hasBuiltInMember, isNamelessBuiltIn, nameOf } from './class-names.ts';
import { inheritedDataOf, type InheritedValue } from './inherited.ts';
import { isReadableBuiltIn, SUBTYPE_OF_BUILT_IN, type Subtype } from './subtypes.ts';

/** What all objects with one prototype have in common. */
export interface PrototypeInfo {
  /** The nearest class's name. */
  type: string;
  /** Set for the second and later classes of one name. */
  classTag: string | undefined;
  /** The prototype is a class's, so it is a type and no object of the graph. */
  isClass: boolean;
  suggestedSubtype: Subtype;
  hasProxy: boolean;
  /** The getters of the program's classes, nearest first. */
  getters: SafeList<string | symbol>;
  /** The sources of its classes that may declare private fields, base class first. */
  privateSources: SafeList<string>;
  /** Its classes that may keep their instances' state in a WeakMap. */
  weakMapUsers: SafeList<object>;
  /** The mutable data on the program's prototypes, nearest first. */
  inheritedData: SafeList<InheritedValue>;
  /** The nearest built-in whose state we cannot read, with its `Symbol.toStringTag` or its name. */
  opaque: { prototype: object; tag: string } | undefined;
}

/** Tells apart classes of one name, for as long as an identity table lives. */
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

/** Works out each prototype's lineage once. Prototypes can change, so this lasts for one walk. */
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
    const unknown = newList<object>();
    let next: object | null = prototype;
    while (next && !this.cache.get(next)) {
      if (isProxy(next)) {
        this.cache.set(next, { ...this.cache.get(null)!, isClass: false, hasProxy: true });
      } else {
        push(unknown, next);
        next = prototypeOf(next);
      }
    }
    let prototypeInfo = this.cache.get(next)!;
    for (let index = unknown.length - 1; index >= 0; index--) {
      prototypeInfo = this.extend(prototypeInfo, unknown[index]!);
      this.cache.set(unknown[index]!, prototypeInfo);
    }
    return prototypeInfo;
  }

  private extend(parent: PrototypeInfo, prototype: object): PrototypeInfo {
    const owner = classOf(prototype);
    const source = owner && sourceOf(owner);
    if (!owner || isNativeSource(source!)) {
      const type = owner ? nameOf(owner) : builtInName(prototype);
      if (type !== undefined && (owner || hasBuiltInMember(prototype)))
        return extendWithBuiltIn(parent, prototype, type);
      if (type === undefined && isNamelessBuiltIn(prototype))
        return { ...parent, isClass: true, opaque: { prototype, tag: parent.type } };
      const data = inheritedDataOf(prototype, parent.inheritedData);
      if (type === undefined) return { ...parent, isClass: false, inheritedData: data };
      return {
        ...parent,
        type,
        isClass: true,
        suggestedSubtype: SUBTYPE_OF_BUILT_IN[type] ?? parent.suggestedSubtype,
        inheritedData: data,
      };
    }
    const type = nameOf(owner) || '(anonymous)';
    // A polyfill may have taken the place of a built-in's constructor. A library's DOM nodes are ordinary objects.
    const tagged = SUBTYPE_OF_BUILT_IN[builtInName(prototype) ?? ''];
    const mayHavePrivates = isClassSource(source!) && call('includes', source, '#');
    return {
      ...parent,
      type,
      classTag: this.classNumbers.tagOf(prototype, type),
      isClass: true,
      suggestedSubtype: tagged && tagged !== 'node' ? tagged : parent.suggestedSubtype,
      getters: gettersOf(prototype, parent.getters),
      privateSources: mayHavePrivates ? withItem(parent.privateSources, source!) : parent.privateSources,
      weakMapUsers: mayUseWeakMaps(source!) ? withItem(parent.weakMapUsers, owner) : parent.weakMapUsers,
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

/** Whether a constructor or a class hands its instance to a function, as storing it in a WeakMap does. */
function mayUseWeakMaps(source: string): boolean {
  return (
    call<boolean>('includes', source, '(this,') ||
    call<boolean>('includes', source, '(this).') ||
    call<boolean>('includes', source, '(self,') ||
    call<boolean>('includes', source, '(_this,')
  );
}
