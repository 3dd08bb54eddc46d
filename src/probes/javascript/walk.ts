import * as Code from '../../graph/snapshot/slice.ts';
import type { IdentityTable } from '../../tables/identity-table.ts';
import {
  FIELD_CAPACITY_FACTOR,
  fieldCapacity,
  FIELDS_PER_OBJECT,
  OPEN_BUDGET,
  totalFieldBudget,
} from '../budget.ts';
import { newList, newMap, push, type SafeList } from './builtins/natives.ts';
import { errorMessageOf, isObject } from './builtins/reflect.ts';
import type { ObjectExaminer } from './examiner.ts';
import { Frontier } from './frontier.ts';
import { FieldSink } from './read/field-sink.ts';
import type { ObjectInfo } from './read/object-info.ts';
import { markNodeWrapper } from './read/opaque.ts';
import { addClassTag, readFields, readHead, type ReadContext } from './read/read-object.ts';
import { SliceWriter } from './slice-writer.ts';

/** How far ahead the walk looks, to put its questions to the engine in one batch. */
const MAX_BATCH_LENGTH = 1000;
/** Slices start small, for a first picture at once, and grow to spare round trips. Roughly bytes. */
const FIRST_SLICE_SIZE = 2 ** 17;
const MAX_SLICE_SIZE = 2 ** 22;

export interface ProbeWalkOptions {
  maxObjects: number;
  /** Ids to enter once the budget is spent, each with as many further budgets as it is listed. */
  open: ArrayLike<number>;
  /** How many of the nearest objects the engine checks, whatever they look like. */
  alwaysInspectCount: number;
}

export interface ProbeRoot {
  name: string;
  /** `given` is entered even if objects like it stay closed; `spelt` and `unreadable` hold text. */
  form: 'requested' | 'variable' | 'followed' | 'formatted' | 'unreadable';
  value: unknown;
}

/** One breadth-first walk from some roots. It goes on in steps, so that its driver can ask the engine between them. */
export class ProbeWalk {
  readonly frontier: Frontier;
  /** The subjects that wait for the engine. */
  toInspect = newList<ObjectInfo>();
  isDone = false;
  private readonly writer = new SliceWriter();
  private readonly sink: FieldSink;
  private readonly requestedRoots = newMap<object, true>();
  private readonly timesOpened = newMap<number, number>();
  private readonly objectCapacity: number;
  private fieldBudget: number;
  private sliceSize = FIRST_SLICE_SIZE;
  /** The frontier's next object to examine. */
  private cursor = 0;
  private nextOpen = 0;
  private rootCount = 0;
  /** Examined and not yet written, from `firstWaiting` on. One with no id is a class that is only asked about. */
  private pending = newList<{ id: number | undefined; info: ObjectInfo }>();
  private nextPending = 0;

  constructor(
    readonly examiner: ObjectExaminer,
    private readonly context: ReadContext & { symbols: IdentityTable },
    private readonly options: ProbeWalkOptions,
    roots: ArrayLike<ProbeRoot>,
  ) {
    const { maxObjects, open } = options;
    this.objectCapacity = fieldCapacity(maxObjects);
    this.fieldBudget = totalFieldBudget(maxObjects);
    this.frontier = new Frontier(context.table, 1 / 0);
    this.sink = new FieldSink(this.writer, this.frontier, context.symbols);
    for (let index = 0; index < open.length; index++) {
      this.timesOpened.set(open[index]!, (this.timesOpened.get(open[index]!) ?? 0) + 1);
    }
    this.writeRoots(roots);
    this.frontier.limit = maxObjects;
  }

  /** Goes on until the slice is full or the walk is done, or else gives true: the engine must answer `questions`. */
  advance(): boolean {
    while (!this.isDone && this.writer.size < this.sliceSize) {
      if (this.nextPending < this.pending.length) {
        const { id, info } = this.pending[this.nextPending]!;
        if (info.pendingInspection !== 'none') return true;
        if (id !== undefined) this.write(id, info);
        this.nextPending++;
      } else if (this.cursor < this.frontier.objects.length) {
        const id = this.frontier.ids[this.cursor]!;
        const info = this.examineNext();
        if (info.pendingInspection === 'none' && !this.examiner.weakMapState.hasClassesToInspect)
          this.write(id, info);
        else this.startBatch(id, info);
      } else {
        this.openNext();
      }
    }
    return false;
  }

