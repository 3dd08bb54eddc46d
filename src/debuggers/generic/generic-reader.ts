// The fallback for debuggers without dedicated support. It reads only what the Variables view would show, through
// standard Debug Adapter Protocol requests. Unless the adapter has an IdentityRule, the result is a tree.
import type { DebugProtocol } from '@vscode/debugprotocol';
import { createHash } from 'node:crypto';
import { messageOf, UserError } from '../../common/user-error.ts';
import { evaluate, localRowsOf, rowsOf, scopesOf } from '../dap/frames.ts';
import { throttle } from '../dap/throttle.ts';
import type { AdapterSession, DapFrame, Debuggee, VariableRow } from '../debuggee.ts';
import { evaluationError, programResumedError, sideEffectError } from '../errors.ts';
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
import { IDENTITY_RULES, type IdentityRule } from './identities.ts';
import { listChildren, NEXT_PAGE_ROW } from './list-children.ts';
import { isErrorRow, isTruncatedString, unreadableReasonOf } from './unreadable-rows.ts';

// Each object costs a request, so the budgets are small. Without identity a cycle unrolls until the budget is spent.
const BUDGET_WITHOUT_IDENTITY = 1000;
const BUDGET_WITH_IDENTITY = 10_000;
const MAX_SUMMARY_LENGTH = 200;
const MAX_VALUE_LENGTH = 1000;
/** Matches paths such as `a.b[0]->c`, which are as safe to evaluate again as to show in the Variables view. */
const ACCESS_PATH = /^[*&$@]?[\w$]+((\.|->|::)[\w$]+|\[\w+\])*$/;
/** Native debuggers list members even under a null pointer. */
const NULL_POINTER = /^(0x0+|nullptr|<null>)$/;
const UNKNOWN_COUNT_NOTE =
  'This debugger does not say how many rows it left out of a list, so more may be missing than the graph counts.';
const TREE_NOTE =
  'Sharing cannot be seen with this debugger, so this is a tree: two boxes may be one object, a cycle repeats ' +
  'until it is cut, and a number stands for a position, not an object.';

type Row = DebugProtocol.Variable;
type RowRef = ObjectRef & { type: string; row: Row };

/** `advice` tells the user how to get a better graph, and is shown as a note with every capture. */
export function genericDebuggee(session: AdapterSession, advice?: string): Debuggee {
  return new HostWalkDebuggee(session, genericReaderFactory(session, advice));
}

export function genericReaderFactory(session: AdapterSession, advice?: string): ReaderFactory<RowRef> {
  const rule = IDENTITY_RULES.get(session.type);
  const notes = [...(rule?.notes ?? [TREE_NOTE]), ...(advice ? [advice] : [])];
  return {
    readerAt: (frame, signal) =>
      Promise.resolve(new GenericReader(throttle(session, signal), frame, rule, notes)),
  };
}

class GenericReader implements FrameReader<RowRef> {
  readonly language = 'other';
  readonly hasSideEffects = true;
  readonly initialBudget: number;

  constructor(
    private readonly session: AdapterSession,
    private readonly frame: DapFrame,
    private readonly identityRule: IdentityRule | undefined,
    readonly notes: readonly string[],
  ) {
    this.initialBudget = identityRule ? BUDGET_WITH_IDENTITY : BUDGET_WITHOUT_IDENTITY;
  }

  async evaluate(expression: string, isRepeat: boolean): Promise<FieldValue<RowRef>> {
    return this.contentOf(await this.evaluateToRow(expression, isRepeat), positionKeyOf('', expression));
  }

  /** Uses the clicked row itself the first time, and after that the row with the same path of names. */
  async resolveRow(
    clicked: VariableRow,
    isRepeat: boolean,
    mayRunWatch: boolean,
  ): Promise<RootRecord<RowRef>> {
    const { origin, path } = clicked;
    const names = path.map(({ name }) => name);
    const name = path.at(-1)!.evaluateName || names.join('.').replaceAll('.[', '[');
    const row = isRepeat ? await this.findRow(origin, names, mayRunWatch) : path.at(-1);
    if (!row) throw evaluationError(name, 'this frame has no such row');
    if (row.name === NEXT_PAGE_ROW)
      throw new UserError(
        `${row.name} is the debugger's own row for the rest of a list. Graph the list itself.`,
      );
    if (origin.kind === 'watch' && isErrorRow(row, this.session.type)) throw evaluationError(name, row.value);
    return { ...this.contentOf(row, names.reduce(positionKeyOf, '')), name };
  }

  async locals(): Promise<RootRecord<RowRef>[]> {
    const rows = await localRowsOf(this.session, this.frame);
    return this.fieldsOf(rows, '').map((field, index) => ({ ...field, name: rows[index]!.name }));
  }

  referenceTo(): FieldValue<RowRef> {
    return { unreadable: 'this debugger cannot find an object again' };
  }

