import type { DebugProtocol } from '@vscode/debugprotocol';
import { messageOf, UserError } from '../../common/user-error.ts';
import { localRowsOf, rowsOf, scopesOf } from '../dap/frames.ts';
import { ThrottledSession } from '../dap/throttle.ts';
import type { AdapterSession, DapFrame, Debuggee, VariableRow } from '../debuggee.ts';
import { evaluationError, programResumedError } from '../errors.ts';
import type { FieldBudget } from '../walk/field-budget.ts';
import { HostWalkDebuggee } from '../walk/host-walk-debuggee.ts';
import type {
  FieldRecord,
  FieldValue,
  FrameReader,
  ObjectRecord,
  ObjectRef,
  ReaderFactory,
  RootRecord,
} from '../walk/reader.ts';
import { isCutText, isError, whyUnreadable } from './failed-rows.ts';
import { IDENTITIES, type Identity } from './identities.ts';
import { isNextPage, listRows } from './listing.ts';
import { opensOnlyOnRequest, positionKey, shortened } from './rows.ts';

/** A cycle unrolls for ever where there is no identity, and each object costs a request. */
const LARGEST_TREE = 1000;
const LARGEST_GRAPH = 10_000;
const MAX_SUMMARY = 200;
/** Reading one of these again is as harmless as showing it under Variables. */
const PATH = /^[*&$@]?[\w$]+((\.|->|::)[\w$]+|\[\w+\])*$/;
/** A native debugger lists members even under this. */
const NULL_POINTER = /^(0x0+|nullptr|<null>)$/;
const UNCOUNTED_NOTE =
  'This debugger does not say how many rows it left out of a list, so more may be missing than the graph counts.';
const TREE_NOTE =
  'Sharing cannot be seen with this debugger, so this is a tree: two boxes may be one object, a cycle repeats ' +
  'until it is cut, and a number stands for a position, not an object.';

interface RowPlace extends ObjectRef {
  type: string;
  row: DebugProtocol.Variable;
}

/** A program under a debugger that has no folder of its own: what its Variables view would show. `advice` becomes a note. */
export function genericDebuggee(session: AdapterSession, advice?: string): Debuggee {
  return new HostWalkDebuggee(session, new GenericReaderFactory(session, advice));
}

export class GenericReaderFactory implements ReaderFactory<RowPlace> {
  /** `advice` says how the user could see more. */
  constructor(
    private readonly session: AdapterSession,
    private readonly advice?: string,
  ) {}

  readerAt(frame: DapFrame, signal?: AbortSignal): Promise<FrameReader<RowPlace>> {
    const identity = IDENTITIES.get(this.session.type);
    const notes = [...(identity?.notes ?? [TREE_NOTE]), ...(this.advice ? [this.advice] : [])];
    return Promise.resolve(
      new PlainReader(new ThrottledSession(this.session, signal), frame, identity, notes),
    );
  }
}

class PlainReader implements FrameReader<RowPlace> {
  readonly language = 'other';
  readonly hasSideEffects = true;
  readonly initialBudget: number;

  constructor(
    private readonly session: AdapterSession,
    private readonly frame: DapFrame,
    private readonly identity: Identity | undefined,
    readonly notes: string[],
  ) {
    this.initialBudget = identity ? LARGEST_GRAPH : LARGEST_TREE;
  }

  async evaluate(expression: string, isRepeat: boolean): Promise<FieldValue<RowPlace>> {
    return this.heldBy(await this.evaluated(expression, isRepeat), positionKey('', expression));
  }

  /** The clicked row itself, and at later pauses the row with the same names above it. */
  async resolveRow(
    { origin, path }: VariableRow,
    isRepeat: boolean,
    mayRunWatch: boolean,
  ): Promise<RootRecord<RowPlace>> {
    const names = path.map(({ name }) => name);
    const name = path.at(-1)!.evaluateName || names.join('.').replaceAll('.[', '[');
    const row = isRepeat ? await this.rowAgain(origin, names, mayRunWatch) : path.at(-1);
    if (!row) throw evaluationError(name, 'this frame has no such row');
    if (isNextPage(row))
      throw new UserError(
        `${row.name} is the debugger's own row for the rest of a list. Graph the list itself.`,
      );
    if (origin.kind === 'watch' && isError(row, this.session.type)) throw evaluationError(name, row.value);
    return { ...this.heldBy(row, names.reduce(positionKey, '')), name };
  }

  async locals(): Promise<RootRecord<RowPlace>[]> {
    const rows = await localRowsOf(this.session, this.frame);
    return this.slotsOf(rows, '').map((slot, index) => ({ ...slot, name: rows[index]!.name }));
  }

