import { setImmediate as nextTurn } from 'node:timers/promises';
import type { LanguageId } from '../../graph/languages/registry.ts';
import type { DapFrame, VariableRow } from '../debuggee.ts';
import { evaluationError, programEndedError, programResumedError } from '../errors.ts';
import type { FieldBudget } from '../walk/field-budget.ts';
import {
  ADDRESS_IDENTITY_NOTE,
  type FieldValue,
  type FrameReader,
  type ObjectRecord,
  type ObjectRef,
  type RootRecord,
} from '../walk/reader.ts';
import type { LldbScript } from './lldb-script.ts';

/** lldb-dap stores a frame's index in the low bits of its frame id. */
const FRAME_INDEX_MASK = 2 ** 19 - 1;
/** How many more objects the script reads than were requested, so that a linked list needs few round trips. */
const READ_AHEAD = 1000;
/** Keeps a request well below 32 KB. A larger one may arrive in pieces, which makes lldb-dap 21 exit. */
const OBJECTS_PER_REQUEST = 160;

interface LldbRef extends ObjectRef {
  /** The object lies in a union, so its bytes may belong to another member. */
  isInUnion?: true;
}

/** The script's reply to `begin_capture`. `stopId` changes whenever the program resumes. */
interface CaptureStart {
  language: LanguageId;
  runId: number;
  stopId: number;
}

type ScriptReply<Result> = { result: Result } | { programState: 'ended' | 'resumed' } | { rootError: string };

/** Reads one frame for the host walk, by sending batched requests to script/server.py. */
export class LldbReader implements FrameReader<LldbRef> {
  readonly notes = [ADDRESS_IDENTITY_NOTE];
  readonly language: LanguageId;
  readonly run: number;
  /** The records that the script has sent and the walk has not taken yet, by key. */
  private readonly received = new Map<string, ObjectRecord<LldbRef>>();
  /** The objects for the next batch, by key. */
  private readonly pending = new Map<string, LldbRef & { isRequested: boolean }>();
  private batch: Promise<void> | undefined;

  static async create(script: LldbScript, frame: DapFrame, signal?: AbortSignal): Promise<LldbReader> {
    const frameRef = { threadId: frame.threadId, index: frame.frameId & FRAME_INDEX_MASK };
    const reply = await script.call<ScriptReply<CaptureStart>>('begin_capture', frameRef);
    return new LldbReader(script, frameRef, resultOf(reply, ''), signal);
  }

  private constructor(
    private readonly script: LldbScript,
    private readonly frameRef: { threadId: number; index: number },
    private readonly start: CaptureStart,
    private readonly signal?: AbortSignal,
  ) {
    this.language = start.language;
    this.run = start.runId;
  }

  evaluate(expression: string): Promise<FieldValue<LldbRef>> {
    return this.request('evaluate', [this.frameRef, expression], expression);
  }

  resolveRow({ origin, path }: VariableRow): Promise<RootRecord<LldbRef>> {
    const names = path.map(({ name }) => name);
    const scope = origin.kind === 'scope' ? origin.scope.name : null;
    return this.request('read_row', [this.frameRef, scope, names], names.join('.'));
  }

  locals(): Promise<RootRecord<LldbRef>[]> {
    return this.request('read_locals', [this.frameRef], 'the local variables');
  }

  referenceTo(target: LldbRef): FieldValue<LldbRef> {
    return { target, weak: true };
  }

  async read(ref: LldbRef, budget: FieldBudget, isRequested: boolean): Promise<ObjectRecord<LldbRef>> {
    // If the script has read this object ahead, it may have left it unopened.
    if (isRequested) this.received.delete(ref.key);
    while (!this.received.has(ref.key)) {
      this.pending.set(ref.key, { ...ref, isRequested });
      await (this.batch ??= this.fetchBatch(budget));
    }
    const record = this.received.get(ref.key)!;
    this.received.delete(ref.key);
    const { fields, omitted = 0 } = record;
    let granted = budget.take(fields.length);
    // A map's key is never kept without its value.
    if (fields[granted - 1]?.kind === 'key') granted--;
    return { ...record, fields: fields.slice(0, granted), omitted: omitted + fields.length - granted };
  }

  async assertStillPaused(): Promise<void> {
    await this.request('check_paused', []);
  }

  /** Lets concurrent reads join the batch, and sends it. The script may stop early, but reads at least one object. */
  private async fetchBatch(budget: FieldBudget): Promise<void> {
    await nextTurn();
    const refs = [...this.pending.values()].slice(0, OBJECTS_PER_REQUEST);
    const args = [refs, budget.capacity, Math.min(READ_AHEAD, budget.maxObjects)];
    const records = await this.request<[string, ObjectRecord<LldbRef>][]>('read_objects', args);
    for (const [key, record] of records) this.received.set(key, record);
    this.pending.clear();
    this.batch = undefined;
  }

  private async request<Result>(method: string, args: unknown[], rootName = 'the value'): Promise<Result> {
    this.signal?.throwIfAborted();
    const reply = await this.script.call<ScriptReply<Result>>(method, this.start.stopId, ...args);
    return resultOf(reply, rootName);
  }
}

function resultOf<Result>(reply: ScriptReply<Result>, rootName: string): Result {
  if ('programState' in reply)
    throw reply.programState === 'ended' ? programEndedError() : programResumedError();
  if ('rootError' in reply) throw evaluationError(rootName, reply.rootError);
  return reply.result;
}
