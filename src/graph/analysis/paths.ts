import type { PathStep, PathSyntax } from '../languages/language.ts';
import { languageOf } from '../languages/registry.ts';
import { countOf } from '../snapshot/labels.ts';
import { perSnapshot, type Snapshot } from '../snapshot/snapshot.ts';
import { spanningTreeOf, type SpanningTree } from './spanning-tree.ts';

/** The shortest path from a root to each object. A weak reference is no path, nor is a weak root. */
export class ShortestPaths {
  /** The objects that have a path, nearest first. */
  readonly order: Uint32Array;
  readonly syntax: PathSyntax;

  constructor(
    private readonly snapshot: Snapshot,
    readonly tree: SpanningTree = spanningTreeOf(snapshot),
  ) {
    this.order = this.tree.order.subarray(0, this.tree.strongCount);
    this.syntax = languageOf(snapshot).pathSyntax;
  }

  /** 0 for a root's object, and Infinity for one with no path. */
  depth(object: number): number {
    const depth = this.tree.depths[object]!;
    return depth < 0 ? Infinity : depth;
  }

  /**
   * The path in the program's language, if there is one. Of a longer path than `maxSteps`, only the root and the
   * last `maxSteps` are spelt, and only those cost time.
   */
  expression(object: number, maxSteps = Infinity): string | undefined {
    const depth = this.depth(object);
    if (depth === Infinity) return undefined;
    return this.format(this.tree.roots[object]!, depth, this.lastFields(object, maxSteps)).expression;
  }

  /** A path of `length` steps from a root, of which `fields` are the last, from its end backwards. */
  format(
    root: number,
    length: number,
    fields: readonly number[],
  ): { expression: string; evaluable: boolean } {
    const { name, embedded } = this.snapshot.head.roots[root]!;
    if (length === 0) return { expression: name, evaluable: true };
    const steps = fields.map((field, index) => {
      const previous = fields[index + 1];
      const isInPlace = previous === undefined ? embedded : this.snapshot.isEmbedded(previous);
      return this.syntax.step(this.snapshot, field, !isInPlace);
    });
    const skipped = length > steps.length ? `.‹… ${countOf(length - steps.length, 'step')}›` : '';
    const before = steps.map((step) => step.before ?? '');
    const after = steps.map((step) => step.after).reverse();
    return {
      expression: before.join('') + this.syntax.operand(name) + skipped + after.join(''),
      evaluable: skipped === '' && !steps.some((step) => step.isDescriptive),
    };
  }

  /** The step through a field, from the end of the shortest path to its owner. */
  stepThrough(field: number): PathStep {
    const { snapshot, tree } = this;
    const owner = snapshot.owner(field);
    const isInPlace =
      this.depth(owner) === 0
        ? snapshot.head.roots[tree.roots[owner]!]!.embedded
        : snapshot.isEmbedded(tree.fields[owner]!);
    return this.syntax.step(snapshot, field, !isInPlace);
  }

  /** The fields of the object's path, from the object backwards. */
  lastFields(object: number, limit: number): number[] {
    const { depths, parents, fields } = this.tree;
    const steps: number[] = [];
    for (let at = object; depths[at]! > 0 && steps.length < limit; at = parents[at]!) {
      steps.push(fields[at]!);
    }
    return steps;
  }
}

export const pathsOf = perSnapshot((snapshot) => new ShortestPaths(snapshot));
