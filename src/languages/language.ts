import type { Snapshot } from '../graph/snapshot/snapshot.ts';

/** How to get from an expression for an object to one for a field of it: `before + owner + after`. */
export interface Step {
  before?: string;
  after: string;
  /** The language cannot say this step, so it is put in words that do not parse. */
  described?: true;
}

/** How one language writes a path. */
export interface Spelling {
  /** The root's name, made safe to put a step after. */
  operand(rootName: string): string;
  /** `isThroughPointer`: the expression so far refers to the field's owner, and does not hold it in place. */
  step(snapshot: Snapshot, field: number, isThroughPointer?: boolean): Step;
}

/** A step that cannot be mistaken for code, which might quietly evaluate to something else. */
export function describedStep(words: string): Step {
  return { after: `.‹${words}›`, described: true };
}
