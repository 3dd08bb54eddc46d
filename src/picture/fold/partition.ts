import { nextRow } from '../../graph/snapshot/map-entries.ts';
import { NO_OBJECT } from '../../graph/snapshot/snapshot.ts';
import type { Chain } from './chains.ts';
import { HIDDEN_NAME, isSlot } from './hidden.ts';
import type { Selection } from './selection.ts';

/** In place of a part's index. */
export const NO_PART = -1;

/** Something that stands in the picture for what is not drawn. */
export type Part =
  /** A box of its own. `object` is the first in it. */
  | { kind: 'fold'; object: number; chain?: Chain }
  /** A row of `object`'s box, which stands for `count` rows from `field` on. */
  | { kind: 'gap'; object: number; field: number; count: number; runs: [start: number, end: number][] };

type Gap = Extract<Part, { kind: 'gap' }>;

/**
 * Puts each object that is not drawn in one part. A run of a chain is a fold, and so is whatever a drawn row or a root
 * leads to. Any other object goes with the field on the shortest way to it.
 */
export class Partition {
  readonly parts: Part[] = [];
  /** By object. NO_PART for one that is drawn, or that no way reaches. */
  readonly homes: Int32Array;
  /** The objects of folds at which arrows may arrive. */
  readonly entries = new Set<number>();
  /** The indices of each drawn object's gaps. */
  readonly gaps = new Map<number, number[]>();

  constructor(private readonly selection: Selection) {
    const { snapshot, outline, rows, chains } = selection;
    const { order, parents, fields } = outline.tree;
    const homes = (this.homes = new Int32Array(snapshot.size).fill(NO_PART));
    const targets = snapshot.head.roots.map(({ ref }) => snapshot.indexOf(ref));
    for (const object of rows.keys()) {
      for (const field of selection.fieldsOf(object)) {
        if (!rows.has(snapshot.target(field))) chains.discover(object, field);
        targets.push(snapshot.target(field));
      }
    }
    const drawn = new Uint8Array(snapshot.size);
    for (const object of rows.keys()) drawn[object] = 1;
    for (const chain of chains.all) this.foldRuns(chain, drawn);
    for (const object of targets) {
      if (object === NO_OBJECT || drawn[object]) continue;
      this.entries.add(object);
      if (homes[object] === NO_PART) homes[object] = this.parts.push({ kind: 'fold', object }) - 1;
    }
    for (const object of rows.keys()) {
      for (const gap of this.gapsOf(object)) {
        const part = this.parts.push(gap) - 1;
        this.gaps.set(object, [...(this.gaps.get(object) ?? []), part]);
        for (const [start, end] of gap.runs) {
          for (let field = start; field < end; field++) {
            const target = outline.target(field);
            if (target === NO_OBJECT || fields[target] !== field || parents[target] !== object) continue;
            if (!drawn[target] && homes[target] === NO_PART) homes[target] = part;
          }
        }
      }
    }
    for (let index = 0; index < order.length; index++) {
      const object = order[index]!;
      if (!drawn[object] && homes[object] === NO_PART) homes[object] = homes[parents[object]!]!;
    }
  }

  private foldRuns(chain: Chain, drawn: Uint8Array): void {
    let part = NO_PART;
    for (const object of chain.objects) {
      if (drawn[object] || this.homes[object] !== NO_PART) {
        part = NO_PART;
        continue;
      }
      if (part === NO_PART) {
        part = this.parts.push({ kind: 'fold', object, chain }) - 1;
        this.entries.add(object);
      }
      this.homes[object] = part;
    }
  }

  /** Each run of slots has a gap in its place. All the named rows have one, which goes last. */
  private gapsOf(object: number): Gap[] {
    const { snapshot, outline, rows } = this.selection;
    const drawn = [...rows.get(object)!].sort((a, b) => b - a);
    const gaps: Gap[] = [];
    let slots: Gap | undefined;
    let named: Gap | undefined;
    for (
      let row = snapshot.firstField(object), next, end = snapshot.endField(object);
      row < end;
      row = next
    ) {
      next = nextRow(snapshot, object, row);
      if (row === drawn.at(-1)) {
        drawn.pop();
        slots = undefined;
      } else if (outline.hiddenFields?.[row] !== HIDDEN_NAME) {
        const inPlace = isSlot(snapshot, row);
        let gap = inPlace ? slots : named;
        if (!gap) gaps.push((gap = { kind: 'gap', object, field: row, count: 0, runs: [] }));
        if (inPlace) slots = gap;
        else named = gap;
        gap.count++;
        const run = gap.runs.at(-1);
        if (run?.[1] === row) run[1] = next;
        else gap.runs.push([row, next]);
      }
    }
    return gaps;
  }
}
