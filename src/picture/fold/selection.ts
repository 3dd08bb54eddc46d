import { drawnSharingOf } from '../../graph/analysis/sharing.ts';
import { nextRow, startOfRow } from '../../graph/snapshot/map-entries.ts';
import { NO_OBJECT, type Snapshot } from '../../graph/snapshot/snapshot.ts';
import { Chains, type Chain } from './chains.ts';
import { compactRows } from './compact-rows.ts';
import { HIDDEN_NAME } from './hidden.ts';
import { endRows } from './rows.ts';
import type { VisibleTree } from './visible-tree.ts';

/** A way of at most `whole` steps is drawn whole. Of a longer one the `last` steps are drawn, after a fold. */
export interface WayLength {
  whole: number;
  last: number;
}

/** How far a spread may go. */
export interface Reach {
  lines: number;
  /** It goes one more into the bulk of the value, from a box that is small enough to be drawn whole. */
  steps: number;
}

interface Visit {
  object: number;
  step: number;
  /** It counts as within reach, although it is a step too far. */
  isNear?: boolean;
}

/** In lines of text: a box's header with the room around it, and a fold. */
const BOX_LINES = 2;
const FOLD_LINES = 3;
const BULK = 0.1;
/** With this share of its lines left over, a spread goes a step further. */
const SPARE = 1 / 3;

/** The objects and rows that are drawn, and the moves that change them. budget.ts chooses the moves. */
export class Selection {
  readonly snapshot: Snapshot;
  /** Each drawn object, in the order chosen, with the first field of each of its drawn rows. */
  readonly rows = new Map<number, Set<number>>();
  readonly chains: Chains;
  /** About how many lines of text have been drawn, which is what the budget counts. */
  lines = 0;

  constructor(
    readonly outline: VisibleTree,
    /** Boxes show few rows, and chains only their ends. */
    readonly isCompact: boolean,
  ) {
    this.snapshot = outline.snapshot;
    this.chains = new Chains(outline);
  }

  /** `rows` are for an object that is not drawn yet. */
  draw(object: number, rows?: number[]): void {
    if (this.rows.has(object)) return;
    this.rows.set(object, new Set());
    this.lines += BOX_LINES - FOLD_LINES;
    for (const row of rows ?? this.usualRows(object)) this.drawField(object, row);
  }

  drawField(object: number, field: number): void {
    this.draw(object);
    const rows = this.rows.get(object)!;
    const row = startOfRow(this.snapshot, object, field);
    if (rows.has(row) || this.outline.hiddenFields?.[row] === HIDDEN_NAME) return;
    rows.add(row);
    this.lines +=
      1 + FOLD_LINES * this.fieldsOf(object, [row]).filter((at) => this.outline.isOnWay(at)).length;
  }

  usualRows(object: number): number[] {
    return this.isCompact ? compactRows(this.outline, object) : endRows(this.snapshot, object);
  }

  /** The references in these rows, or in all that are drawn, from the top. */
  fieldsOf(object: number, rows: Iterable<number> = this.rows.get(object)!): number[] {
    return [...rows]
      .sort((a, b) => a - b)
      .flatMap((row) => (nextRow(this.snapshot, object, row) > row + 1 ? [row, row + 1] : row))
      .filter((field) => this.outline.target(field) !== NO_OBJECT);
  }

  /** Draws on from `starts`: the nearest first, or in a brief picture what has most behind it. Of a chain, the ends. */
  spread(starts: number[], { lines, steps }: Reach): void {
    const weights = this.outline.subtrees.sizes;
    const limit = this.lines + lines;
    const bulk = starts.reduce((sum, start) => sum + weights[start]!, 0) * BULK;
    const seen = new Set(starts);
    const waiting: Visit[] = starts.map((object) => ({ object, step: 0 }));
    const beyond: Visit[] = [];
    while (waiting.length > 0 && this.lines < limit) {
      if (this.isCompact) waiting.sort((a, b) => weights[b.object]! - weights[a.object]!);
      const { object, step } = waiting.shift()!;
      this.draw(object);
      for (const visit of this.visitsFrom({ object, step }, steps, bulk)) {
        if (seen.has(visit.object)) continue;
        seen.add(visit.object);
        (visit.step > steps && !visit.isNear ? beyond : waiting).push(visit);
      }
    }
    if (steps === 0 || limit - this.lines < lines * SPARE) return;
    for (const { object } of beyond) if (this.lines < limit) this.draw(object);
  }

  private visitsFrom({ object, step }: Visit, lastStep: number, bulk: number): Visit[] {
    const { snapshot, outline, isCompact, chains } = this;
    const isWhole = this.rows.get(object)!.size === snapshot.endField(object) - snapshot.firstField(object);
    return this.fieldsOf(object).flatMap((field): Visit | [] => {
      const target = outline.target(field);
      if (!isCompact) return { object: target, step: step + 1 };
      const end = chains.discover(object, field)?.objects.at(-1);
      if (end !== undefined) {
        this.draw(end);
        return { object: end, step };
      }
      // A closure may reach all of its program, which is seldom what the value is about.
      if (chains.of(target) || snapshot.isCallable(target)) return [];
      const isBulk = outline.subtrees.sizes[target]! >= bulk;
      if (isBulk)
        return { object: target, step: step + 1, isNear: isWhole && lastStep > 0 && step === lastStep };
      // A shared object stands to the right of all its holders, however near the first of them is.
      return {
        object: target,
        step: Math.max(step + 1, drawnSharingOf(snapshot).isShared(target) ? lastStep : 0),
      };
    });
  }

  /** Draws `count` links of a chain from `object` on, and gives them. */
  drawLinks({ objects, period }: Chain, object: number, count: number): number[] {
    const start = objects.indexOf(object);
    const links = objects.slice(start, start + count * period);
    for (const link of links) this.draw(link);
    return links;
  }

  drawWayTo(object: number, { whole, last }: WayLength): void {
    const { parents, fields } = this.outline.tree;
    const way = [object];
    let top = object;
    for (; parents[top] !== NO_OBJECT && !this.rows.has(parents[top]!); top = parents[top]!)
      if (way.length <= whole + 1) way.push(parents[top]!);
    if (way.length > whole + 1) way.length = last + 1;
    for (const at of way) this.draw(at);
    for (const at of [...way, top])
      if (this.rows.has(parents[at]!)) this.drawField(parents[at]!, fields[at]!);
  }

  /** Takes an object out of the picture, with all that lies behind it. */
  shut(object: number): void {
    for (const drawn of this.rows.keys())
      if (this.outline.subtrees.contains(object, drawn)) this.rows.delete(drawn);
  }
}
