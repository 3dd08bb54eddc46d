/**
 * Wraps every method and getter of the built-ins in a tripwire that records calls, and pollutes
 * Object.prototype. Returns a function that stops the recording and lists the calls. This function is sent to
 * debugged programs as text, so it must not use anything outside itself.
 */
export function sabotageBuiltIns({ keepOriginals, freeze }) {
  const { apply, defineProperty, getOwnPropertyDescriptor, ownKeys, getPrototypeOf } = Reflect;
  const { freeze: freezeObject } = Object;
  let trips = '';
  let isArmed = false;
  const makeTripwire = (label, original) => {
    const kept = keepOriginals ? original : undefined;
    return function (...args) {
      if (isArmed) trips += `${label} `;
      return kept && apply(kept, this, args);
    };
  };
  const classes = [
    Object,
    Function,
    Array,
    String,
    Number,
    Boolean,
    Symbol,
    BigInt,
    RegExp,
    Date,
    Map,
    Set,
    WeakMap,
    WeakSet,
    WeakRef,
    Promise,
    Error,
    ArrayBuffer,
    DataView,
    getPrototypeOf(Uint8Array),
  ];
  const owners = [
    Reflect,
    JSON,
    Math,
    getPrototypeOf([].values()),
    getPrototypeOf(new Map().values()),
    ...classes,
    ...classes.map((type) => type.prototype),
  ];
  const patches = owners.flatMap((owner) =>
    ownKeys(owner).flatMap((key) => {
      const { value, get, configurable } = getOwnPropertyDescriptor(owner, key);
      if (
        !configurable ||
        key === 'constructor' ||
        key === '__proto__' ||
        typeof (value ?? get) !== 'function'
      )
        return [];
      return [
        [owner, key, { __proto__: null, [get ? 'get' : 'value']: makeTripwire(String(key), value ?? get) }],
      ];
    }),
  );
  const pollute = (owner, key) =>
    patches.push([
      owner,
      key,
      {
        __proto__: null,
        configurable: true,
        get: makeTripwire(`get ${key}`),
        set: makeTripwire(`set ${key}`),
      },
    ]);
  for (const key of [
    'value',
    'get',
    'toJSON',
    'then',
    'id',
    'name',
    'type',
    'result',
    'error',
    'objectId',
    'subtype',
    '0',
    '1',
  ])
    pollute(Object.prototype, key);
  patches.push([
    Error,
    'prepareStackTrace',
    { __proto__: null, value: makeTripwire('prepareStackTrace'), configurable: true, writable: true },
  ]);
  for (let index = 0; index < patches.length; index++)
    defineProperty(patches[index][0], patches[index][1], patches[index][2]);
  for (let index = 0; freeze && index < owners.length; index++) freezeObject(owners[index]);
  isArmed = true;
  return () => ((isArmed = false), trips);
}
