/** Detects linked lists and similar chains, so that the picture can draw their ends and fold the middle. */
import { NO_OBJECT } from '../../graph/snapshot/snapshot.ts';
import type { VisibleTree } from './visible-tree.ts';

/** A chain has at least this many links. */
const MIN_LINKS = 10;
/** One link may reach the next through this many references, for example by way of a Box or an Rc. */
const MAX_STEPS = 4;
/** An object with more fields than this is a collection, not a link. */
const MAX_FIELDS = 64;

/** An unbranched sequence of links: objects of one type, each of which reaches the next through the same fields. */
export interface Chain {
  /** The links and the objects between them, in order from the first link to the last. */
  objects: number[];
  /** How many entries of `objects` there are for each link. */
  period: number;
  /** The first link's forward field, followed by the second link's backward field if the chain is doubly linked. */
  fields: number[];
}

interface ChainStep {
  name: string;
  type: string;
}

/** The chains found so far. Only chains that start at a drawn object are searched for. */
export class Chains {
  readonly all: Chain[] = [];
  /** The index of each object's chain plus one, or zero. */
  private readonly memberships: Uint32Array;

  constructor(private readonly visibleTree: VisibleTree) {
    this.memberships = new Uint32Array(visibleTree.snapshot.size);
  }

  chainOf(object: number): Chain | undefined {
    return this.memberships[object] ? this.all[this.memberships[object] - 1] : undefined;
  }

  /** Follows `field` from `start`. Records and returns the chain if it is long enough and not yet known. */
  discover(start: number, field: number): Chain | undefined {
    const { visibleTree, memberships } = this;
    if (!visibleTree.isTreeEdge(field) || memberships[visibleTree.target(field)]) return undefined;
    const steps = this.stepsFrom(start, field);
    if (!steps) return undefined;
    const chainNumber = this.all.length + 1;
    const objects = [start];
    const previousMembership = memberships[start]!;
    memberships[start] ||= chainNumber;
    for (let next = visibleTree.target(field); next !== NO_OBJECT && !memberships[next];) {
      memberships[next] = chainNumber;
      next = this.follow(next, steps[(objects.push(next) - 1) % steps.length]!);
    }
    const isLong = objects.length > (MIN_LINKS - 1) * steps.length;
    const length = isLong ? objects.length - ((objects.length - 1) % steps.length) : 0;
    for (const object of objects.splice(length))
      memberships[object] = object === start ? previousMembership : 0;
    if (!isLong) return undefined;
    const fields = [field];
    const [first, end] = this.fieldsOfLink(objects[steps.length]!);
    for (let back = first; back < end && fields.length === 1; back++)
      if (visibleTree.target(back) === start) fields.push(back);
    this.all.push({ objects, period: steps.length, fields });
    return this.all.at(-1);
  }

  /** Finds the steps to the next object of the same type as `start`, always following the largest subtree. */
  private stepsFrom(start: number, first: number): ChainStep[] | undefined {
    const { snapshot } = this.visibleTree;
    const steps: ChainStep[] = [];
    for (let field: number | undefined = first; field !== undefined && steps.length < MAX_STEPS;) {
      const target = snapshot.target(field);
      steps.push({ name: snapshot.name(field), type: snapshot.type(target) });
      if (snapshot.type(target) === snapshot.type(start)) return steps;
      field = this.heaviestField(target);
    }
    return undefined;
  }

  private heaviestField(object: number): number | undefined {
    const { visibleTree } = this;
    const weight = (field: number): number => visibleTree.subtrees.sizes[visibleTree.target(field)]!;
    const [start, end] = this.fieldsOfLink(object);
    let best: number | undefined;
    for (let field = start; field < end; field++)
      if (visibleTree.isTreeEdge(field) && (best === undefined || weight(field) > weight(best))) best = field;
    return best;
  }

  /** Takes one step along the chain. Returns NO_OBJECT where the chain ends, or where it branches like a tree. */
  private follow(object: number, step: ChainStep): number {
    const { visibleTree } = this;
    const { snapshot } = visibleTree;
    const [start, end] = this.fieldsOfLink(object);
    let next = NO_OBJECT;
    for (let field = start; field < end; field++) {
      const target = visibleTree.target(field);
      if (target === NO_OBJECT || snapshot.type(target) !== step.type) continue;
      if (snapshot.name(field) === step.name) next = target;
      else if (
        !this.memberships[target] &&
        visibleTree.isTreeEdge(field) &&
        this.hasSameShape(target, object)
      )
        return NO_OBJECT;
    }
    return next;
  }

  /** A link and its payload may both have the type `Object`, so their fields are compared to distinguish them. */
  private hasSameShape(object: number, other: number): boolean {
    const { snapshot } = this.visibleTree;
    const [[start, end], [otherStart, otherEnd]] = [this.fieldsOfLink(object), this.fieldsOfLink(other)];
    return (
      end > start &&
      end - start === otherEnd - otherStart &&
      snapshot.name(end - 1) === snapshot.name(otherEnd - 1)
    );
  }

  private fieldsOfLink(object: number): [start: number, end: number] {
    const { snapshot } = this.visibleTree;
    const [start, end] = [snapshot.firstField(object), snapshot.endField(object)];
    return [start, end - start > MAX_FIELDS ? start : end];
  }
}
