import type { DebugProtocol } from '@vscode/debugprotocol';
import { UserError } from '../../common/user-error.ts';
import { localRowsOf, scopesOf } from '../dap/frames.ts';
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
import { DelveFrame, orElse, unlessRefused } from './delve-frame.ts';
import { GoContents } from './go-contents.ts';
import { isInRegisters } from './go-memory.ts';
import { GoRoots } from './go-roots.ts';
import { GoStack } from './go-stack.ts';
import type { GoType } from './go-types.ts';
import { GoValues } from './go-values.ts';
import { GoProgram } from './go-variable.ts';
import { UNADDRESSED, type GoHeld, type GoPlace } from './places.ts';
import { Namesakes, shortType } from './type-names.ts';

const NO_ADDRESS_NOTE =
  'A value that lies in a register, or that an expression made, has no address to be known by.';

const OPTIMISED_NOTE =
  "This function is optimised, so Delve may give wrong values for its variables. Build with -gcflags='all=-N -l'.";

/** A Go program under Delve. */
export function delveDebuggee(session: AdapterSession): Debuggee {
  const namesakes = new Namesakes();
  let run = { startTime: 0n, types: new Map<string, GoType>() };
  return new HostWalkDebuggee(session, {
    async readerAt(frame, signal) {
      const delve = new DelveFrame(session, frame, signal);
      // A restart may have rebuilt the program with other types. The start time is zero until the runtime is set up.
      const startTime = (await unlessRefused(delve.number('"runtime".runtimeInitTime'))) ?? 0n;
      if (startTime === 0n || startTime !== run.startTime) run = { startTime, types: new Map() };
      const [program, stack] = await Promise.all([programUnder(delve, run.types), GoStack.of(delve)]);
      return new DelveReader(session, frame, program, stack, namesakes);
    },
  });
}

async function programUnder(delve: DelveFrame, types: Map<string, GoType>): Promise<GoProgram> {
  const program = await orElse(GoProgram.of(delve, types), (reason) => reason);
  if (typeof program !== 'string') return program;
  await confirmPause(delve);
  throw new UserError(
    `Delve cannot read this program's types: ${program}. Build it with -gcflags='all=-N -l', and do not strip it.`,
  );
}

async function confirmPause(delve: DelveFrame): Promise<void> {
  if (!(await delve.accepts('0'))) throw programEndedError();
}

class DelveReader implements FrameReader<GoPlace> {
  readonly language = 'go';
  readonly notes = [ADDRESS_IDENTITY_NOTE];
  private readonly roots: GoRoots;
  private readonly contents: GoContents;

  constructor(
    private readonly session: AdapterSession,
    private readonly frame: DapFrame,
    private readonly program: GoProgram,
    private readonly stack: GoStack | undefined,
    private readonly namesakes: Namesakes,
  ) {
    const values = new GoValues(program);
    let isOptimised: Promise<boolean> | undefined;
    this.roots = new GoRoots(program, values, async (address) => {
      const isLocal = isInRegisters(address) || stack?.positionOf(address) !== undefined;
      return isLocal && (isOptimised ??= this.checkOptimisation());
    });
    this.contents = new GoContents(program, values);
  }

  async evaluate(text: string): Promise<GoHeld> {
    const expression = `(${text})`;
    const shown = await orElse(this.program.frame.show(expression), (reason) => {
      const isCall = reason.includes('function calls not allowed');
      throw evaluationError(
        text,
        isCall ? 'it would call a function of the program, which a graph never does' : reason,
      );
    });
    return this.roots.heldBy(expression, shown);
  }

  async resolveRow({ origin, path }: VariableRow): Promise<RootRecord<GoPlace>> {
    const row = path.at(-1)!;
    const expression = origin.kind === 'watch' && path.length === 1 ? origin.expression : row.evaluateName;
    if (!expression || (origin.kind === 'scope' && isShadowed(path[0]!))) {
      throw new UserError(
        `Delve has no expression for the row "${row.name}": it is shadowed, or has no name in the program. ` +
          'Graph another variable that leads to it.',
      );
    }
    return { ...(await this.evaluate(expression)), name: withoutNeedlessBrackets(expression) };
  }

  async locals(): Promise<RootRecord<GoPlace>[]> {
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
    return this.stack?.lastingKey(key) ?? key;
  }

  referenceTo(target: GoPlace): GoHeld {
    // These are read through the variable that held them, which may hold another by now.
    return target.isReferent || target.extent || target.key.startsWith(UNADDRESSED)
      ? { unreadable: 'Delve cannot find it by its address' }
      : { target: this.stack?.moved(target) ?? target, weak: true };
  }

  async read(place: GoPlace, budget: FieldBudget, isAskedFor: boolean): Promise<ObjectRecord<GoPlace>> {
    place.onStack = this.stack?.positionOf(place.address);
    return {
      type: shortType(place.type),
      digest: this.namesakes.digestOf(place.type),
      note: place.key.startsWith(UNADDRESSED) ? NO_ADDRESS_NOTE : undefined,
      unreadable: place.doubt,
      ...(await this.contents.of(place, budget, isAskedFor)),
    };
  }

  assertStillPaused(): Promise<void> {
    return confirmPause(this.program.frame);
  }

  /** Delve says that a function is optimised only in the name of its scope. */
  private async checkOptimisation(): Promise<boolean> {
    const isOptimised = (await scopesOf(this.session, this.frame)).some(({ name }) =>
      name.includes('optimized'),
    );
    if (isOptimised) this.notes.push(OPTIMISED_NOTE);
    return isOptimised;
  }
}

/** Its `evaluateName` leads to the variable that hides it. */
function isShadowed({ name }: DebugProtocol.Variable): boolean {
  return name.startsWith('(');
}

/** Delve writes `(*(*a).b).c` for `a.b.c`. */
function withoutNeedlessBrackets(expression: string): string {
  for (let before = ''; before !== expression;) {
    before = expression;
    expression = expression.replace(/^([(*]*)\(\*?([\w.[\]]+)\)(?=\.\w)/, '$1$2');
  }
  return expression;
}
