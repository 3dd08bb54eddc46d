// Builds random graphs of every kind of object, with a model of each that the capture must match.
/* eslint-disable no-unused-private-class-members -- Only the capture reads them. */
import assert from 'node:assert/strict';
import fc from 'fast-check';

/** V8's inspector runs these objects' hooks when it lists one in an internal slot: see docs/values.md. */
const HAZARDOUS_KINDS = ['inheritsFromProxy', 'spliceGetter', 'errorWithGetters'];
const KINDS = [
  ...HAZARDOUS_KINDS,
  ...['object', 'bare', 'hooked', 'frozen', 'array', 'sparse', 'map', 'set', 'weakMap', 'weakSet', 'weakRef'],
  ...[
    'private',
    'inheritedPrivate',
    'sameNamedPrivate',
    'stamped',
    'symbol',
    'hidden',
    'error',
    'inheritsFromObject',
    'closure',
  ],
  ...['bound', 'proxy', 'revoked', 'promise', 'generator', 'typedArray', 'date', 'regExp', 'boxed'],
];

/** A plan lists the objects to build. `a` and `b` choose the objects that each refers to. */
export const plans = fc.array(fc.record({ kind: fc.constantFrom(...KINDS), a: fc.nat(40), b: fc.nat(40) }), {
  minLength: 1,
  maxLength: 24,
  size: 'max',
});

/**
 * Builds a plan's objects, and returns `{ root, model, trips }`. The model lists each object's fields as
 * `[kind, name, object's index or formatted value, weak]`, and `trips` names every hook that runs afterwards.
 * This function is also sent to debugged programs as text, so it must not use anything outside itself.
 */
