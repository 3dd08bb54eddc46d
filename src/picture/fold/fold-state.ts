import type { Hidden } from './hidden.ts';

/** One thing that the user did to the picture. It names objects by id, so it means the same in a later capture. */
export type FoldAction =
  /** An object and what lies behind it. */
  | { kind: 'box'; id: number }
  /** An object and the way to it. */
  | { kind: 'way'; id: number }
  /** The reverse: an object and what lies behind it become one fold. */
  | { kind: 'shut'; id: number }
  /** An object's rows, from its field at `offset` on. */
  | { kind: 'rows'; id: number; offset: number };

export function formatFoldAction(opening: FoldAction): string {
  return `${opening.kind}_${opening.id}${opening.kind === 'rows' ? `_${opening.offset}` : ''}`;
}

export function parseFoldAction(key: string): FoldAction | undefined {
  const [, kind, id, offset] = /^(box|way|shut|rows)_(\d+)(?:_(\d+))?$/.exec(key) ?? [];
  if (kind === 'rows') return { kind, id: Number(id), offset: Number(offset ?? 0) };
  return kind === 'box' || kind === 'way' || kind === 'shut' ? { kind, id: Number(id) } : undefined;
}

/** What the user has made of the picture. It is plain data, never changes, and suits any capture of the same run. */
export interface FoldState {
  /** What was opened and shut, oldest first. */
  readonly opened: readonly string[];
  /** The id of the object around which the picture is drawn, in place of the roots. */
  readonly focus?: number;
  readonly hidden?: Hidden;
  /** The picture before was of a small value, and should not fold up because that has grown a little. */
  readonly wasWhole?: boolean;
}

export const initialFoldState: FoldState = { opened: [] };

/** Opens the cut with this key. A fold that the user shut opens as it was. */
export function unfold(folds: FoldState, key: string): FoldState {
  const opening = parseFoldAction(key);
  if (!opening) return folds;
  const shut =
    opening.kind === 'box'
      ? folds.opened.lastIndexOf(formatFoldAction({ kind: 'shut', id: opening.id }))
      : -1;
  if (shut < 0) return { ...folds, opened: [...folds.opened, key] };
  const opened = folds.opened.filter((_, index) => index !== shut);
  return { ...folds, opened: [...opened, formatFoldAction({ kind: 'way', id: opening.id })] };
}

/** Folds an object and all that lies behind it. */
export function collapse(folds: FoldState, id: number): FoldState {
  return unfold(folds, formatFoldAction({ kind: 'shut', id }));
}
