import { nextRow } from '../../graph/snapshot/map-entries.ts';
import { NO_OBJECT } from '../../graph/snapshot/snapshot.ts';
import type { Chain } from './chains.ts';
import { HIDDEN_NAME, isCollectionItem } from './hidden.ts';
import type { Selection } from './selection.ts';

/** The part index of an object that belongs to no part. */
export const NO_PART = -1;

/** A fold or a gap: a placeholder in the picture for objects or rows that are not drawn. */
export type Part =
  /** A fold is a box of its own. `object` is its first object. */
  | { kind: 'fold'; object: number; chain?: Chain }
  /** A gap is a row of `object`'s box that replaces `count` rows, starting at `field`. `runs` are their fields. */
  | { kind: 'gap'; object: number; field: number; count: number; runs: [start: number, end: number][] };

type Gap = Extract<Part, { kind: 'gap' }>;

/**
 * Assigns each undrawn object to exactly one part. Each undrawn run of a chain becomes a fold, and so does each
 * undrawn target of a drawn row or a root. Any other object joins the part that its spanning-tree path goes through.
 */
export class Partition {
  readonly parts: Part[] = [];
  /** The part of each object. It is NO_PART for an object that is drawn or unreachable. */
  readonly partOf: Int32Array;
  /** The folded objects at which an edge may end. */
  readonly entryPoints = new Set<number>();
  /** The part indices of each drawn object's gaps. */
  readonly gaps = new Map<number, number[]>();

  constructor(private readonly selection: Selection) {
    const { snapshot, visibleTree, rows, chains } = selection;
    const { order, parents, fields } = visibleTree.tree;
    const partOf = (this.partOf = new Int32Array(snapshot.size).fill(NO_PART));
    const targets = snapshot.head.roots.map(({ ref }) => snapshot.indexOf(ref));
    for (const object of rows.keys()) {
      for (const field of selection.referenceFields(object)) {
        if (!rows.has(snapshot.target(field))) chains.discover(object, field);
        targets.push(snapshot.target(field));
      }
    }
    const drawn = new Uint8Array(snapshot.size);
    for (const object of rows.keys()) drawn[object] = 1;
    for (const chain of chains.all) this.foldRuns(chain, drawn);
    for (const object of targets) {
      if (object === NO_OBJECT || drawn[object]) continue;
      this.entryPoints.add(object);
      if (partOf[object] === NO_PART) partOf[object] = this.parts.push({ kind: 'fold', object }) - 1;
    }
    for (const object of rows.keys()) {
      for (const gap of this.gapsOf(object)) {
        const part = this.parts.push(gap) - 1;
        this.gaps.set(object, [...(this.gaps.get(object) ?? []), part]);
        for (const [start, end] of gap.runs) {
          for (let field = start; field < end; field++) {
            const target = visibleTree.target(field);
            if (target === NO_OBJECT || fields[target] !== field || parents[target] !== object) continue;
            if (!drawn[target] && partOf[target] === NO_PART) partOf[target] = part;
          }
        }
      }
    }
    for (let index = 0; index < order.length; index++) {
      const object = order[index]!;
      if (!drawn[object] && partOf[object] === NO_PART) partOf[object] = partOf[parents[object]!]!;
    }
  }

  private foldRuns(chain: Chain, drawn: Uint8Array): void {
    let part = NO_PART;
    for (const object of chain.objects) {
      if (drawn[object] || this.partOf[object] !== NO_PART) {
        part = NO_PART;
        continue;
      }
      if (part === NO_PART) {
        part = this.parts.push({ kind: 'fold', object, chain }) - 1;
        this.entryPoints.add(object);
      }
      this.partOf[object] = part;
    }
  }

  /** Each run of undrawn collection items gets a gap in its place. All undrawn named rows share one gap. */
  private gapsOf(object: number): Gap[] {
    const { snapshot, visibleTree, rows } = this.selection;
    const drawn = [...rows.get(object)!].sort((a, b) => b - a);
    const gaps: Gap[] = [];
    let itemGap: Gap | undefined;
    let namedGap: Gap | undefined;
    const end = snapshot.endField(object);
    for (let row = snapshot.firstField(object), next; row < end; row = next) {
      next = nextRow(snapshot, object, row);
      if (row === drawn.at(-1)) {
        drawn.pop();
        itemGap = undefined;
      } else if (visibleTree.hiddenFields?.[row] !== HIDDEN_NAME) {
        const isItem = isCollectionItem(snapshot, row);
        let gap = isItem ? itemGap : namedGap;
        if (!gap) gaps.push((gap = { kind: 'gap', object, field: row, count: 0, runs: [] }));
        if (isItem) itemGap = gap;
        else namedGap = gap;
        gap.count++;
        const run = gap.runs.at(-1);
        if (run?.[1] === row) run[1] = next;
        else gap.runs.push([row, next]);
      }
    }
    return gaps;
  }
}
