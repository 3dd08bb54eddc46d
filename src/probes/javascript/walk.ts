import * as Code from '../../graph/snapshot/slice.ts';
import type { IdentityTable } from '../../tables/identity-table.ts';
import * as Budget from '../budget.ts';
import { errorMessageOf, isObject } from './builtins/reflect.ts';
import { newList, newMap, push, type SafeList } from './builtins/safe-collections.ts';
import type { ObjectExaminer } from './examiner.ts';
import { Frontier } from './frontier.ts';
import { FieldSink } from './read/field-sink.ts';
import type { ObjectInfo } from './read/object-info.ts';
import { markNodeWrapper } from './read/opaque.ts';
import { addClassTag, readFields, readHead, type ReadContext } from './read/read-object.ts';
import { SliceWriter } from './slice-writer.ts';

/** How many objects the walk examines ahead, so that it can send them to the inspector in one batch. */
const MAX_BATCH_LENGTH = 1000;
/** Slices start small, for a quick first picture, and grow to save round trips. Sizes are in bytes. */
const FIRST_SLICE_SIZE = 2 ** 17;
const MAX_SLICE_SIZE = 2 ** 22;

export interface ProbeWalkOptions {
  maxObjects: number;
  /** The ids to open after the main budget is spent. Each mention of an id grants it one OPEN_BUDGET. */
  open: ArrayLike<number>;
  /** How many objects, nearest the roots first, are inspected even with no sign of hidden state. */
  alwaysInspectCount: number;
}

export interface ProbeRoot {
  name: string;
  /**
   * A `requested` root is opened even if it is a class, a module or the like, and a `followed` root is a weak
   * reference. A `formatted` root's value is its display text, and an `unreadable` root's is the reason.
   */
  form: 'requested' | 'variable' | 'followed' | 'formatted' | 'unreadable';
  value: unknown;
}

/**
 * One breadth-first walk from a set of roots. It examines each object by reflection and writes it to a slice.
 *
 * Only the engine's inspector can see private fields, closures and internal slots. When an object needs it,
 * the walk examines a batch of further objects, lists those that need it in `toInspect`, and returns to its
 * caller. Records are always written in the order in which their objects were reached.
 */
export class ProbeWalk {
  readonly frontier: Frontier;
  /** The objects of the current batch that need the inspector. */
  toInspect = newList<ObjectInfo>();
  isDone = false;
  private readonly writer = new SliceWriter();
  private readonly sink: FieldSink;
  private readonly requestedRoots = newMap<object, true>();
  private readonly timesOpened = newMap<number, number>();
  private readonly objectCapacity: number;
  private fieldBudget: number;
  private sliceSize = FIRST_SLICE_SIZE;
  /** The position in the frontier of the next object to examine. */
  private cursor = 0;
  private nextOpen = 0;
  private rootCount = 0;
  /** The batch, written up to `nextPending`. An entry with no id is a class that is only inspected. */
  private pending = newList<{ id: number | undefined; info: ObjectInfo }>();
  private nextPending = 0;

  constructor(
    readonly examiner: ObjectExaminer,
    private readonly context: ReadContext & { symbols: IdentityTable },
    private readonly options: ProbeWalkOptions,
    roots: ArrayLike<ProbeRoot>,
  ) {
    const { maxObjects, open } = options;
    this.objectCapacity = Budget.fieldCapacity(maxObjects);
    this.fieldBudget = Budget.totalFieldBudget(maxObjects);
    this.frontier = new Frontier(context.table, 1 / 0);
    this.sink = new FieldSink(this.writer, this.frontier, context.symbols);
    for (let index = 0; index < open.length; index++) {
      this.timesOpened.set(open[index]!, (this.timesOpened.get(open[index]!) ?? 0) + 1);
    }
    this.writeRoots(roots);
    this.frontier.limit = maxObjects;
  }

  /** Runs until the slice is full or the walk is done. Returns true if it stopped early for `toInspect`. */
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
    // A slice that ended before it was full is followed by a short slice or by none, so reserve little.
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

  /** Opens the next object of `options.open`, with a budget of its own. */
  private openNext(): void {
    const { frontier, options } = this;
    if (this.nextOpen >= options.open.length) {
      this.isDone = true;
      return;
    }
    const id = options.open[this.nextOpen++]!;
    const extraObjects = this.timesOpened.get(id)! * Budget.OPEN_BUDGET;
    const position = extraObjects > 0 ? frontier.positionOf(id) : -1;
    if (position < 0) return;
    this.timesOpened.set(id, 0);
    frontier.limit = frontier.objects.length + extraObjects;
    const capacity = this.objectCapacity + extraObjects * Budget.FIELD_CAPACITY_FACTOR;
    this.fieldBudget = capacity + extraObjects * Budget.FIELDS_PER_OBJECT;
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
