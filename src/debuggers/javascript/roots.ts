/** Finds the value in a JavaScript program for each kind of root request. ../roots.ts decides when that is done. */
import { messageOf, UserError } from '../../common/user-error.ts';
import type { RemoteProbe, RootHeader, ValueBox } from '../../probes/javascript/remote-probe.ts';
import type { RemoteWalk } from '../../probes/javascript/remote-walk.ts';
import type { RootRequest, VariableRow } from '../debuggee.ts';
import { programResumedError } from '../errors.ts';
import type { RootBackend } from '../roots.ts';
import type { Handle } from './handle.ts';
import type { PausedFrame } from './paused-frame.ts';

export interface ResolvedRoot extends RootHeader {
  /** A string is either a formatted primitive or the reason why the root is unreadable, depending on `form`. */
  value: Handle<ValueBox> | string;
}

/** A paused frame, with the probe of its realm. */
export interface ProbeContext {
  frame: PausedFrame;
  probe: Handle<RemoteProbe>;
  /** The last walk, if it was made in this pause. */
  walk: Handle<RemoteWalk> | undefined;
}

/** Finds the value of a row of Variables or Watch. Only the editor has rows. */
export type RowResolver = (row: VariableRow, context: ProbeContext) => Promise<ResolvedRoot>;

/** The probe in whose identity table each followed id is valid. Another realm may give that id to another object. */
const probesOfFollowed = new WeakMap<RootRequest, Handle<RemoteProbe>>();

export function rootBackendOf(context: ProbeContext, resolveRow?: RowResolver): RootBackend<ResolvedRoot> {
  const { frame } = context;
  return {
    cacheKeys: { pause: frame.pause, frame: frame.callFrame },
    resolve: (request, { isFirst }) => resolveRoot(request, isFirst, context, resolveRow),
    createUnreadableRoot,
    assertStillPaused() {
      if (!frame.isCurrent) throw programResumedError();
    },
  };
}

async function resolveRoot(
  request: RootRequest,
  isFirst: boolean,
  context: ProbeContext,
  resolveRow: RowResolver | undefined,
): Promise<ResolvedRoot[]> {
  switch (request.kind) {
    case 'expression': {
      const value = await context.frame.evaluate(request.expression, isFirst ? 'allowed' : 'refused');
      return [{ name: request.expression, form: 'requested', value }];
    }
    case 'locals':
      return readLocals(context);
    case 'row':
      if (!resolveRow) throw new Error('Rows exist only in the editor.');
      return [await resolveRow(request.row, context)];
    case 'followed': {
      if (isFirst) probesOfFollowed.set(request, context.probe);
      if (probesOfFollowed.get(request) !== context.probe)
        return [createUnreadableRoot(request.name, 'in another realm')];
      const root = await findRootById(request.id, request.name, context);
      return [root.form === 'requested' ? { ...root, form: 'followed' } : root];
    }
    case 'getter':
      if (isFirst) return [await runGetter(request, context)];
      return [createUnreadableRoot(request.name, 'the getter was run at an earlier pause')];
  }
}

export function createUnreadableRoot(name: string, reason: string): ResolvedRoot {
  return { name, form: 'unreadable', value: reason };
}

/** Looks an object up by its serial number. From then on, the probe keeps a weak reference to the object. */
export async function findRootById(
  id: number,
  name: string,
  { probe, walk }: ProbeContext,
): Promise<ResolvedRoot> {
  const box = await probe.call('findFollowed', [id, walk]);
  return box ? { name, form: 'requested', value: box } : createUnreadableRoot(name, 'collected');
}

async function readLocals({ frame, probe }: ProbeContext): Promise<ResolvedRoot[]> {
  const variables = await frame.listVariables(probe, 'local');
  const boxes = await Promise.all(variables.map((variable) => frame.readVariable(variable)));
  return variables.flatMap(({ sourceName: name }, index) => {
    const value = boxes[index];
    return value ? [{ name, form: 'variable', value }] : [];
  });
}

async function runGetter(
  { id, key, name }: Extract<RootRequest, { kind: 'getter' }>,
  { walk, frame }: ProbeContext,
): Promise<ResolvedRoot> {
  const box = await walk?.call('runGetter', [id, key]).catch((error: unknown) => {
    throw frame.isCurrent ? new UserError(`The getter ${name} threw ${messageOf(error)}`) : error;
  });
  if (box) return { name, form: 'requested', value: box };
  throw new UserError(
    `Cannot find the one getter named ${name} in this pause. Capture again, or type an expression.`,
  );
}