  async read(ref: RowRef, budget: FieldBudget, isRequested: boolean): Promise<ObjectRecord<RowRef>> {
    const { key, type, row } = ref;
    const { value: summary, digest } = truncate(row.value, MAX_SUMMARY_LENGTH);
    const header = row.value === type || row.value === '' ? { type } : { type, summary, digest };
    if (opensOnlyOnRequest(row) && !isRequested) return { ...header, fields: [], unopened: true };
    try {
      const { rows, ...children } = await listChildren(this.session, row, budget.capacity);
      // In the protocol, the only child of a lazy row is that row's real value.
      if (row.presentationHint?.lazy && rows.length === 1 && rows[0]!.variablesReference > 0)
        return await this.read({ key, type, row: rows[0]! }, budget, false);
      const kept = rows.slice(0, budget.take(rows.length));
      const hasTruncatedString =
        isTruncatedString(row) ||
        kept.some((child) => child.variablesReference === 0 && isTruncatedString(child));
      return {
        ...header,
        fields: this.fieldsOf(kept, key),
        omitted: rows.length - kept.length + children.omitted,
        // Truncated strings may differ in the part that is missing, so their parents must not count as duplicates.
        unreadable:
          children.unreadable ?? (hasTruncatedString ? 'the debugger cut a text of it short' : undefined),
        note: children.isCountUnknown ? UNKNOWN_COUNT_NOTE : undefined,
      };
    } catch (error) {
      if (error instanceof UserError) throw error;
      return { ...header, fields: [], unreadable: messageOf(error) };
    }
  }

  async assertStillPaused(): Promise<void> {
    await scopesOf(this.session, this.frame.frameId).catch((error: unknown) => {
      if (error instanceof UserError || (error as Error).name === 'AbortError') throw error;
      throw programResumedError();
    });
  }

  private fieldsOf(rows: Row[], parentKey: string): FieldRecord<RowRef>[] {
    const nameCounts = new Map<string, number>();
    return rows.map((row) => {
      const repeats = nameCounts.get(row.name) ?? 0;
      nameCounts.set(row.name, repeats + 1);
      const uniqueName = repeats ? `${row.name}\0${repeats}` : row.name;
      const content = this.contentOf(row, positionKeyOf(parentKey, uniqueName));
      const index = /^\[?(\d+)\]?$/.exec(row.name)?.[1];
      if (index) return { kind: 'element', name: String(Number(index)), ...content };
      return { kind: 'property', name: row.name, ...content };
    });
  }

  private contentOf(row: Row, positionKey: string): FieldValue<RowRef> {
    const unreadable = unreadableReasonOf(row, this.session.type);
    if (unreadable !== undefined) return { unreadable };
    const identity = this.identityRule?.identify(row);
    // A row with an identity is an object even if it has no children, because an empty collection can be shared.
    if (identity === null || (!identity && row.variablesReference === 0) || NULL_POINTER.test(row.value))
      return truncate(row.value, MAX_VALUE_LENGTH);
    return { target: { key: positionKey, type: row.type || 'object', ...identity, row } };
  }

  private async evaluateToRow(expression: string, isRepeat: boolean): Promise<Row> {
    if (isRepeat && !ACCESS_PATH.test(expression.trim())) throw sideEffectError(expression);
    const args = { expression, frameId: this.frame.frameId, context: 'watch' };
    const { result, ...details } = await evaluate(this.session, args).catch((error: unknown) => {
      throw error instanceof UserError ? error : evaluationError(expression, messageOf(error));
    });
    const row = { ...details, name: expression, value: result };
    if (isErrorRow(row, this.session.type)) throw evaluationError(expression, result);
    return row;
  }

  /** Follows `names` down from a scope or a watch. Returns undefined if a name is missing or ambiguous. */
  private async findRow(
    origin: VariableRow['origin'],
    names: string[],
    mayRunWatch: boolean,
  ): Promise<Row | undefined> {
    let row: Row | undefined;
    if (origin.kind === 'watch') {
      row = await this.evaluateToRow(origin.expression, !mayRunWatch);
    } else {
      const scopes = await scopesOf(this.session, this.frame.frameId);
      const scope = scopes.find(({ name }) => name === origin.scope.name);
      row = scope && { name: scope.name, value: '', variablesReference: scope.variablesReference };
    }
    for (const name of names.slice(origin.kind === 'watch' ? 1 : 0)) {
      const rows = await rowsOf(this.session, { variablesReference: row?.variablesReference ?? 0 });
      const matches = rows.filter((child) => child.name === name);
      row = matches.length === 1 ? matches[0] : undefined;
    }
    return row;
  }
}

/** Expanding a lazy row may run a getter, and a JavaScript function or its scopes lead to the whole program. */
function opensOnlyOnRequest({ name, type = '', presentationHint }: Row): boolean {
  if (presentationHint?.lazy) return true;
  return name === '[[Scopes]]' || /^(Async)?(Generator)?Function$/.test(type);
}

/** A row without an identity is keyed by its position in the tree. Hashing keeps the keys of deep rows short. */
function positionKeyOf(parentKey: string, name: string): string {
  return `row ${digestOf(`${parentKey}\0${name}`)}`;
}

/** Shortens a long text without splitting a surrogate pair, and adds a digest of the whole text for comparisons. */
function truncate(value: string, maxLength: number): { value: string; digest?: string } {
  if (value.length <= maxLength) return { value };
  return { value: `${value.slice(0, maxLength).replace(/[\ud800-\udbff]$/, '')}…`, digest: digestOf(value) };
}

function digestOf(text: string): string {
  return createHash('sha256').update(text).digest('base64').slice(0, 22);
}
