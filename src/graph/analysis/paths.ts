import type { PathStep, PathSyntax } from '../languages/language.ts';
import { languageOf } from '../languages/registry.ts';
import { countOf } from '../snapshot/labels.ts';
import { perSnapshot, type Snapshot } from '../snapshot/snapshot.ts';
import { spanningTreeOf, type SpanningTree } from './spanning-tree.ts';

export interface FormattedPath {
  expression: string;
  /** Whether a debugger can evaluate the expression. It cannot if the path is shortened or has a descriptive step. */
  evaluable: boolean;
}

/** The shortest path from a root to each object, as an expression. Paths use no weak reference and no weak root. */
export class ShortestPaths {
  /** The objects that have a path, nearest first. */
  readonly order: Uint32Array;
  private readonly syntax: PathSyntax;

  constructor(
    private readonly snapshot: Snapshot,
    readonly tree: SpanningTree = spanningTreeOf(snapshot),
  ) {
    this.order = this.tree.order.subarray(0, this.tree.strongCount);
    this.syntax = languageOf(snapshot).pathSyntax;
  }

  /** The length of the path: 0 for a root's own object, and Infinity for an object that has no path. */
  depth(object: number): number {
    const depth = this.tree.depths[object]!;
    return depth < 0 ? Infinity : depth;
  }

  /** The path in the program's language, if there is one. Only its root and last `maxSteps` steps are formatted. */
  expression(object: number, maxSteps = Infinity): string | undefined {
    const depth = this.depth(object);
    if (depth === Infinity) return undefined;
    return this.format(this.tree.roots[object]!, depth, this.lastFields(object, maxSteps)).expression;
  }

  /** Formats a path of `length` steps from a root. `fields` are its last steps, in reverse order. */
  format(root: number, length: number, fields: readonly number[]): FormattedPath {
    const { name, embedded } = this.snapshot.head.roots[root]!;
    if (length === 0) return { expression: name, evaluable: true };
    const steps = fields.map((field, index) => {
      const previous = fields[index + 1];
      const isOwnerEmbedded = previous === undefined ? embedded : this.snapshot.isEmbedded(previous);
      return this.syntax.step(this.snapshot, field, !isOwnerEmbedded);
    });
    const skipped = length > steps.length ? `.‹… ${countOf(length - steps.length, 'step')}›` : '';
    const before = steps.map((step) => step.before ?? '');
    const after = steps.map((step) => step.after).reverse();
    return {
      expression: before.join('') + this.operand(name) + skipped + after.join(''),
      evaluable: skipped === '' && !steps.some((step) => step.isDescriptive),
    };
  }

  /** The root's name, in parentheses if a step could not otherwise follow it. */
  operand(rootName: string): string {
    return this.syntax.plainOperand.test(rootName) ? rootName : `(${rootName})`;
  }

  /** The step that extends the shortest path to a field's owner through that field. */
  stepThrough(field: number): PathStep {
    const { snapshot, tree } = this;
    const owner = snapshot.owner(field);
    const isOwnerEmbedded =
      this.depth(owner) === 0
        ? snapshot.head.roots[tree.roots[owner]!]!.embedded
        : snapshot.isEmbedded(tree.fields[owner]!);
    return this.syntax.step(snapshot, field, !isOwnerEmbedded);
  }

  /** Up to `limit` of the last fields of the object's path, in reverse order. */
  lastFields(object: number, limit: number): number[] {
    const { depths, parents, fields } = this.tree;
    const steps: number[] = [];
    for (let node = object; depths[node]! > 0 && steps.length < limit; node = parents[node]!)
      steps.push(fields[node]!);
    return steps;
  }
}

export const pathsOf = perSnapshot((snapshot) => new ShortestPaths(snapshot));
