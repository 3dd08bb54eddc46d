import type { Highlight } from '../../picture/fold/view.ts';
import type { ResultRow } from '../protocol/rows.ts';
import type { PauseModel } from '../table/pause-model.ts';

/** A lazy list of result rows. A row is built only when the view scrolls to it. */
export interface RowList {
  length: number;
  row(index: number): ResultRow;
}

/** The result of a query: the rows that the inspector lists, and the objects that the picture highlights. */
export interface QueryResult {
  summary: string;
  caveat?: string;
  /** The query found nothing. That is conclusive only if `unexplored` is empty. */
  foundNothing?: boolean;
  /** The objects that could affect the result but were not fully read, nearest to a root first. */
  unexplored?: Uint32Array;
  /** Gives the reason for listing an object in `unexplored` when this pause did read all of it. */
  whyUnexplored?: (object: number) => string;
  rows?: RowList;
  highlight?: Highlight;
  /** The highlight to show when the user clicks the heading of this group. */
  highlightOfGroup?(group: number): Highlight | undefined;
  /** The full text of a `path` row. */
  path?(index: number): string | undefined;
}

export function fixedRows(rows: readonly ResultRow[]): RowList {
  return { length: rows.length, row: (index) => rows[index]! };
}

export function objectRows(pauseModel: PauseModel, objects: ArrayLike<number>): RowList {
  return {
    length: objects.length,
    row: (index) => ({ kind: 'object', object: pauseModel.row(objects[index]!) }),
  };
}

/** Puts a heading with a count above the rows. An empty list gets no heading. */
export function withHeading(
  text: string,
  rows: RowList,
  { count = rows.length, group }: { count?: number; group?: number } = {},
): RowList {
  if (rows.length === 0) return rows;
  return {
    length: 1 + rows.length,
    row: (index) => (index === 0 ? { kind: 'heading', text, count, group } : rows.row(index - 1)),
  };
}

export function concatRows(lists: readonly RowList[]): RowList {
  return concatRowsLazily(lists.length, (index) => lists[index]!);
}

/** Stores only each list's start, because there may be half a million lists. A binary search finds a row's list. */
export function concatRowsLazily(count: number, listAt: (index: number) => RowList): RowList {
  const starts = new Uint32Array(count + 1);
  for (let index = 0; index < count; index++) starts[index + 1] = starts[index]! + listAt(index).length;
  return {
    length: starts[count]!,
    row(index) {
      let low = 0;
      for (let high = count - 1; low < high;) {
        const middle = (low + high) >>> 1;
        if (starts[middle + 1]! <= index) low = middle + 1;
        else high = middle;
      }
      return listAt(low).row(index - starts[low]!);
    },
  };
}
