import { NO_OBJECT } from '../../graph/snapshot/snapshot.ts';
import type { VisibleTree } from './visible-tree.ts';

/** Fewer links than this are no chain. */
const SHORTEST = 10;
/** The steps from one link to the next, which may pass through a box or a cell. */
const MOST_STEPS = 4;
/** An object with more fields is a collection, and no link. */
const MOST_FIELDS = 64;

/** Objects of one type, each of which leads to the next by the same fields, and to no other of its kind. */
export interface Chain {
  /** The links and what lies between them, from the first link to the last. */
  objects: number[];
  /** How many of them there are to each link. */
  period: number;
  /** The field by which the first link leads on, and the one by which the second leads back, if it does. */
  fields: number[];
}

interface Step {
  name: string;
  type: string;
}

/** The chains that have been found. They are sought only from objects that are drawn. */
export class Chains {
  readonly all: Chain[] = [];
  /** The index of each object's chain plus one, or zero. */
  private readonly memberships: Uint32Array;

  constructor(private readonly outline: VisibleTree) {
    this.memberships = new Uint32Array(outline.snapshot.size);
  }

  of(object: number): Chain | undefined {
    return this.memberships[object] ? this.all[this.memberships[object] - 1] : undefined;
  }

  /** The chain that `start` begins by this field, if it is long, and new. */
  discover(start: number, field: number): Chain | undefined {
    const { outline, memberships } = this;
    if (!outline.isOnWay(field) || memberships[outline.target(field)]) return undefined;
    const steps = this.stepsFrom(start, field);
    if (!steps) return undefined;
    const mark = this.all.length + 1;
    const objects = [start];
    const startWas = memberships[start]!;
    memberships[start] ||= mark;
    for (let at = outline.target(field); at !== NO_OBJECT && !memberships[at];) {
      memberships[at] = mark;
      at = this.follow(at, steps[(objects.push(at) - 1) % steps.length]!);
    }
    const isLong = objects.length > (SHORTEST - 1) * steps.length;
    const length = isLong ? objects.length - ((objects.length - 1) % steps.length) : 0;
    for (const object of objects.splice(length)) memberships[object] = object === start ? startWas : 0;
    if (!isLong) return undefined;
    const fields = [field];
    const [first, end] = this.fieldsOfLink(objects[steps.length]!);
    for (let back = first; back < end && fields.length === 1; back++)
      if (outline.target(back) === start) fields.push(back);
    this.all.push({ objects, period: steps.length, fields });
    return this.all.at(-1);
  }

  /** The steps to the next object of the same type, by the way that has the most behind it. */
  private stepsFrom(start: number, first: number): Step[] | undefined {
    const { snapshot } = this.outline;
    const steps: Step[] = [];
    for (let field: number | undefined = first; field !== undefined && steps.length < MOST_STEPS;) {
      const target = snapshot.target(field);
      steps.push({ name: snapshot.name(field), type: snapshot.type(target) });
      if (snapshot.type(target) === snapshot.type(start)) return steps;
      field = this.heaviestField(target);
    }
    return undefined;
  }

  private heaviestField(object: number): number | undefined {
    const { outline } = this;
    const weight = (field: number): number => outline.subtrees.sizes[outline.target(field)]!;
    const [start, end] = this.fieldsOfLink(object);
    let best: number | undefined;
    for (let field = start; field < end; field++)
      if (outline.isOnWay(field) && (best === undefined || weight(field) > weight(best))) best = field;
    return best;
  }

  /** NO_OBJECT where the chain ends, or forks as a tree does. */
  private follow(object: number, step: Step): number {
    const { outline } = this;
    const { snapshot } = outline;
    const [start, end] = this.fieldsOfLink(object);
    let next = NO_OBJECT;
    for (let field = start; field < end; field++) {
      const target = outline.target(field);
      if (target === NO_OBJECT || snapshot.type(target) !== step.type) continue;
      if (snapshot.name(field) === step.name) next = target;
      else if (!this.memberships[target] && outline.isOnWay(field) && this.resembles(target, object))
        return NO_OBJECT;
    }
    return next;
  }

  /** A link and what it carries may both be of the type `Object`. Their fields tell them apart. */
  private resembles(object: number, other: number): boolean {
    const { snapshot } = this.outline;
    const [[start, end], [otherStart, otherEnd]] = [this.fieldsOfLink(object), this.fieldsOfLink(other)];
    return (
      end > start &&
      end - start === otherEnd - otherStart &&
      snapshot.name(end - 1) === snapshot.name(otherEnd - 1)
    );
  }

  private fieldsOfLink(object: number): [start: number, end: number] {
    const { snapshot } = this.outline;
    const [start, end] = [snapshot.firstField(object), snapshot.endField(object)];
    return [start, end - start > MOST_FIELDS ? start : end];
  }
}