export function buildGraph(plan, hazardous) {
  const trips = [];
  let isArmed = false;
  const trip = (name) => void (isArmed && trips.push(name));
  class Hooked {
    toString() {
      return trip('toString') ?? '';
    }
    valueOf() {
      trip('valueOf');
    }
    toJSON() {
      trip('toJSON');
    }
    [Symbol.iterator]() {
      trip('iterator');
    }
    [Symbol.toPrimitive]() {
      trip('toPrimitive');
    }
    get [Symbol.toStringTag]() {
      return trip('toStringTag');
    }
    get then() {
      return trip('then');
    }
    static get name() {
      return trip('static name');
    }
  }
  const addTripwires = (type) => {
    for (const key of Reflect.ownKeys(Hooked.prototype).slice(1)) {
      Object.defineProperty(type.prototype, key, Object.getOwnPropertyDescriptor(Hooked.prototype, key));
    }
    for (const key of ['entries', 'keys', 'values', 'forEach', 'get', 'has', 'getTime', 'deref'])
      type.prototype[key] = () => trip(key);
    for (const key of ['size', 'source', 'flags', 'buffer', 'byteLength'])
      Object.defineProperty(type.prototype, key, { get: () => trip(key) });
    return type;
  };
  class Traps {}
  for (const name of Object.getOwnPropertyNames(Reflect))
    Traps.prototype[name] = (...args) => (trip(name), Reflect[name](...args));
  class Private extends Hooked {
    #a;
    static fill(object, a) {
      object.#a = a;
    }
    get #g() {
      return trip('#g');
    }
    #m() {
      return this.#g;
    }
    run() {
      this.#m();
    }
  }
  class PrivateSubclass extends Private {
    #b;
    static fillOwn(object, b) {
      object.#b = b;
    }
  }
  class SameNamedSubclass extends Private {
    #a;
    static fillOwn(object, b) {
      object.#a = b;
    }
  }
  class Stamp extends class {
    constructor(object) {
      return object;
    }
  } {
    #a;
    static fill(object, a) {
      object.#a = a;
    }
  }
  class ErrorWithGetters extends Error {
    get message() {
      return trip('message');
    }
    get name() {
      return trip('name');
    }
  }

  const objects = [];
  const model = [];
  const fillers = [];
  const add = (object) => (model.push([]), objects.push(object), object);
  const recordField = (object, kind, name, value, weak = false) => {
    const target = Object(value) === value ? objects.indexOf(value) : (JSON.stringify(value) ?? 'undefined');
    model[objects.indexOf(object)].push([kind, name, target, weak]);
  };
  const nodes = [];
  const anyNode = (number) => (number % 5 === 4 ? number : nodes[number % nodes.length]);
  const objectAmong = (number, allow) => {
    const choices = nodes.filter((_, index) => allow(plan[index].kind));
    return choices.length > 0 ? choices[number % choices.length] : add({});
  };
  const anObject = (number) => objectAmong(number, () => true);
  const safeObject = (number) => objectAmong(number, (kind) => !hazardous.includes(kind));
  // Mutable objects are filled after all have been created, so that the graph can have cycles.
  const addAndFillLater = (object, fill) => (add(object), fillers.push(() => fill(object)), object);
  const set = (object, key, value, kind = 'property') => {
    Object.defineProperty(object, key, { value, enumerable: kind !== 'hidden', configurable: true });
    recordField(object, kind === 'hidden' ? 'property' : kind, String(key), value);
  };
  const withTwoProperties = (object, a, b) =>
    addAndFillLater(object, () => (set(object, 'a', anyNode(a)), set(object, 'b', anyNode(b))));
  const withSlots = (object, entries, weak) => {
    add(object);
    for (const [name, value] of Object.entries(entries)) recordField(object, 'internal', name, value, weak);
    return object;
  };
  const fillPrivate = (object, fill, name, value) => (
    fill(object, value),
    recordField(object, 'private', name, value)
  );
  const proxyOf = (target, handler = add(new Traps())) =>
    withSlots(new Proxy(target, handler), { target, handler });

  // One function for each of KINDS. Each creates an object and records its fields in the model.
  const makers = {
    object: (a, b) =>
      withTwoProperties(
        {
          get g() {
            return trip('own getter');
          },
        },
        a,
        b,
      ),
    bare: (a, b) => withTwoProperties(Object.create(null), a, b),
    hooked: (a, b) => withTwoProperties(new Hooked(), a, b),
    frozen: (a) =>
      addAndFillLater({}, (object) => (set(object, '__proto__', anyNode(a)), Object.freeze(object))),
    array: (a, b) =>
      addAndFillLater(new (addTripwires(class extends Array {}))(), (array) =>
        [a, b].forEach((n, index) => set(array, index, anyNode(n), 'element')),
      ),
    sparse: (a, b) =>
      addAndFillLater([], (array) => (set(array, 3e9, anyNode(a), 'element'), set(array, 'x', anyNode(b)))),
    map: (a, b) =>
      addAndFillLater(
        new (addTripwires(class extends Map {}))(),
        (map) => (
          map.set(anyNode(a), anyNode(b)),
          recordField(map, 'key', '0', anyNode(a)),
          recordField(map, 'value', '0', anyNode(b))
        ),
      ),
    set: (a) =>
      addAndFillLater(new (addTripwires(class extends Set {}))(), (set) =>
        recordField(set.add(anyNode(a)), 'member', '0', anyNode(a)),
      ),
    weakMap: (a, b) =>
      addAndFillLater(
        new WeakMap(),
        (map) => (
          map.set(anObject(a), anyNode(b)),
          recordField(map, 'key', '0', anObject(a), true),
          recordField(map, 'value', '0', anyNode(b))
        ),
      ),
    weakSet: (a) =>
      addAndFillLater(new WeakSet(), (set) =>
        recordField(set.add(anObject(a)), 'member', '0', anObject(a), true),
      ),
    weakRef: (a, _, target = anObject(a)) =>
      withSlots(new (addTripwires(class extends WeakRef {}))(target), { target }, true),
    private: (a) =>
      addAndFillLater(new Private(), (object) =>
        fillPrivate(
          object,
          Private.fill,
          '#a',
          hazardous.includes('in private fields') ? safeObject(a) : anyNode(a),
        ),
      ),
    inheritedPrivate: (a, b) =>
      addAndFillLater(
        new PrivateSubclass(),
        (object) => (
          fillPrivate(object, Private.fill, '#a', safeObject(a)),
          fillPrivate(object, PrivateSubclass.fillOwn, '#b', safeObject(b))
        ),
      ),
    sameNamedPrivate: (a) =>
      addAndFillLater(
        new SameNamedSubclass(),
        (object) => (
          fillPrivate(object, Private.fill, '#a', 1),
          fillPrivate(object, SameNamedSubclass.fillOwn, '#a', safeObject(a))
        ),
      ),
    stamped: (a) =>
      addAndFillLater(new Stamp({}), (object) => fillPrivate(object, Stamp.fill, '#a', safeObject(a))),
    symbol: (a) => addAndFillLater({}, (object) => set(object, Symbol('s'), anyNode(a), 'symbol')),
    hidden: (a) => addAndFillLater({}, (object) => set(object, 'h', anyNode(a), 'hidden')),
    error: (a) => addAndFillLater(new TypeError(), (error) => set(error, 'cause', anyNode(a), 'hidden')),
    inheritsFromObject: (a, _, prototype = objectAmong(a, (kind) => kind === 'object')) =>
      withSlots(Object.create(prototype), { prototype }),
    closure(a) {
      let used, unused, shadowed;
      const fill = (value) => void ((used = unused = shadowed = value), [unused, shadowed]);
      return addAndFillLater(
        (shadowed) => [used, shadowed.unused, 'unused'],
        (closure) => (fill(anyNode(a)), recordField(closure, 'captured', 'used', used)),
      );
    },
    bound(a, b, target = add(function () {}), receiver = safeObject(a), argument = anObject(b)) {
      return withSlots(target.bind(receiver, argument), { target, this: receiver, 'argument 0': argument });
    },
    proxy: (a) => proxyOf(safeObject(a)),
    revoked() {
      const { proxy, revoke } = Proxy.revocable({}, {});
      return revoke() ?? add(proxy);
    },
    promise(a) {
      const reason = safeObject(a);
      const promise = Promise.reject(reason);
      promise.catch(() => {});
      return withSlots(promise, { state: 'rejected', result: reason });
    },
    generator(
      a,
      _,
      source = add(function* (held) {
        yield;
        yield held;
      }),
      held = anObject(a),
    ) {
      const generator = withSlots(source(held), { function: source });
      recordField(generator, 'captured', 'held', held);
      return generator;
    },
    typedArray: (a, _, buffer = add(new ArrayBuffer(a))) =>
      withSlots(new (addTripwires(class extends Uint8Array {}))(buffer), { buffer }),
    date: (a, b) => withTwoProperties(new (addTripwires(class extends Date {}))(a), a, b),
    regExp: () =>
      addAndFillLater(new (addTripwires(class extends RegExp {}))('a'), (pattern) =>
        recordField(pattern, 'property', 'lastIndex', 0),
      ),
    boxed: (a, b) => withTwoProperties(new (addTripwires(class extends String {}))('ab'), a, b),
    inheritsFromProxy: (a, _, prototype = proxyOf(add({}))) =>
      withSlots(Object.create(prototype), { prototype }),
    spliceGetter: (a, b) =>
      withTwoProperties(
        {
          get splice() {
            return trip('splice');
          },
        },
        a,
        b,
      ),
    errorWithGetters: (a, b) => withTwoProperties(new ErrorWithGetters(), a, b),
  };
  for (const { kind, a, b } of plan) nodes.push(makers[kind](a, b));
  fillers.forEach((fill) => fill());
  const root = add([...nodes]);
  nodes.forEach((node, index) => recordField(root, 'element', String(index), node));
  isArmed = true;
  return { root, model, trips };
}

