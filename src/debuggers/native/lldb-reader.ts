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

/** lldb-dap keeps the frame's index in the low bits of its id. */
const FRAME_INDEX_MASK = 2 ** 19 - 1;
/** How far the script reads on by itself, so that a linked list costs no round trip for each node. */
const READ_AHEAD = 1000;
/** This keeps a request well below the 32 KB at which it may arrive in pieces, and so end lldb-dap 21. */
const PLACES_PER_REQUEST = 160;

export interface LldbPlace extends ObjectRef {
  /** It lies in a union, so its bytes may be another member's. */
  isDoubtful?: true;
}

interface Stop {
  language: LanguageId;
  run: number;
  stop: number;
}

type Answer<Result> = { result: Result } | { left: 'ended' | 'resumed' } | { failure: string };

export class LldbReader implements FrameReader<LldbPlace> {
  readonly notes = [ADDRESS_IDENTITY_NOTE];
  readonly language: LanguageId;
  readonly run: number;
  private readonly arrived = new Map<string, ObjectRecord<LldbPlace>>();
  private readonly wanted = new Map<string, LldbPlace & { isAskedFor: boolean }>();
  private batch: Promise<void> | undefined;

  static async at(script: LldbScript, frame: DapFrame, signal?: AbortSignal): Promise<LldbReader> {
    const where = [frame.threadId, frame.frameId & FRAME_INDEX_MASK];
    return new LldbReader(
      script,
      where,
      resultOf(await script.call<Answer<Stop>>('begin', where), ''),
      signal,
    );
  }

  private constructor(
    private readonly script: LldbScript,
    private readonly where: number[],
    private readonly stop: Stop,
    private readonly signal?: AbortSignal,
  ) {
    this.language = stop.language;
    this.run = stop.run;
  }

  evaluate(expression: string): Promise<FieldValue<LldbPlace>> {
    return this.ask('evaluate', [this.where, expression], expression);
  }

  resolveRow({ origin, path }: VariableRow): Promise<RootRecord<LldbPlace>> {
    const names = path.map(({ name }) => name);
    const scope = origin.kind === 'scope' ? origin.scope.name : null;
    return this.ask('row', [this.where, scope, names], names.join('.'));
  }

  locals(): Promise<RootRecord<LldbPlace>[]> {
    return this.ask('locals', [this.where], 'the local variables');
  }

  referenceTo(target: LldbPlace): FieldValue<LldbPlace> {
    return { target, weak: true };
  }

  async read(place: LldbPlace, budget: FieldBudget, isAskedFor: boolean): Promise<ObjectRecord<LldbPlace>> {
    if (isAskedFor) this.arrived.delete(place.key);
    while (!this.arrived.has(place.key)) {
      this.wanted.set(place.key, { ...place, isAskedFor });
      await (this.batch ??= this.fetchWanted(budget));
    }
    const reading = this.arrived.get(place.key)!;
    this.arrived.delete(place.key);
    const { fields, omitted = 0 } = reading;
    let granted = budget.take(fields.length);
    if (fields[granted - 1]?.kind === 'key') granted--;
    return { ...reading, fields: fields.slice(0, granted), omitted: omitted + fields.length - granted };
  }

  async assertStillPaused(): Promise<void> {
    await this.ask('confirm', []);
  }

  /** One request serves what is wanted by now. It answers at least the first, and stops when it has enough. */
  private async fetchWanted(budget: FieldBudget): Promise<void> {
    await nextTurn();
    const places = [...this.wanted.values()].slice(0, PLACES_PER_REQUEST);
    const ahead = Math.min(READ_AHEAD, budget.maxObjects);
    const readings = await this.ask<[string, ObjectRecord<LldbPlace>][]>('read', [
      places,
      budget.capacity,
      ahead,
    ]);
    for (const [key, reading] of readings) this.arrived.set(key, reading);
    this.wanted.clear();
    this.batch = undefined;
  }

  private async ask<Result>(method: string, args: unknown[], subject = 'the value'): Promise<Result> {
    this.signal?.throwIfAborted();
    return resultOf(await this.script.call<Answer<Result>>(method, this.stop.stop, ...args), subject);
  }
}

function resultOf<Result>(answer: Answer<Result>, subject: string): Result {
  if ('left' in answer) throw answer.left === 'ended' ? programEndedError() : programResumedError();
  if ('failure' in answer) throw evaluationError(subject, answer.failure);
  return answer.result;
}
