import type { Protocol } from 'devtools-protocol';
import { newList, push, type SafeList } from '../builtins/natives.ts';
import {
  bareCopy,
  forEachHiddenProperty,
  HIDDEN_SCRIPT,
  hiddenPropertiesRequest,
  type HiddenProperties,
} from './hidden-properties.ts';
import type { NodeSession } from './node-session.ts';

type Properties = Protocol.Runtime.GetPropertiesResponse;
export type InspectionResult = Omit<HiddenProperties, 'capturedNames'>;

const STORE_ARGUMENTS = `function () { this[0] = arguments; ${HIDDEN_SCRIPT}}`;

/** Turns objects into the inspector's handles and back, through one array that both sides can reach. */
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

  /** What each object hides, or undefined where the inspector failed. */
  inspect(objects: ArrayLike<object>): SafeList<InspectionResult | undefined> {
    const { session, shared: contents, objectId } = this;
    contents.length = 0;
    for (let index = 0; index < objects.length; index++) push(contents, objects[index]);
    const handles = session.post<Properties>('Runtime.getProperties', {
      objectId,
      ownProperties: true,
    })!.result;
    const results = newList<
      { subtype: string | undefined; names: SafeList<string>; values: SafeList<unknown> } | undefined
    >();
    const wanted = newList<Protocol.Runtime.CallArgument>();
    for (let index = 0; index < objects.length; index++) {
      const handle = bareCopy(handles[index]!.value!);
      const reply = session.post<Properties>(
        'Runtime.getProperties',
        hiddenPropertiesRequest(handle.objectId!),
      );
      const names = newList<string>();
      push(results, reply && { subtype: handle.subtype, names, values: newList() });
      if (!reply) continue;
      forEachHiddenProperty(reply, (name, argument) => {
        push(names, name);
        push(wanted, argument);
      });
    }
    if (wanted.length > 0) {
      session.post('Runtime.callFunctionOn', {
        objectId,
        functionDeclaration: STORE_ARGUMENTS,
        arguments: wanted,
      });
    }
    const delivered = contents[0] as ArrayLike<unknown>;
    for (let index = 0, next = 0; index < results.length; index++) {
      const result = results[index];
      while (result && result.values.length < result.names.length) push(result.values, delivered[next++]);
    }
    return results;
  }
}