/** `readsPrivatesByName` is true in Node, where even a hazardous object in a private field is safe. */
export function hazardousKinds(readsPrivatesByName) {
  return readsPrivatesByName ? HAZARDOUS_KINDS : [...HAZARDOUS_KINDS, 'in private fields'];
}

/** Checks that there is a one-to-one match between the pause's objects and the model's, field for field. */
export function assertIsomorphic(pause, model) {
  const numbers = new Map([[pause.roots[0].ref, model.length - 1]]);
  const order = ([kind, name, target]) => `${kind} ${name} ${typeof target}`;
  const sortFields = (fields) => fields.toSorted((a, b) => order(a).localeCompare(order(b)));
  for (const [id, number] of numbers) {
    const { fields, unreadable, unopened } = pause.byId.get(id);
    assert.deepEqual([unreadable, unopened], [undefined, undefined]);
    const listed = fields.filter(({ kind }) => kind !== 'accessor');
    const actual = sortFields(
      listed.map(({ kind, name, ref, value, weak = false }) => [kind, name, ref ?? value, weak]),
    );
    const expected = sortFields(model[number]);
    const translated = actual.map(([kind, name, target, weak], index) => {
      if (typeof target === 'number' && !numbers.has(target)) numbers.set(target, expected[index]?.[2]);
      return [kind, name, numbers.get(target) ?? target, weak];
    });
    assert.deepEqual(translated, expected);
  }
  assert.equal(new Set(numbers.values()).size, numbers.size, 'one object has two ids');
  assert.equal(pause.objects.length, numbers.size);
}
