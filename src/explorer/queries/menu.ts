/** Works out what the context menu of a box or a row can offer. */
import { pathsOf } from '../../graph/analysis/paths.ts';
import { languageOf } from '../../graph/languages/registry.ts';
import { NO_OBJECT, type Snapshot } from '../../graph/snapshot/snapshot.ts';

/** Each choice is the last part of a VS Code command's id. */
export const MENU_CHOICES = [
  'copyPath',
  'addToWatch',
  'focus',
  'follow',
  'stopFollowing',
  'goToSource',
] as const;

export type MenuChoice = (typeof MENU_CHOICES)[number];

/** What was right-clicked. A field's path goes through that field, even if its target has a shorter path. */
export type MenuTarget =
  | { kind: 'object'; id: number }
  /** The field at `offset` in object `id`. The menu acts on a `field`'s target, and on a `referrer`'s owner. */
  | { kind: 'field' | 'referrer'; id: number; offset: number }
  | { kind: 'root'; name: string };

export interface MenuInfo {
  path?: string;
  /** A debugger can evaluate the path, so it can be added to Watch. */
  watchable: boolean;
  object?: { id: number; type: string; hasSource: boolean };
}

const MAX_WATCH_STEPS = 1000;

export function menuInfoOf(snapshot: Snapshot, target: MenuTarget): MenuInfo {
  if (target.kind === 'root') {
    const root = snapshot.head.roots.find(({ name }) => name === target.name);
    const path = root?.weak ? undefined : root?.name;
    const info = menuInfoOf(snapshot, { kind: 'object', id: root?.ref ?? 0 });
    return path === undefined ? info : { ...info, path, watchable: isExpression(path) };
  }
  const object = snapshot.indexOf(target.id);
  if (object === NO_OBJECT) return { watchable: false };
  if (target.kind === 'object')
    return { ...pathTo(snapshot, object), object: objectInfoOf(snapshot, object) };
  const field = snapshot.firstField(object) + target.offset;
  // Offsets past the last field belong to removed fields, which have no path.
  if (field >= snapshot.endField(object)) return { watchable: false };
  return {
    ...pathTo(snapshot, object, field),
    object: objectInfoOf(snapshot, target.kind === 'field' ? snapshot.target(field) : object),
  };
}

function pathTo(snapshot: Snapshot, object: number, lastField?: number): Omit<MenuInfo, 'object'> {
  const paths = pathsOf(snapshot);
  if (paths.depth(object) === Infinity) return { watchable: false };
  const root = paths.tree.roots[object]!;
  const fields = (lastField === undefined ? [] : [lastField]).concat(paths.lastFields(object, Infinity));
  const { expression, evaluable } = paths.format(root, fields.length, fields);
  const watchable =
    evaluable && fields.length <= MAX_WATCH_STEPS && isExpression(snapshot.head.roots[root]!.name);
  return { path: expression, watchable };
}

/** A root taken from a Variables row may include a step with no source syntax, which is written as `‹…›`. */
const isExpression = (rootName: string): boolean => !rootName.includes('‹');

function objectInfoOf(snapshot: Snapshot, object: number): MenuInfo['object'] {
  if (object === NO_OBJECT) return undefined;
  const type = snapshot.type(object);
  const canFindSource = languageOf(snapshot).canFindSource?.(type) ?? false;
  return { id: snapshot.id(object), type, hasSource: canFindSource && snapshot.isCallable(object) };
}
