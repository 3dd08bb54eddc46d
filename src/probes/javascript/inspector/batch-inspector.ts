import type { Protocol } from 'devtools-protocol';
import { bareCopy } from '../builtins/dictionary.ts';
import { newList, push, type SafeList } from '../builtins/safe-collections.ts';
import { forEachHiddenProperty, HIDDEN_SCRIPT, hiddenPropertiesRequest } from './hidden-properties.ts';
import type { NodeSession } from './node-session.ts';

type Properties = Protocol.Runtime.GetPropertiesResponse;
type InspectionResult = { subtype: string | undefined; names: SafeList<string>; values: SafeList<unknown> };

const STORE_ARGUMENTS = `function () { this[0] = arguments; ${HIDDEN_SCRIPT}}`;

/**
 * Reads hidden properties through an in-process session. The protocol works on handles and the probe works on
 * objects, so both are passed through one shared array, to which the session holds a handle.
 */
export class BatchInspector {
  private readonly shared = newList<unknown>();
  private readonly objectId: string;

  constructor(private readonly session: NodeSession) {
    const reply = session.withExposed(this.shared, (name) =>
      session.post<Protocol.Runtime.EvaluateResponse>('Runtime.evaluate', {
        expression: name + HIDDEN_SCRIPT,
      }),
    );
    this.objectId = reply!.result.objectId!;
  }

  /** Returns each object's hidden properties, or undefined where the request failed. */
  inspect(targets: ArrayLike<{ object: object }>): SafeList<InspectionResult | undefined> {
    const { session, shared, objectId } = this;
    shared.length = 0;
    for (let index = 0; index < targets.length; index++) push(shared, targets[index]!.object);
    const getProperties = (request: object) => session.post<Properties>('Runtime.getProperties', request);
    const handles = getProperties({ objectId, ownProperties: true })!.result;
    const results = newList<InspectionResult | undefined>();
    const valueHandles = newList<Protocol.Runtime.CallArgument>();
    for (let index = 0; index < targets.length; index++) {
      const handle = bareCopy(handles[index]!.value!);
      const reply = getProperties(hiddenPropertiesRequest(handle.objectId!));
      const names = newList<string>();
      push(results, reply && { subtype: handle.subtype, names, values: newList() });
      if (!reply) continue;
      forEachHiddenProperty(reply, (name, argument) => {
        push(names, name);
        push(valueHandles, argument);
      });
    }
    // One call turns all the handles back into values, and leaves them in `shared[0]`.
    if (valueHandles.length > 0) {
      session.post('Runtime.callFunctionOn', {
        objectId,
        functionDeclaration: STORE_ARGUMENTS,
        arguments: valueHandles,
      });
    }
    const values = shared[0] as ArrayLike<unknown>;
    for (let index = 0, next = 0; index < results.length; index++) {
      const result = results[index];
      while (result && result.values.length < result.names.length) push(result.values, values[next++]);
    }
    return results;
  }
}
