import { call, weakLookup, type Lookup } from './builtins/natives.ts';
import { isClassSource, isNativeSource, reasonOf, sourceOf } from './builtins/reflect.ts';
import { hasSlot, type Answer } from './engine/answer.ts';
import { isSafeToInspect, type Quirks } from './engine/hazards.ts';
import type { SourceReader } from './engine/source-reader.ts';
import type { AddedProperties } from './read/added-properties.ts';
import type { ClosedObjects } from './read/closed.ts';
import { isRuntimeFunction } from './read/hidden.ts';
import { Lineages, type Namesakes } from './read/lineage.ts';
import { nameOf } from './read/prototypes.ts';
import { Subject, type Need } from './read/subject.ts';
import { WeakMapState } from './read/weak-map-state.ts';

/** Checking an object means describing all its values, so a large one is left alone. */
const MAX_CHECKED_KEYS = 100;

/** What the probe knows from one walk to the next. */
export interface Knowledge {
  closed: ClosedObjects;
  addedProperties: AddedProperties;
  classesWithoutWeakMaps: Lookup<WeakKey, true>;
  canEnterRuntime: boolean;
  namesakes: Namesakes;
  quirks: Quirks;
  /** Objects that a check found to hide something. They are checked again, however far away they then are. */
  surprises: Lookup<WeakKey, true> | undefined;
  /** Undefined where sources are parsed outside the debuggee. */
  sources: SourceReader | undefined;
}

/** Looks objects over, and decides what the engine must be asked about each. */
export class Examiner {
  readonly lineages: Lineages;
  readonly weakMapState: WeakMapState;

  constructor(readonly knowledge: Knowledge) {
    this.lineages = new Lineages(knowledge.namesakes);
    this.weakMapState = new WeakMapState(this.lineages, knowledge.classesWithoutWeakMaps);
  }

  /** `isNear` has the engine check even an object that gives no sign of hiding anything. */
  examine(object: object, room: number, isAskedFor: boolean, isNear: boolean): Subject {
    const subject = new Subject(object, this.lineages, room, isAskedFor);
    try {
      const { closed, canEnterRuntime, quirks } = this.knowledge;
      subject.examine(!quirks.listingCallsStackHook);
      if (!isAskedFor) subject.closed = closed.labelOf(subject);
      else if (!canEnterRuntime && (subject.closed = closed.labelOf(subject) || undefined)) {
        subject.unreadable = 'the program has replaced getOwnPropertyDescriptor';
      }
      if (subject.closed === undefined && room > 0) {
        subject.need = this.needOf(subject, isNear);
        this.weakMapState.prepare(subject.lineage);
      }
    } catch (error) {
      subject.unreadable = reasonOf(error);
    }
    return subject;
  }

  /** Whether the inspector can be asked. If it cannot, the subject is settled without it. */
  clearForInspection(subject: Subject): boolean {
    let isSafe = false;
    try {
      isSafe = isSafeToInspect(subject, this.knowledge.quirks, this.lineages);
    } catch {
      // What reflection cannot read, it cannot vouch for.
    }
    if (!isSafe) this.refuse(subject, "reading them would run the program's code");
    return isSafe;
  }

  /** Settles the subject with no answer. */
  refuse(subject: Subject, reason: string): void {
    if (subject.need !== 'check') subject.unreadable = `${hiddenPartOf(subject)} are not shown: ${reason}`;
    subject.need = 'nothing';
  }

  accept(subject: Subject, answer: Answer): void {
    const { need, sort } = subject;
    subject.need = 'nothing';
    subject.answer = answer;
    if (sort === 'proxy' && !hasSlot(answer, '[[Handler]]')) {
      subject.examineAsOrdinary(answer.subtype);
    } else if (sort === 'function' && !subject.isAskedFor && isRuntimeFunction(answer)) {
      subject.closed = '';
    } else if (need === 'check' && (answer.subtype !== undefined || answer.names.length > 0)) {
      subject.examineAsOrdinary(answer.subtype);
      (this.knowledge.surprises ??= weakLookup()).set(subject.object, true);
    }
  }

  private needOf({ object, sort, lineage, keys }: Subject, isNear: boolean): Need {
    switch (sort) {
      case 'proxy':
      case 'promise':
      case 'generator':
      case 'weakmap':
      case 'weakset':
        return 'slots';
      case 'function':
        return this.mayHideReferences(object) ? 'slots' : 'nothing';
    }
    if (lineage.privateSources.length > 0 && this.knowledge.sources?.layoutOf(lineage) !== 'none')
      return 'privates';
    // A constructor can put private fields on any object that it is handed, and a map can lose its prototype.
    const isChecked = isNear || this.knowledge.surprises?.get(object);
    return isChecked && sort === 'ordinary' && keys.length <= MAX_CHECKED_KEYS ? 'check' : 'nothing';
  }

  private mayHideReferences(callable: object): boolean {
    const source = sourceOf(callable);
    // In V8 a built-in's source has its name, and a bound function's has none. Bun gives the target's name to both.
    if (isNativeSource(source))
      return call('startsWith', source, 'function () {') || call('startsWith', nameOf(callable), 'bound ');
    return isClassSource(source) || this.knowledge.sources?.uses(source)?.length !== 0;
  }
}

function hiddenPartOf({ sort, need }: Subject): string {
  if (need === 'privates') return 'its private fields';
  if (sort === 'function') return 'the variables that it holds';
  return sort === 'proxy' ? 'its target and handler' : 'its contents';
}
