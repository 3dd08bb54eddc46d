import { UserError } from '../../../common/user-error.ts';
import { evaluate, rowsOf } from '../../dap/frames.ts';
import type { AdapterSession, FunctionSource } from '../../debuggee.ts';
import { Handle, unbox } from '../handle.ts';
import type { ProbeContext } from '../roots.ts';
import { objectOfRow, trackNewHandles } from './handles.ts';

const NOT_FOUND_MESSAGE =
  'The JavaScript debugger did not say where this function is. Search for its name instead.';

/**
 * Finds where a captured function is defined. Only js-debug knows the scripts and their source maps, and it can locate
 * only a function that it has listed as a row. So we have it create a carrier object that the program cannot reach,
 * store the function in the carrier, and list the carrier's rows.
 */
export async function findFunctionSource(
  session: AdapterSession,
  frameId: number,
  id: number,
  { probe, walk }: ProbeContext,
): Promise<FunctionSource> {
  const callable = await findUnboundFunction(id, walk);
  const args = { expression: '({ __proto__: null, slot: 0 })', frameId, context: 'watch' };
  const { variablesReference } = await evaluate(session, args);
  const carrier = await objectOfRow(session, variablesReference, probe);
  if (!carrier) throw new UserError(NOT_FOUND_MESSAGE);
  await probe.call('setSlot', [carrier, callable]);
  const [rows, handles] = await trackNewHandles(probe, () =>
    rowsOf(session, { variablesReference }).catch(() => undefined),
  );
  // js-debug never releases the handles from an evaluation, and they would keep the function and its closure alive.
  await Promise.all([probe.call('setSlot', [carrier, 0]), ...handles.map((handle) => handle.release())]);
  const locationReference = rows?.find(({ name }) => name === 'slot')?.valueLocationReference;
  const location = await session
    .request<FunctionSource>('locations', { locationReference })
    .catch(() => undefined);
  if (!location) throw new UserError(NOT_FOUND_MESSAGE);
  return location;
}

/** Returns the function with this id or, if it is a bound function, its final target. */
async function findUnboundFunction(id: number, walk: ProbeContext['walk']): Promise<Handle<object>> {
  const box = await walk?.call('boxedObjectById', [id]);
  if (!walk || !box) throw new UserError(`#${id} was not captured at this pause. Capture again first.`);
  const { inspector } = walk;
  let callable = await unbox(box);
  for (;;) {
    if (!(await walk.call('isInspectable', [callable])))
      throw new UserError(
        "Finding this function's source would run the program's code. Search for its name instead.",
      );
    const { internalProperties } = await inspector.getHiddenProperties(callable.objectId);
    const internalSlot = (name: string) => internalProperties?.find((slot) => slot.name === name)?.value;
    const target = internalSlot('[[TargetFunction]]')?.objectId;
    if (target !== undefined) callable = new Handle(inspector, target);
    else if (internalSlot('[[FunctionLocation]]')) return callable;
    else if (internalSlot('[[Handler]]'))
      throw new UserError('A proxy has no source. Go to that of its target or its handler.');
    else throw new UserError('This function is built in, so it has no source.');
  }
}
