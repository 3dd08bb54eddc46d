import { drawnSharingOf } from '../../graph/analysis/sharing.ts';
import { nextRow, startOfRow } from '../../graph/snapshot/map-entries.ts';
import { NO_OBJECT, type Snapshot } from '../../graph/snapshot/snapshot.ts';
import { Chains, type Chain } from './chains.ts';
import { compactRows } from './compact-rows.ts';
import { HIDDEN_NAME } from './hidden.ts';
import { firstAndLastRows } from './rows.ts';
import type { VisibleTree } from './visible-tree.ts';

/** A path of at most `maxSteps` is drawn in full. Of a longer path only the `lastSteps` are drawn, after a fold. */
export interface PathLimit {
  maxSteps: number;
  lastSteps: number;
}

/** Limits how much one call of `expand` draws. */
export interface ExpansionLimit {
  lines: number;
  /** How many references deep to go. A large subtree gets one more level if its parent's box shows all its rows. */
  depth: number;
}

interface Visit {
  object: number;
  level: number;
  /** The object is one level beyond the depth limit, but is drawn as if it were within it. */
  isExempt?: boolean;
}

/** The cost, in lines of text, of a box's header with its margins, and of a fold. */
const BOX_LINES = 2;
const FOLD_LINES = 3;
/** A subtree is large if it holds this share of all the objects below the starting points. */
const LARGE_SUBTREE_SHARE = 0.1;
/** An expansion that has this share of its lines left over draws one more level. */
const SPARE_SHARE = 1 / 3;

/** The set of objects and rows to draw, with the operations that change it. budget.ts decides which to apply. */
export class Selection {
  readonly snapshot: Snapshot;
  /** Maps each drawn object, in the order chosen, to its drawn rows. A row is identified by its first field. */
  readonly rows = new Map<number, Set<number>>();
  readonly chains: Chains;
  /** An estimate of the lines of text drawn so far, which is the unit of the drawing budget. */
  lines = 0;

  constructor(
    readonly visibleTree: VisibleTree,
    /** In a compact picture, boxes show few rows and chains show only their ends. */
    readonly isCompact: boolean,
  ) {
    this.snapshot = visibleTree.snapshot;
    this.chains = new Chains(visibleTree);
  }

  isDrawn(object: number): boolean {
    return this.rows.has(object);
  }

  /** Draws an object with these rows, or with its default rows. Does nothing if the object is already drawn. */
  draw(object: number, rows?: number[]): void {
    if (this.isDrawn(object)) return;
    this.rows.set(object, new Set());
    // The object's fold was already paid for by the row that refers to it.
    this.lines += BOX_LINES - FOLD_LINES;
    for (const row of rows ?? this.defaultRows(object)) this.drawField(object, row);
  }

  drawField(object: number, field: number): void {
    this.draw(object);
    const rows = this.rows.get(object)!;
    const row = startOfRow(this.snapshot, object, field);
    if (rows.has(row) || this.visibleTree.hiddenFields?.[row] === HIDDEN_NAME) return;
    rows.add(row);
    const treeEdges = this.referenceFields(object, [row]).filter((edge) => this.visibleTree.isTreeEdge(edge));
    this.lines += 1 + FOLD_LINES * treeEdges.length;
  }

  defaultRows(object: number): number[] {
    return this.isCompact ? compactRows(this.visibleTree, object) : firstAndLastRows(this.snapshot, object);
  }

  /** Returns the fields that hold a reference in the given rows, or in all drawn rows, from top to bottom. */
  referenceFields(object: number, rows: Iterable<number> = this.rows.get(object)!): number[] {
    return [...rows]
      .sort((a, b) => a - b)
      .flatMap((row) => (nextRow(this.snapshot, object, row) > row + 1 ? [row, row + 1] : row))
      .filter((field) => this.visibleTree.target(field) !== NO_OBJECT);
  }

  /**
   * Draws outwards from `starts`, breadth-first. A compact picture takes the largest subtrees first, and jumps to the
   * last link of any chain that it meets.
   */
  expand(starts: number[], { lines, depth }: ExpansionLimit): void {
    const sizes = this.visibleTree.subtrees.sizes;
    const limit = this.lines + lines;
    const largeSize = starts.reduce((sum, start) => sum + sizes[start]!, 0) * LARGE_SUBTREE_SHARE;
    const seen = new Set(starts);
    const queue: Visit[] = starts.map((object) => ({ object, level: 0 }));
    const nextLevel: Visit[] = [];
    while (queue.length > 0 && this.lines < limit) {
      if (this.isCompact) queue.sort((a, b) => sizes[b.object]! - sizes[a.object]!);
      const { object, level } = queue.shift()!;
      this.draw(object);
      for (const visit of this.visitsFrom({ object, level }, depth, largeSize)) {
        if (seen.has(visit.object)) continue;
        seen.add(visit.object);
        (visit.level > depth && !visit.isExempt ? nextLevel : queue).push(visit);
      }
    }
    if (depth === 0 || limit - this.lines < lines * SPARE_SHARE) return;
    for (const { object } of nextLevel) if (this.lines < limit) this.draw(object);
  }

  private visitsFrom({ object, level }: Visit, maxLevel: number, largeSize: number): Visit[] {
    const { snapshot, visibleTree, isCompact, chains } = this;
    const showsAllRows =
      this.rows.get(object)!.size === snapshot.endField(object) - snapshot.firstField(object);
    const isExempt = showsAllRows && maxLevel > 0 && level === maxLevel;
    return this.referenceFields(object).flatMap((field): Visit | [] => {
      const target = visibleTree.target(field);
      if (!isCompact) return { object: target, level: level + 1 };
      const end = chains.discover(object, field)?.objects.at(-1);
      if (end !== undefined) {
        this.draw(end);
        return { object: end, level };
      }
      // Functions are not expanded, because a closure may reach the whole program, which is seldom of interest.
      if (chains.chainOf(target) || snapshot.isCallable(target)) return [];
      if (visibleTree.subtrees.sizes[target]! >= largeSize)
        return { object: target, level: level + 1, isExempt };
      // A shared object is laid out to the right of all its referrers, so it counts as being at the depth limit.
      const minLevel = drawnSharingOf(snapshot).isShared(target) ? maxLevel : 0;
      return { object: target, level: Math.max(level + 1, minLevel) };
    });
  }

  /** Draws `count` links of a chain, starting at `object`. */
  drawLinks({ objects, period }: Chain, object: number, count: number): void {
    const start = objects.indexOf(object);
    for (const link of objects.slice(start, start + count * period)) this.draw(link);
  }

  /** Draws an object and its tree path, up to the nearest ancestor that is already drawn. */
  drawPathTo(object: number, { maxSteps, lastSteps }: PathLimit): void {
    const { parents, fields } = this.visibleTree.tree;
    const path = [object];
    let ancestor = object;
    while (parents[ancestor] !== NO_OBJECT && !this.isDrawn(parents[ancestor]!)) {
      ancestor = parents[ancestor]!;
      if (path.length <= maxSteps + 1) path.push(ancestor);
    }
    if (path.length > maxSteps + 1) path.length = lastSteps + 1;
    for (const node of path) this.draw(node);
    for (const node of [...path, ancestor])
      if (this.isDrawn(parents[node]!)) this.drawField(parents[node]!, fields[node]!);
  }

  /** Removes an object and its whole subtree from the picture. */
  collapse(object: number): void {
    for (const drawn of this.rows.keys())
      if (this.visibleTree.subtrees.contains(object, drawn)) this.rows.delete(drawn);
  }
}
