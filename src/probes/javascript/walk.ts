import * as Code from '../../graph/snapshot/slice.ts';
import type { IdentityTable } from '../../tables/identity-table.ts';
import {
  FIELD_CAPACITY_FACTOR,
  fieldCapacity,
  FIELDS_PER_OBJECT,
  OPEN_BUDGET,
  totalFieldBudget,
} from '../budget.ts';
import { list, lookup, push, type List } from './builtins/natives.ts';
import { isObject, reasonOf } from './builtins/reflect.ts';
import type { Examiner } from './examiner.ts';
import { Frontier } from './frontier.ts';
import { FieldSink } from './read/field-sink.ts';
import { markNodeWrapper } from './read/opaque.ts';
import { markNamesake, readFields, readHead, type Surroundings } from './read/read-subject.ts';
import type { Subject } from './read/subject.ts';
import { SliceWriter } from './slice-writer.ts';

/** How far ahead the walk looks, to put its questions to the engine in one batch. */
const LOOKAHEAD = 1000;
/** Slices start small, for a first picture at once, and grow to spare round trips. Roughly bytes. */
const FIRST_SLICE_WEIGHT = 2 ** 17;
const MAX_SLICE_WEIGHT = 2 ** 22;

export interface WalkOptions {
  maxObjects: number;
  /** Ids to enter once the budget is spent, each with as many further budgets as it is listed. */
  open: ArrayLike<number>;
  /** How many of the nearest objects the engine checks, whatever they look like. */
  checked: number;
}

export interface Root {
  name: string;
  /** `given` is entered even if objects like it stay closed; `spelt` and `unreadable` hold text. */
  form: 'given' | 'variable' | 'followed' | 'spelt' | 'unreadable';
  value: unknown;
}

/** One breadth-first walk from some roots. It goes on in steps, so that its driver can ask the engine between them. */
export class Walk {
  readonly frontier: Frontier;
  /** The subjects that wait for the engine. */
  questions = list<Subject>();
  isDone = false;
  private readonly writer = new SliceWriter();
  private readonly sink: FieldSink;
  private readonly askedFor = lookup<object, true>();
  private readonly timesOpened = lookup<number, number>();
  private readonly room: number;
  private fieldBudget: number;
  private sliceWeight = FIRST_SLICE_WEIGHT;
  /** The frontier's next object to examine. */
  private cursor = 0;
  private nextOpen = 0;
  private rootCount = 0;
  /** Examined and not yet written, from `firstWaiting` on. One with no id is a class that is only asked about. */
  private waiting = list<{ id: number | undefined; subject: Subject }>();
  private firstWaiting = 0;

  constructor(
    readonly examiner: Examiner,
    private readonly surroundings: Surroundings & { symbols: IdentityTable },
    private readonly options: WalkOptions,
    roots: ArrayLike<Root>,
  ) {
    const { maxObjects, open } = options;
    this.room = fieldCapacity(maxObjects);
    this.fieldBudget = totalFieldBudget(maxObjects);
    this.frontier = new Frontier(surroundings.table, 1 / 0);
    this.sink = new FieldSink(this.writer, this.frontier, surroundings.symbols);
    for (let index = 0; index < open.length; index++) {
      this.timesOpened.set(open[index]!, (this.timesOpened.get(open[index]!) ?? 0) + 1);
    }
    this.writeRoots(roots);
    this.frontier.limit = maxObjects;
  }

  /** Goes on until the slice is full or the walk is done, or else gives true: the engine must answer `questions`. */
  advance(): boolean {
    while (!this.isDone && this.writer.weight < this.sliceWeight) {
      if (this.firstWaiting < this.waiting.length) {
        const { id, subject } = this.waiting[this.firstWaiting]!;
        if (subject.need !== 'nothing') return true;
        if (id !== undefined) this.write(id, subject);
        this.firstWaiting++;
      } else if (this.cursor < this.frontier.objects.length) {
        const id = this.frontier.ids[this.cursor]!;
        const subject = this.examineNext();
        if (subject.need === 'nothing' && !this.examiner.weakMapState.hasQuestions) this.write(id, subject);
        else this.waitFrom(id, subject);
      } else {
        this.openNext();
      }
    }
    return false;
  }

  takeSlice(): { strings: List<string>; records: Float64Array } {
    const isFull = this.writer.weight >= this.sliceWeight;
    if (this.sliceWeight < MAX_SLICE_WEIGHT) this.sliceWeight *= 4;
    // A slice that a question or the walk's end cut short is followed by a short one, or by none.
    return this.writer.take(isFull ? this.sliceWeight : 0);
  }

  private writeRoots(roots: ArrayLike<Root>): void {
    const { sink } = this;
    sink.begin(Code.ROOTS_ID, 1 / 0);
    for (let index = 0; index < roots.length; index++) {
      const { name, form, value } = roots[index]!;
      if (form === 'given' && isObject(value)) this.askedFor.set(value, true);
      if (form === 'spelt') sink.putSpelt(Code.PROPERTY, name, value as string);
      else if (form === 'unreadable') sink.putUnreadable(Code.PROPERTY, name, value as string);
      else sink.put(form === 'followed' ? Code.PROPERTY | Code.WEAK : Code.PROPERTY, name, value);
    }
    sink.end();
    this.rootCount = this.frontier.objects.length;
  }

  private examineNext(): Subject {
    const position = this.cursor++;
    const object = this.frontier.objects[position]!;
    const room = this.fieldBudget < this.room ? this.fieldBudget : this.room;
    const isAskedFor = position < this.rootCount && this.askedFor.get(object) === true;
    return this.examiner.examine(object, room, isAskedFor, position < this.options.checked);
  }

  private waitFrom(id: number, subject: Subject): void {
    const { frontier } = this;
    const { weakMapState } = this.examiner;
    const waiting = (this.waiting = list());
    const questions = (this.questions = list());
    this.firstWaiting = 0;
    for (;;) {
      if (weakMapState.hasQuestions) {
        const classes = weakMapState.takeQuestions();
        for (let index = 0; index < classes.length; index++) {
          push(waiting, { id: undefined, subject: classes[index]! });
          push(questions, classes[index]!);
        }
      }
      push(waiting, { id, subject });
      if (subject.need !== 'nothing') push(questions, subject);
      if (waiting.length >= LOOKAHEAD || this.cursor >= frontier.objects.length) return;
      id = frontier.ids[this.cursor]!;
      subject = this.examineNext();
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
    const room = this.room + budget * FIELD_CAPACITY_FACTOR;
    this.fieldBudget = room + budget * FIELDS_PER_OBJECT;
    this.waitFrom(id, this.examiner.examine(frontier.objects[position]!, room, true, true));
  }

  private write(id: number, subject: Subject): void {
    const { sink, examiner } = this;
    const room = this.fieldBudget < subject.room ? this.fieldBudget : subject.room;
    sink.begin(id, room);
    sink.head.unreadable = subject.unreadable;
    try {
      readHead(sink, subject);
      if (subject.closed !== undefined) {
        sink.head.flags |= Code.UNOPENED;
        if (subject.unreadable === undefined) examiner.knowledge.addedProperties.read(sink, subject);
      } else if (room <= 0) {
        sink.head.flags |= Code.UNOPENED | Code.CUT;
      } else {
        readFields(sink, subject, this.surroundings);
        examiner.weakMapState.read(sink, subject);
        markNodeWrapper(sink, subject, examiner.lineages);
      }
    } catch (error) {
      sink.head.unreadable = reasonOf(error);
    }
    markNamesake(sink, subject);
    this.fieldBudget -= room - sink.room;
    sink.end();
  }
}
