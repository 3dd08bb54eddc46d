import type { Highlight } from '../../picture/fold/view.ts';
import type { ResultRow } from '../protocol/rows.ts';
import type { PauseModel } from '../table/pause-model.ts';

/** A run of an answer's rows. Each is made only when it is shown. */
export interface Section {
  length: number;
  row(index: number): ResultRow;
}

/** A question's answer, as the inspector lists it and the picture lights it. */
export interface QueryResult {
  summary: string;
  caveat?: string;
  /** The answer is "none", which is only as true as `unexplored` is empty. */
  isNegative?: boolean;
  /** The objects that bear on this answer and could not be looked into, nearest first. */
  unexplored?: Uint32Array;
  /** The reason for one of those that was read whole at this pause. */
  whyUnexplored?: (object: number) => string;
  rows?: Section;
  lit?: Highlight;
  /** What a heading with this `group` lights. */
  litAlone?(group: number): Highlight | undefined;
  /** The whole of a path row's path. */
  path?(index: number): string | undefined;
}

export function listed(rows: readonly ResultRow[]): Section {
  return { length: rows.length, row: (index) => rows[index]! };
}

export function objectRows(pauseModel: PauseModel, objects: ArrayLike<number>): Section {
  return {
    length: objects.length,
    row: (index) => ({ kind: 'object', object: pauseModel.row(objects[index]!) }),
  };
}

/** The rows under a heading that counts them, or nothing if there are none. */
export function titled(
  text: string,
  rows: Section,
  { count = rows.length, group }: { count?: number; group?: number } = {},
): Section {
  if (rows.length === 0) return rows;
  return {
    length: 1 + rows.length,
    row: (index) => (index === 0 ? { kind: 'heading', text, count, group } : rows.row(index - 1)),
  };
}

export function joined(sections: readonly Section[]): Section {
  return joinedLazily(sections.length, (index) => sections[index]!);
}

/** Keeps only where each section starts, since there may be half a million. */
export function joinedLazily(count: number, sectionAt: (index: number) => Section): Section {
  const starts = new Uint32Array(count + 1);
  for (let index = 0; index < count; index++) starts[index + 1] = starts[index]! + sectionAt(index).length;
  return {
    length: starts[count]!,
    row(index) {
      let low = 0;
      for (let high = count - 1; low < high;) {
        const middle = (low + high) >>> 1;
        if (starts[middle + 1]! <= index) low = middle + 1;
        else high = middle;
      }
      return sectionAt(low).row(index - starts[low]!);
    },
  };
}
