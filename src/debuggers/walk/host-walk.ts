import { DEFAULT_MAX_OBJECTS, OPEN_BUDGET } from '../../probes/budget.ts';
import type { CaptureOptions } from '../debuggee.ts';
import { FieldBudget } from './field-budget.ts';
import type { FieldValue, FrameReader, ObjectRecord, ObjectRef } from './reader.ts';

/** How many objects are being read at once. */
const PIPELINE_DEPTH = 256;
const PROGRESS_INTERVAL = 200;

/** One breadth-first walk. Replies are taken in the order asked, so that one value always gives one graph. */
export class HostWalk<P extends ObjectRef> {
  /** What has been reached, by key, nearest first. */
  readonly reached = new Map<string, P>();
  readonly records = new Map<string, ObjectRecord<P>>();
  private readonly askedFor = new Set<string>();

  constructor(
    private readonly reader: FrameReader<P>,
    private readonly options: Pick<
      CaptureOptions,
      'maxObjects' | 'timesLoadedMore' | 'signal' | 'onProgress'
    >,
  ) {}

  /** `named` are the roots that the user chose one by one. */
  async walkFrom(roots: readonly FieldValue<P>[], named: readonly FieldValue<P>[]): Promise<void> {
    for (const { target } of named) if (target) this.askedFor.add(target.key);
    const starts = roots.flatMap(({ target }) => (target && this.reach(target) ? [target] : []));
    const limit = this.objectBudget();
    await this.spread(starts, limit, new FieldBudget(limit));
  }

  /** Reads an object again with a budget of its own, and goes on from it. */
  async open(key: string, times: number): Promise<void> {
    const place = this.reached.get(key);
    if (!place) return;
    this.askedFor.add(key);
    const more = times * Math.min(OPEN_BUDGET, this.reader.initialBudget ?? Infinity);
    const budget = new FieldBudget(this.objectBudget() + more, times);
    await this.spread([place], this.reached.size + more, budget);
  }

  /** What has been read so far, down to copies of its fields. */
  copyRecords(): Map<string, ObjectRecord<P>> {
    const copy = (reading: ObjectRecord<P>): ObjectRecord<P> => ({
      ...reading,
      fields: reading.fields.map((field) => ({ ...field })),
    });
    return new Map(Array.from(this.records, ([key, reading]) => [key, copy(reading)]));
  }

  /** A slow debugger starts with a smaller budget than the usual one, which grows as the user raises that. */
  private objectBudget(): number {
    const { maxObjects, timesLoadedMore = 0 } = this.options;
    const growth = Math.max(2 ** timesLoadedMore, maxObjects / DEFAULT_MAX_OBJECTS);
    return Math.min(maxObjects, Math.floor((this.reader.initialBudget ?? Infinity) * growth));
  }

  private async spread(queue: P[], limit: number, budget: FieldBudget): Promise<void> {
    const replies = new Map<number, Promise<ObjectRecord<P>>>();
    for (let next = 0, sent = 0; next < queue.length; next++) {
      this.options.signal?.throwIfAborted();
      for (; sent < queue.length && sent < next + PIPELINE_DEPTH; sent++) {
        const reply = this.reader.read(queue[sent]!, budget, this.askedFor.has(queue[sent]!.key));
        // Once one read has failed, nothing waits for the others.
        reply.catch(() => undefined);
        replies.set(sent, reply);
      }
      const reading = await replies.get(next)!;
      replies.delete(next);
      this.records.set(queue[next]!.key, reading);
      for (const { target } of reading.fields)
        if (target && this.reached.size < limit && this.reach(target)) queue.push(target);
      if (next % PROGRESS_INTERVAL === 0) this.options.onProgress?.(this.records.size);
    }
  }

  /** Whether the place is new. */
  private reach(place: P): boolean {
    if (this.reached.has(place.key)) return false;
    this.reached.set(place.key, place);
    return true;
  }
}
