import type { Protocol } from 'devtools-protocol';

/** What the engine knows of one object that reflection does not. */
export interface HiddenProperties {
  /** The inspector protocol's subtype. */
  subtype: string | undefined;
  /** Private fields are named `#x` and the engine's slots `[[X]]`. */
  names: ArrayLike<string>;
  values: ArrayLike<unknown>;
  /** For a function, the variables that its source uses and does not declare, and `this` if it captures that. Undefined: any of them. */
  capturedNames: ArrayLike<string> | undefined;
}

export function hasSlot({ names }: HiddenProperties, name: string): boolean {
  for (let index = 0; index < names.length; index++) if (names[index] === name) return true;
  return false;
}

export function slotValue({ names, values }: HiddenProperties, name: string): unknown {
  for (let index = 0; index < names.length; index++) if (names[index] === name) return values[index];
  return undefined;
}

const WANTED_SLOTS = {
  __proto__: null,
  '[[Target]]': true,
  '[[Handler]]': true,
  '[[Scopes]]': true,
  '[[TargetFunction]]': true,
  '[[BoundThis]]': true,
  '[[BoundArgs]]': true,
  '[[PromiseState]]': true,
  '[[PromiseResult]]': true,
  '[[Entries]]': true,
  '[[GeneratorState]]': true,
  '[[GeneratorLocation]]': true,
  '[[GeneratorFunction]]': true,
  '[[GeneratorReceiver]]': true,
} as unknown as Record<string, true | undefined>;

/**
 * Calls `take` with each private field and wanted slot of a `Runtime.getProperties` reply, in the form that
 * hands it back to the debuggee. This runs on both sides, so it reads only own properties.
 */
export function forEachHiddenProperty(
  reply: Protocol.Runtime.GetPropertiesResponse,
  take: (name: string, argument: Protocol.Runtime.CallArgument) => void,
): void {
  const { privateProperties = [], internalProperties = [] } = bareCopy(reply);
  const visit = (property: { name: string; value?: Protocol.Runtime.RemoteObject }): void => {
    const { name, value } = bareCopy(property);
    // A private getter has no value.
    if (!value || !(name[0] === '#' || WANTED_SLOTS[name])) return;
    const {
      objectId,
      unserializableValue,
      value: primitive,
    } = bareCopy(value) as Omit<typeof value, 'value'> & { value: unknown };
    take(name, bareCopy({ objectId, unserializableValue, value: primitive }));
  };
  for (let index = 0; index < privateProperties.length; index++) visit(privateProperties[index]!);
  for (let index = 0; index < internalProperties.length; index++) visit(internalProperties[index]!);
}

/** A copy that inherits nothing. */
export function bareCopy<T extends object>(object: T): T {
  return { __proto__: null, ...object };
}

/** Ends each script of ours: js-debug keeps a script with this extension out of the user's sight. */
export const HIDDEN_SCRIPT = '\n//# sourceURL=identity-graph.cdp\n';

/** The `Runtime.getProperties` request that lists what an object hides, and as little else as it can. */
export function hiddenPropertiesRequest(objectId: string): Protocol.Runtime.GetPropertiesRequest {
  return { objectId, ownProperties: true, nonIndexedPropertiesOnly: true };
}