  takeSlice(): { strings: SafeList<string>; records: Float64Array } {
    const isFull = this.writer.size >= this.sliceSize;
    if (this.sliceSize < MAX_SLICE_SIZE) this.sliceSize *= 4;
    // A slice that a question or the walk's end cut short is followed by a short one, or by none.
    return this.writer.take(isFull ? this.sliceSize : 0);
  }

  private writeRoots(roots: ArrayLike<ProbeRoot>): void {
    const { sink } = this;
    sink.begin(Code.ROOTS_ID, 1 / 0);
    for (let index = 0; index < roots.length; index++) {
      const { name, form, value } = roots[index]!;
      if (form === 'requested' && isObject(value)) this.requestedRoots.set(value, true);
      if (form === 'formatted') sink.putFormatted(Code.PROPERTY, name, value as string);
      else if (form === 'unreadable') sink.putUnreadable(Code.PROPERTY, name, value as string);
      else sink.put(form === 'followed' ? Code.PROPERTY | Code.WEAK : Code.PROPERTY, name, value);
    }
    sink.end();
    this.rootCount = this.frontier.objects.length;
  }

  private examineNext(): ObjectInfo {
    const position = this.cursor++;
    const object = this.frontier.objects[position]!;
    const capacity = this.fieldBudget < this.objectCapacity ? this.fieldBudget : this.objectCapacity;
    const isRequested = position < this.rootCount && this.requestedRoots.get(object) === true;
    return this.examiner.examine(object, capacity, isRequested, position < this.options.alwaysInspectCount);
  }

  private startBatch(id: number, info: ObjectInfo): void {
    const { frontier } = this;
    const { weakMapState } = this.examiner;
    const pending = (this.pending = newList());
    const toInspect = (this.toInspect = newList());
    this.nextPending = 0;
    for (;;) {
      if (weakMapState.hasClassesToInspect) {
        const classes = weakMapState.takeClassesToInspect();
        for (let index = 0; index < classes.length; index++) {
          push(pending, { id: undefined, info: classes[index]! });
          push(toInspect, classes[index]!);
        }
      }
      push(pending, { id, info });
      if (info.pendingInspection !== 'none') push(toInspect, info);
      if (pending.length >= MAX_BATCH_LENGTH || this.cursor >= frontier.objects.length) return;
      id = frontier.ids[this.cursor]!;
      info = this.examineNext();
    }
  }

  /** Enters the next object that the user asked to see more of, with a budget of its own. */
  private openNext(): void {
    const { frontier, options } = this;
    if (this.nextOpen >= options.open.length) {
      this.isDone = true;
      return;
    }
    const id = options.open[this.nextOpen++]!;
    const budget = this.timesOpened.get(id)! * OPEN_BUDGET;
    const position = budget > 0 ? frontier.positionOf(id) : -1;
    if (position < 0) return;
    this.timesOpened.set(id, 0);
    frontier.limit = frontier.objects.length + budget;
    const capacity = this.objectCapacity + budget * FIELD_CAPACITY_FACTOR;
    this.fieldBudget = capacity + budget * FIELDS_PER_OBJECT;
    this.startBatch(id, this.examiner.examine(frontier.objects[position]!, capacity, true, true));
  }

  private write(id: number, info: ObjectInfo): void {
    const { sink, examiner } = this;
    const capacity = this.fieldBudget < info.capacity ? this.fieldBudget : info.capacity;
    sink.begin(id, capacity);
    sink.head.unreadable = info.unreadable;
    try {
      readHead(sink, info);
      if (info.unopenedLabel !== undefined) {
        sink.head.flags |= Code.UNOPENED;
        if (info.unreadable === undefined) examiner.state.addedProperties.read(sink, info);
      } else if (capacity <= 0) {
        sink.head.flags |= Code.UNOPENED | Code.CUT;
      } else {
        readFields(sink, info, this.context);
        examiner.weakMapState.read(sink, info);
        markNodeWrapper(sink, info, examiner.prototypes);
      }
    } catch (error) {
      sink.head.unreadable = errorMessageOf(error);
    }
    addClassTag(sink, info);
    this.fieldBudget -= capacity - sink.capacity;
    sink.end();
  }
}
