/**
 * The host walk captures a graph from a debugger that cannot run a probe inside the program, such as LLDB or Delve.
 * It is a breadth-first search from the roots that runs in our own process and asks a FrameReader for one object at a
 * time, until the object budget is spent. To hide the debugger's latency, many reads are in flight at once. Their
 * replies are always consumed in queue order, so the same value gives the same graph however the replies are timed,
 * and the objects that the budget cuts off are the ones farthest from the roots.
 */
import { DEFAULT_MAX_OBJECTS, OPEN_BUDGET } from '../../probes/budget.ts';
import type { CaptureOptions } from '../debuggee.ts';
import { FieldBudget } from './field-budget.ts';
import type { FieldValue, FrameReader, ObjectRecord, ObjectRef } from './reader.ts';

const MAX_READS_IN_FLIGHT = 256;
const OBJECTS_PER_PROGRESS_REPORT = 200;

export class HostWalk<Ref extends ObjectRef> {
  /** The objects that have been queued or read, by key, in breadth-first order. */
  readonly reached = new Map<string, Ref>();
  readonly records = new Map<string, ObjectRecord<Ref>>();
  /** The keys of the objects that the user named or opened, which are read even if they normally stay unopened. */
  private readonly requestedKeys = new Set<string>();

  constructor(
    private readonly reader: FrameReader<Ref>,
    private readonly options: CaptureOptions,
  ) {}

  /** `namedRoots` are those of `roots` that the user chose individually, and not as part of all locals. */
  async walkFrom(roots: readonly FieldValue<Ref>[], namedRoots: readonly FieldValue<Ref>[]): Promise<void> {
    for (const { target } of namedRoots) if (target) this.requestedKeys.add(target.key);
    const queue = roots.flatMap(({ target }) => (target && this.addIfNew(target) ? [target] : []));
    const limit = this.objectBudget();
    await this.search(queue, limit, new FieldBudget(limit));
  }

  /** Reads an object again and continues the search from it, with extra budget for each time that it was opened. */
  async open(key: string, timesOpened: number): Promise<void> {
    const ref = this.reached.get(key);
    if (!ref) return;
    this.requestedKeys.add(key);
    const extra = timesOpened * Math.min(OPEN_BUDGET, this.reader.initialBudget ?? Infinity);
    await this.search([ref], this.reached.size + extra, new FieldBudget(this.objectBudget() + extra));
  }

  /** Copies the records so far and their fields, so that a preview can modify them while the walk goes on. */
  copyRecords(): Map<string, ObjectRecord<Ref>> {
    const copies = new Map<string, ObjectRecord<Ref>>();
    for (const [key, record] of this.records)
      copies.set(key, { ...record, fields: record.fields.map((field) => ({ ...field })) });
    return copies;
  }

  /** A slow debugger starts with a smaller budget, which grows in proportion when the user raises the usual one. */
  private objectBudget(): number {
    const { maxObjects, timesLoadedMore = 0 } = this.options;
    const growth = Math.max(2 ** timesLoadedMore, maxObjects / DEFAULT_MAX_OBJECTS);
    return Math.min(maxObjects, Math.floor((this.reader.initialBudget ?? Infinity) * growth));
  }

  private async search(queue: Ref[], objectLimit: number, budget: FieldBudget): Promise<void> {
    const replies = new Map<number, Promise<ObjectRecord<Ref>>>();
    for (let next = 0, sent = 0; next < queue.length; next++) {
      this.options.signal?.throwIfAborted();
      for (; sent < queue.length && sent < next + MAX_READS_IN_FLIGHT; sent++) {
        const reply = this.reader.read(queue[sent]!, budget, this.requestedKeys.has(queue[sent]!.key));
        // After one read fails, nothing awaits the others, and their rejections would be reported as unhandled.
        reply.catch(() => undefined);
        replies.set(sent, reply);
      }
      const record = await replies.get(next)!;
      replies.delete(next);
      this.records.set(queue[next]!.key, record);
      for (const { target } of record.fields)
        if (target && this.reached.size < objectLimit && this.addIfNew(target)) queue.push(target);
      if (next % OBJECTS_PER_PROGRESS_REPORT === 0) this.options.onProgress?.(this.records.size);
    }
  }

  private addIfNew(ref: Ref): boolean {
    if (this.reached.has(ref.key)) return false;
    this.reached.set(ref.key, ref);
    return true;
  }
}
