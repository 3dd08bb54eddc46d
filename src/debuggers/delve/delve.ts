// Captures Go values through Delve's debug adapter. The adapter prints values as truncated text and describes no types,
// so this folder reads the program's memory and decodes it. From the bottom up: DelveFrame sends the requests; GoMemory
// and GoTypes get bytes and type layouts from them; GoVariable joins the two; GoRoots, GoValues and GoObjects turn
// variables into the records of the host walk.
import { UserError } from '../../common/user-error.ts';
import { localRowsOf, scopesOf } from '../dap/frames.ts';
import { throttle } from '../dap/throttle.ts';
import type { AdapterSession, DapFrame, Debuggee, VariableRow } from '../debuggee.ts';
import { evaluationError, programEndedError } from '../errors.ts';
import type { FieldBudget } from '../walk/field-budget.ts';
import { HostWalkDebuggee } from '../walk/host-walk-debuggee.ts';
import {
  ADDRESS_IDENTITY_NOTE,
  type FrameReader,
  type ObjectRecord,
  type RootRecord,
} from '../walk/reader.ts';
import { DelveFrame, catchUnreadable, ifReadable } from './delve-frame.ts';
import { isInRegisters } from './go-memory.ts';
import { GoObjects } from './go-objects.ts';
import { NO_ADDRESS_PREFIX, type GoFieldValue, type GoRef } from './go-refs.ts';
import { GoRoots } from './go-roots.ts';
import { GoStack } from './go-stack.ts';
import type { GoType } from './go-types.ts';
import { GoValues } from './go-values.ts';
import { GoProgram } from './go-variable.ts';
import { TypeDigests, shortTypeName } from './type-names.ts';

const NO_ADDRESS_NOTE =
  'A value that is in a register, or that an expression computed, has no address to identify it by.';
const OPTIMISED_NOTE =
  "This function is optimised, so Delve may give wrong values for its variables. Build with -gcflags='all=-N -l'.";
const CALL_REASON = 'it would call a function of the program, which a graph never does';

export function delveDebuggee(session: AdapterSession): Debuggee {
  const typeDigests = new TypeDigests();
  let run = { startTime: 0n, types: new Map<string, GoType>() };
  return new HostWalkDebuggee(session, {
    async readerAt(frame, signal) {
      const delve = new DelveFrame(throttle(session, signal), frame.frameId);
      // Types are cached for one run, because a restart may have rebuilt the program. A run is identified by its start
      // time, which is zero until the runtime has been initialised.
      const startTime = (await ifReadable(delve.evaluateInteger('"runtime".runtimeInitTime'))) ?? 0n;
      if (startTime === 0n || startTime !== run.startTime) run = { startTime, types: new Map() };
      const [program, stack] = await Promise.all([openProgram(delve, run.types), GoStack.read(delve)]);
      return new DelveReader(session, frame, program, stack, typeDigests);
    },
  });
}

function openProgram(delve: DelveFrame, types: Map<string, GoType>): Promise<GoProgram> {
  return catchUnreadable(GoProgram.open(delve, types), async (reason) => {
    await assertProcessExists(delve);
    throw new UserError(
      `Delve cannot read this program's types: ${reason}. Build it with -gcflags='all=-N -l', and do not strip it.`,
    );
  });
}

async function assertProcessExists(delve: DelveFrame): Promise<void> {
  if (!(await delve.canEvaluate('0'))) throw programEndedError();
}

class DelveReader implements FrameReader<GoRef> {
  readonly language = 'go';
  readonly notes = [ADDRESS_IDENTITY_NOTE];
  private readonly roots: GoRoots;
  private readonly objects: GoObjects;

  constructor(
    private readonly session: AdapterSession,
    private readonly frame: DapFrame,
    private readonly program: GoProgram,
    private readonly stack: GoStack | undefined,
    private readonly typeDigests: TypeDigests,
  ) {
    const values = new GoValues(program);
    let isOptimised: Promise<boolean> | undefined;
    this.roots = new GoRoots(program, values, async (address) => {
      const isLocal = isInRegisters(address) || stack?.positionOf(address) !== undefined;
      return isLocal && (isOptimised ??= this.checkOptimisation());
    });
    this.objects = new GoObjects(program, values);
  }

  async evaluate(text: string): Promise<GoFieldValue> {
    const expression = `(${text})`;
    const result = await catchUnreadable(this.program.frame.evaluate(expression), (reason) => {
      throw evaluationError(text, reason.includes('function calls not allowed') ? CALL_REASON : reason);
    });
    return this.roots.read(expression, result);
  }

  async resolveRow({ origin, path }: VariableRow): Promise<RootRecord<GoRef>> {
    const row = path.at(-1)!;
    const expression = origin.kind === 'watch' && path.length === 1 ? origin.expression : row.evaluateName;
    if (!expression || (origin.kind === 'scope' && isShadowed(path[0]!))) {
      throw new UserError(
        `Delve has no expression for the row "${row.name}": it is shadowed, or has no name in the program. ` +
          'Graph another variable that leads to it.',
      );
    }
    return { ...(await this.evaluate(expression)), name: simplifyExpression(expression) };
  }

  async locals(): Promise<RootRecord<GoRef>[]> {
    const rows = (await localRowsOf(this.session, this.frame)).filter((row) => row.evaluateName);
    return Promise.all(
      rows.map(async (row) => {
        const { name, evaluateName, value } = row;
        if (isShadowed(row)) return { name, unreadable: 'another variable of this name hides it from Delve' };
        if (value.startsWith('(unreadable')) return { name, unreadable: value };
        return { ...(await this.evaluate(evaluateName!)), name };
      }),
    );
  }

  stableKey(key: string): string {
    return this.stack?.stableKey(key) ?? key;
  }

  referenceTo(target: GoRef): GoFieldValue {
    // These objects are read through a variable or an expression, which may refer to another object by now.
    return target.isIndirect || target.header || target.key.startsWith(NO_ADDRESS_PREFIX)
      ? { unreadable: 'Delve cannot find it by its address' }
      : { target: this.stack?.relocate(target) ?? target, weak: true };
  }

  async read(ref: GoRef, budget: FieldBudget, isRequested: boolean): Promise<ObjectRecord<GoRef>> {
    ref.stackPosition = this.stack?.positionOf(ref.address);
    return {
      type: shortTypeName(ref.type),
      digest: this.typeDigests.digestOf(ref.type),
      note: ref.key.startsWith(NO_ADDRESS_PREFIX) ? NO_ADDRESS_NOTE : undefined,
      unreadable: ref.unreliableReason,
      ...(await this.objects.read(ref, budget, isRequested)),
    };
  }

  assertStillPaused(): Promise<void> {
    return assertProcessExists(this.program.frame);
  }

  /** Delve reports that a function is optimised only in the name of its scope. */
  private async checkOptimisation(): Promise<boolean> {
    const scopes = await scopesOf(this.session, this.frame.frameId);
    const isOptimised = scopes.some(({ name }) => name.includes('optimized'));
    if (isOptimised) this.notes.push(OPTIMISED_NOTE);
    return isOptimised;
  }
}

/** Delve puts the name of a shadowed variable in parentheses. Its `evaluateName` leads to the shadowing variable. */
function isShadowed({ name }: { name: string }): boolean {
  return name.startsWith('(');
}

/** Simplifies Delve's `(*(*a).b).c` to `a.b.c`. */
function simplifyExpression(expression: string): string {
  for (let before = ''; before !== expression;) {
    before = expression;
    expression = expression.replace(/^([(*]*)\(\*?([\w.[\]]+)\)(?=\.\w)/, '$1$2');
  }
  return expression;
}