  referenceTo(): FieldValue<RowPlace> {
    return { unreadable: 'this debugger cannot find an object again' };
  }

  async read(
    { key, type, row }: RowPlace,
    budget: FieldBudget,
    isAskedFor: boolean,
  ): Promise<ObjectRecord<RowPlace>> {
    const { presentationHint, value } = row;
    const { value: summary, digest } = shortened(value, MAX_SUMMARY);
    const head = value === type || value === '' ? { type } : { type, summary, digest };
    if (opensOnlyOnRequest(row) && !isAskedFor) return { ...head, fields: [], unopened: true };
    try {
      const { rows, unlisted, isCountUnknown, unreadable } = await listRows(
        this.session,
        row,
        budget.capacity,
      );
      // A lazy row's one child stands in its place.
      if (presentationHint?.lazy && rows.length === 1 && rows[0]!.variablesReference > 0)
        return await this.read({ key, type, row: rows[0]! }, budget, false);
      const listed = rows.slice(0, budget.take(rows.length));
      const hasCutText =
        isCutText(row) || listed.some((child) => child.variablesReference === 0 && isCutText(child));
      return {
        ...head,
        fields: this.slotsOf(listed, key),
        omitted: rows.length - listed.length + unlisted,
        // Two texts that were cut may differ beyond the cut, so their holders must not pass for equal.
        unreadable: unreadable ?? (hasCutText ? 'the debugger cut a text of it short' : undefined),
        note: isCountUnknown ? UNCOUNTED_NOTE : undefined,
      };
    } catch (error) {
      if (error instanceof UserError) throw error;
      return { ...head, fields: [], unreadable: messageOf(error) };
    }
  }

  async assertStillPaused(): Promise<void> {
    await scopesOf(this.session, this.frame).catch((error: unknown) => {
      throw error instanceof UserError || (error as Error).name === 'AbortError'
        ? error
        : programResumedError();
    });
  }

  private slotsOf(rows: DebugProtocol.Variable[], ownerKey: string): FieldRecord<RowPlace>[] {
    const seen = new Map<string, number>();
    return rows.map((row) => {
      const namesakes = seen.get(row.name) ?? 0;
      seen.set(row.name, namesakes + 1);
      const held = this.heldBy(
        row,
        positionKey(ownerKey, namesakes ? `${row.name}\0${namesakes}` : row.name),
      );
      const index = /^\[?(\d+)\]?$/.exec(row.name)?.[1];
      return {
        kind: index ? 'element' : 'property',
        name: index ? String(Number(index)) : row.name,
        ...held,
      };
    });
  }

  private heldBy(row: DebugProtocol.Variable, position: string): FieldValue<RowPlace> {
    const known = this.identity?.of(row);
    const unreadable = whyUnreadable(row, this.session.type);
    if (unreadable !== undefined) return { unreadable };
    // An empty collection has no rows, and can be shared all the same.
    if (known === null || (!known && row.variablesReference === 0) || NULL_POINTER.test(row.value))
      return shortened(row.value);
    return { target: { key: position, type: row.type || 'object', ...known, row } };
  }

  private async evaluated(expression: string, isRepeat: boolean): Promise<DebugProtocol.Variable> {
    if (isRepeat && !PATH.test(expression.trim()))
      throw new UserError(
        `${expression} may have side effects, so it was not run again. Capture again to run it.`,
      );
    const args = { expression, frameId: this.frame.frameId, context: 'watch' };
    const { result, ...details } = await this.session
      .request<DebugProtocol.EvaluateResponse['body']>('evaluate', args)
      .catch((error: unknown) => {
        throw error instanceof UserError ? error : evaluationError(expression, messageOf(error));
      });
    const row = { ...details, name: expression, value: result };
    if (isError(row, this.session.type)) throw evaluationError(expression, result);
    return row;
  }

  private async rowAgain(
    origin: VariableRow['origin'],
    names: string[],
    mayRunWatch: boolean,
  ): Promise<DebugProtocol.Variable | undefined> {
    let row: DebugProtocol.Variable | undefined;
    if (origin.kind === 'watch') {
      row = await this.evaluated(origin.expression, !mayRunWatch);
    } else {
      const scopes = await scopesOf(this.session, this.frame);
      const scope = scopes.find(({ name }) => name === origin.scope.name);
      row = scope && { name: scope.name, value: '', variablesReference: scope.variablesReference };
    }
    for (const name of names.slice(origin.kind === 'watch' ? 1 : 0)) {
      const rows = await rowsOf(this.session, { variablesReference: row?.variablesReference ?? 0 });
      const namesakes = rows.filter((child) => child.name === name);
      row = namesakes.length === 1 ? namesakes[0] : undefined;
    }
    return row;
  }
}
