import { messageOf, UserError } from '../../common/user-error.ts';
import type { RemoteProbe, RootHeader, ValueBox } from '../../probes/javascript/remote-probe.ts';
import type { RemoteWalk } from '../../probes/javascript/remote-walk.ts';
import type { RootRequest, VariableRow } from '../debuggee.ts';
import type { Handle } from './handle.ts';
import type { PausedFrame } from './paused-frame.ts';

export interface ResolvedRoot extends RootHeader {
  value: Handle<ValueBox> | string;
}

/** What a root is resolved against. */
export interface RootContext {
  frame: PausedFrame;
  probe: Handle<RemoteProbe>;
  /** The last walk, if it was of this pause. */
  walk: Handle<RemoteWalk> | undefined;
}

/** Finds a clicked row's value, and says how to find it again at later pauses. */
export type RowResolver = (
  row: VariableRow,
  context: RootContext,
) => Promise<{ root: ResolvedRoot; again: (context: RootContext) => Promise<ResolvedRoot> }>;

/** Turns requests into values in the debuggee, each once for a pause and frame. */
export class RootResolver {
  private readonly resolved = new WeakMap<RootRequest, { frame: PausedFrame; roots: ResolvedRoot[] }>();
  private readonly rows = new WeakMap<RootRequest, (context: RootContext) => Promise<ResolvedRoot>>();
  private readonly homes = new WeakMap<RootRequest, Handle<RemoteProbe>>();
  private readonly tried = new WeakSet<RootRequest>();

  constructor(private readonly resolveRow: RowResolver | undefined) {}

  async resolve(request: RootRequest, context: RootContext): Promise<ResolvedRoot[]> {
    const { frame } = context;
    const known = this.resolved.get(request);
    if (known?.frame.pause === frame.pause) {
      // Rows and getters belong to no frame once they are found.
      const isOfFrame = request.kind === 'expression' || request.kind === 'locals';
      if (!isOfFrame || known.frame.callFrame === frame.callFrame) return known.roots;
    }
    const isFirst = !this.tried.has(request);
    this.tried.add(request);
    const roots = await this.resolveAnew(request, context, isFirst);
    this.resolved.set(request, { frame, roots });
    return roots;
  }

  /** What to call the root of a request that failed. */
  nameOf(request: RootRequest): string {
    const name = this.resolved.get(request)?.roots[0]?.name;
    if (request.kind === 'row') return name ?? request.row.path.at(-1)!.name;
    if (request.kind === 'locals') return 'local variables';
    return request.kind === 'expression' ? request.expression : request.name;
  }

  private async resolveAnew(
    request: RootRequest,
    context: RootContext,
    isFirst: boolean,
  ): Promise<ResolvedRoot[]> {
    switch (request.kind) {
      case 'expression':
        return [
          await evaluateRoot(
            request.expression,
            context.frame,
            isFirst && !request.isRepeat ? 'allowed' : 'refused',
          ),
        ];
      case 'followed': {
        // Another realm's table may give the same id to another object.
        if (!this.homes.has(request)) this.homes.set(request, context.probe);
        const isHome = this.homes.get(request) === context.probe;
        if (!isHome) return [{ name: request.name, form: 'unreadable', value: 'in another realm' }];
        const root = await recallRoot(request.id, request.name, context);
        return [root.form === 'requested' ? { ...root, form: 'followed' } : root];
      }
      case 'locals':
        return readLocals(context);
      case 'getter':
        if (isFirst) return [await runGetter(request, context)];
        return [{ name: request.name, form: 'unreadable', value: 'the getter was run at an earlier pause' }];
      case 'row': {
        const known = this.rows.get(request);
        if (known) return [await known(context)];
        if (!this.resolveRow) throw new Error('Rows exist only in the editor.');
        const { root, again } = await this.resolveRow(request.row, context);
        this.rows.set(request, again);
        return [root];
      }
    }
  }
}

export async function evaluateRoot(
  expression: string,
  frame: PausedFrame,
  sideEffects: 'allowed' | 'refused',
): Promise<ResolvedRoot> {
  return { name: expression, form: 'requested', value: await frame.evaluate(expression, sideEffects) };
}

/** An object known by its id alone. The probe holds it weakly. */
export async function recallRoot(
  id: number,
  name: string,
  { probe, walk }: RootContext,
): Promise<ResolvedRoot> {
  const box = await probe.call('findFollowed', [id, walk]);
  return box ? { name, form: 'requested', value: box } : { name, form: 'unreadable', value: 'collected' };
}

async function readLocals({ frame, probe }: RootContext): Promise<ResolvedRoot[]> {
  const variables = await frame.variables(probe, 'local');
  const boxes = await Promise.all(variables.map((variable) => frame.read(variable)));
  return variables.flatMap(({ sourceName: name }, index) => {
    const value = boxes[index];
    return value ? [{ name, form: 'variable', value }] : [];
  });
}

async function runGetter(
  { id, key, name }: Extract<RootRequest, { kind: 'getter' }>,
  { walk, frame }: RootContext,
): Promise<ResolvedRoot> {
  const box = await walk?.call('runGetter', [id, key]).catch((error: unknown) => {
    throw frame.isCurrent ? new UserError(`The getter ${name} threw ${messageOf(error)}`) : error;
  });
  if (box) return { name, form: 'requested', value: box };
  throw new UserError(
    `Cannot find the one getter named ${name} in this pause. Capture again, or type an expression.`,
  );
}
