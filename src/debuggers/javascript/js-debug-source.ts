import type { DebugProtocol } from '@vscode/debugprotocol';
import { UserError } from '../../common/user-error.ts';
import { hiddenPropertiesRequest } from '../../probes/javascript/inspector/hidden-properties.ts';
import type { RemoteWalk } from '../../probes/javascript/remote-walk.ts';
import type { AdapterSession, FunctionSource } from '../debuggee.ts';
import { Handle, PAUSE_GROUP } from './handle.ts';
import { objectOfRow, withHandlesMade } from './js-debug-handles.ts';
import type { RootContext } from './roots.ts';

const NOT_FOUND = 'The JavaScript debugger did not say where this function is. Search for its name instead.';

/**
 * Only js-debug knows the scripts and their source maps, and it locates only a function that it has listed as a row.
 * So it makes an object, which the program cannot reach, and lists that once the function has been put in it.
 */
export async function findFunctionSource(
  session: AdapterSession,
  frameId: number,
  id: number,
  { probe, walk }: RootContext,
): Promise<FunctionSource> {
  const written = await writtenFunction(id, walk);
  const { variablesReference } = await session.request<DebugProtocol.EvaluateResponse['body']>('evaluate', {
    expression: '({ __proto__: null, slot: 0 })',
    frameId,
    context: 'watch',
  });
  const holder = await objectOfRow(session, variablesReference, probe);
  if (!holder) throw new UserError(NOT_FOUND);
  await probe.call('setSlot', [holder, written]);
  const [listed, handles] = await withHandlesMade(probe, () =>
    session
      .request<DebugProtocol.VariablesResponse['body']>('variables', { variablesReference })
      .catch(() => undefined),
  );
  // js-debug never releases what an evaluation led to, which would keep the function and its closure alive.
  await Promise.all([probe.call('setSlot', [holder, 0]), ...handles.map((handle) => handle.release())]);
  const locationReference = listed?.variables.find(({ name }) => name === 'slot')?.valueLocationReference;
  const location = await session
    .request<FunctionSource>('locations', { locationReference })
    .catch(() => undefined);
  if (!location) throw new UserError(NOT_FOUND);
  return location;
}

/** The function with this id or, if that is bound, the one that it calls. */
async function writtenFunction(id: number, walk: Handle<RemoteWalk> | undefined): Promise<Handle<object>> {
  const box = await walk?.call('boxedObjectById', [id]);
  if (!walk || !box) throw new UserError(`#${id} was not captured at this pause. Capture again first.`);
  const { inspector } = walk;
  let callable = await box.run<Handle<object>>('function () { return this[0];', [], PAUSE_GROUP);
  for (;;) {
    if (!(await walk.call('isInspectable', [callable])))
      throw new UserError(
        "Finding this function's source would run the program's code. Search for its name instead.",
      );
    const listed = await inspector.send('Runtime.getProperties', hiddenPropertiesRequest(callable.objectId));
    const slot = (name: string) => listed.internalProperties?.find((each) => each.name === name)?.value;
    const target = slot('[[TargetFunction]]')?.objectId;
    if (target !== undefined) callable = new Handle(inspector, target);
    else if (slot('[[FunctionLocation]]')) return callable;
    else if (slot('[[Handler]]'))
      throw new UserError('A proxy has no source. Go to that of its target or its handler.');
    else throw new UserError('This function is built in, so it has no source.');
  }
}
