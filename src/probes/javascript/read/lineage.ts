import { isProxy } from '../builtins/is-proxy.ts';
import {
  call,
  describe,
  list,
  lookup,
  ownKeys,
  prototypeOf,
  push,
  weakLookup,
  type List,
} from '../builtins/natives.ts';
import { isAccessor, isClassSource, isNativeSource, sourceOf } from '../builtins/reflect.ts';
import { inheritedDataOf, type InheritedValue } from './inherited.ts';
import { builtInName, classOf, hasBuiltInMember, isNamelessBuiltIn, nameOf } from './prototypes.ts';
import { isUnderstood, SORT_OF_BUILT_IN, type Sort } from './sorts.ts';

/** What all objects with one prototype have in common. */
export interface Lineage {
  /** The nearest class's name. */
  type: string;
  /** Set for the second and later classes of one name. */
  namesake: string | undefined;
  /** The prototype is a class's, so it is a type and no object of the graph. */
  isClass: boolean;
  suggestedSort: Sort;
  hasProxy: boolean;
  /** The getters of the program's classes, nearest first. */
  getters: List<string | symbol>;
  /** The sources of its classes that may declare private fields, base class first. */
  privateSources: List<string>;
  /** Its classes that may keep their instances' state in a WeakMap. */
  weakMapUsers: List<object>;
  /** The mutable data on the program's prototypes, nearest first. */
  data: List<InheritedValue>;
  /** The nearest built-in whose state we cannot read, with its `Symbol.toStringTag` or its name. */
  opaque: { prototype: object; tag: string } | undefined;
}

/** Tells apart classes of one name, for as long as an identity table lives. */
export class Namesakes {
  private readonly counts = lookup<string, number>();
  private readonly ordinals = weakLookup<number>();

  of(prototype: object, name: string): string | undefined {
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
export class Lineages {
  private readonly known = lookup<object | null, Lineage>();

  constructor(private readonly namesakes: Namesakes) {
    this.known.set(null, {
      type: 'Object',
      namesake: undefined,
      isClass: true,
      suggestedSort: 'ordinary',
      hasProxy: false,
      getters: list(),
      privateSources: list(),
      weakMapUsers: list(),
      data: list(),
      opaque: undefined,
    });
  }

  of(prototype: object | null): Lineage {
    return this.known.get(prototype) ?? this.trace(prototype!);
  }

  private trace(prototype: object): Lineage {
    const unknown = list<object>();
    let next: object | null = prototype;
    while (next && !this.known.get(next)) {
      if (isProxy(next)) {
        this.known.set(next, { ...this.known.get(null)!, isClass: false, hasProxy: true });
      } else {
        push(unknown, next);
        next = prototypeOf(next);
      }
    }
    let lineage = this.known.get(next)!;
    for (let index = unknown.length - 1; index >= 0; index--) {
      lineage = this.extend(lineage, unknown[index]!);
      this.known.set(unknown[index]!, lineage);
    }
    return lineage;
  }

  private extend(parent: Lineage, prototype: object): Lineage {
    const owner = classOf(prototype);
    const source = owner && sourceOf(owner);
    if (!owner || isNativeSource(source!)) {
      const type = owner ? nameOf(owner) : builtInName(prototype);
      if (type !== undefined && (owner || hasBuiltInMember(prototype)))
        return extendWithBuiltIn(parent, prototype, type);
      if (type === undefined && isNamelessBuiltIn(prototype))
        return { ...parent, isClass: true, opaque: { prototype, tag: parent.type } };
      const data = inheritedDataOf(prototype, parent.data);
      if (type === undefined) return { ...parent, isClass: false, data };
      return {
        ...parent,
        type,
        isClass: true,
        suggestedSort: SORT_OF_BUILT_IN[type] ?? parent.suggestedSort,
        data,
      };
    }
    const type = nameOf(owner) || '(anonymous)';
    // A polyfill may have taken the place of a built-in's constructor. A library's DOM nodes are ordinary objects.
    const tagged = SORT_OF_BUILT_IN[builtInName(prototype) ?? ''];
    const mayHavePrivates = isClassSource(source!) && call('includes', source, '#');
    return {
      ...parent,
      type,
      namesake: this.namesakes.of(prototype, type),
      isClass: true,
      suggestedSort: tagged && tagged !== 'node' ? tagged : parent.suggestedSort,
      getters: gettersOf(prototype, parent.getters),
      privateSources: mayHavePrivates ? withItem(parent.privateSources, source!) : parent.privateSources,
      weakMapUsers: mayUseWeakMaps(source!) ? withItem(parent.weakMapUsers, owner) : parent.weakMapUsers,
      data: inheritedDataOf(prototype, parent.data),
    };
  }
}

/** `type` is empty for some of Node's native classes. */
function extendWithBuiltIn(parent: Lineage, prototype: object, type: string): Lineage {
  const suggestedSort = SORT_OF_BUILT_IN[type] ?? parent.suggestedSort;
  const opaque = isUnderstood(type, suggestedSort)
    ? parent.opaque
    : { prototype, tag: builtInName(prototype) ?? type };
  return { ...parent, type: type || 'Object', isClass: true, suggestedSort, opaque };
}

function gettersOf(prototype: object, inherited: List<string | symbol>): List<string | symbol> {
  const getters = list<string | symbol>();
  const keys = ownKeys(prototype);
  for (let index = 0; index < keys.length; index++) {
    const descriptor = describe(prototype, keys[index]!);
    if (isAccessor(descriptor) && descriptor!.get) push(getters, keys[index]!);
  }
  for (let index = 0; index < inherited.length; index++) {
    if (!describe(prototype, inherited[index]!)) push(getters, inherited[index]!);
  }
  return getters;
}

function withItem<T>(items: List<T>, item: T): List<T> {
  const longer = list<T>();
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
