import type { HideList } from './hidden.ts';

/** One fold or unfold by the user. It names objects by serial number, so it still applies at a later pause. */
export type FoldAction =
  /** Draws an object and what it refers to. */
  | { kind: 'box'; id: number }
  /** Draws an object and the path to it. */
  | { kind: 'path'; id: number }
  /** Collapses an object and its subtree into one fold. */
  | { kind: 'collapse'; id: number }
  /** Draws more of an object's rows, starting with the field at `offset`. */
  | { kind: 'rows'; id: number; offset: number };

export function formatFoldAction(action: FoldAction): string {
  return `${action.kind}_${action.id}${action.kind === 'rows' ? `_${action.offset}` : ''}`;
}

export function parseFoldAction(key: string): FoldAction | undefined {
  const [, kind, id, offset] = /^(box|path|collapse|rows)_(\d+)(?:_(\d+))?$/.exec(key) ?? [];
  if (kind === 'rows') return { kind, id: Number(id), offset: Number(offset ?? 0) };
  return kind === 'box' || kind === 'path' || kind === 'collapse' ? { kind, id: Number(id) } : undefined;
}

/** The user's changes to the picture. The state is immutable plain data, and is valid for any pause of the run. */
export interface FoldState {
  /** The formatted `FoldAction`s, oldest first. */
  readonly actions: readonly string[];
  /** The serial number of the object to draw the picture around, instead of the roots. */
  readonly focus?: number;
  readonly hidden?: HideList;
  /** The previous picture was drawn in full, so it should not fold up just because the value has grown a little. */
  readonly wasDrawnInFull?: boolean;
}

export const initialFoldState: FoldState = { actions: [] };

/** Applies the action with this key. Unfolding a collapsed object undoes the collapse, which restores its boxes. */
export function unfold(folds: FoldState, key: string): FoldState {
  const action = parseFoldAction(key);
  if (!action) return folds;
  const collapseKey = formatFoldAction({ kind: 'collapse', id: action.id });
  const collapseIndex = action.kind === 'box' ? folds.actions.lastIndexOf(collapseKey) : -1;
  if (collapseIndex < 0) return { ...folds, actions: [...folds.actions, key] };
  const actions = folds.actions.filter((_, index) => index !== collapseIndex);
  return { ...folds, actions: [...actions, formatFoldAction({ kind: 'path', id: action.id })] };
}

export function collapse(folds: FoldState, id: number): FoldState {
  return unfold(folds, formatFoldAction({ kind: 'collapse', id }));
}
