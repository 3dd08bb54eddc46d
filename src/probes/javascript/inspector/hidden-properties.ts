/** Requests and results for what only the inspector can see. Both the probe and the debugger use them. */
import type { Protocol } from 'devtools-protocol';
import { bareCopy, wordSet } from '../builtins/dictionary.ts';
import { indexOf } from '../builtins/safe-collections.ts';

/** The private fields and internal slots of one object. */
export interface HiddenProperties {
  /** The object's subtype in the inspector protocol. */
  subtype: string | undefined;
  /** Private fields are named `#x`, and internal slots `[[X]]`. */
  names: ArrayLike<string>;
  values: ArrayLike<unknown>;
  /** A function's free variables, and `this` if it captures that. Undefined if it might use any variable. */
  capturedNames: ArrayLike<string> | undefined;
}

export function hasSlot({ names }: HiddenProperties, name: string): boolean {
  return indexOf(names, name) >= 0;
}

export function slotValue({ names, values }: HiddenProperties, name: string): unknown {
  const index = indexOf(names, name);
  return index < 0 ? undefined : values[index];
}

const WANTED_SLOTS = wordSet(`
  [[Target]] [[Handler]] [[Scopes]] [[TargetFunction]] [[BoundThis]] [[BoundArgs]] [[PromiseState]]
  [[PromiseResult]] [[Entries]] [[GeneratorState]] [[GeneratorLocation]] [[GeneratorFunction]]
  [[GeneratorReceiver]]`);

/**
 * Calls `callback` with each private field and wanted slot of a `Runtime.getProperties` reply. The value
 * comes as a call argument, ready to be sent back to the program. Only own properties of the reply are read,
 * because this function also runs inside the program.
 */
export function forEachHiddenProperty(
  reply: Protocol.Runtime.GetPropertiesResponse,
  callback: (name: string, argument: Protocol.Runtime.CallArgument) => void,
): void {
  const { privateProperties = [], internalProperties = [] } = bareCopy(reply);
  const visit = (property: { name: string; value?: Protocol.Runtime.RemoteObject }): void => {
    const { name, value } = bareCopy(property);
    // A private getter has no value.
    if (!value || !(name[0] === '#' || WANTED_SLOTS[name])) return;
    const remote = bareCopy(value);
    const { objectId, unserializableValue } = remote;
    callback(name, bareCopy({ objectId, unserializableValue, value: remote.value as unknown }));
  };
  for (let index = 0; index < privateProperties.length; index++) visit(privateProperties[index]!);
  for (let index = 0; index < internalProperties.length; index++) visit(internalProperties[index]!);
}

/** The last line of every script that we evaluate. js-debug hides scripts named `*.cdp` from the user. */
export const HIDDEN_SCRIPT = '\n//# sourceURL=identity-graph.cdp\n';

/** Builds the `Runtime.getProperties` request that lists hidden properties and as little else as possible. */
export function hiddenPropertiesRequest(objectId: string): Protocol.Runtime.GetPropertiesRequest {
  return { objectId, ownProperties: true, nonIndexedPropertiesOnly: true };
}
