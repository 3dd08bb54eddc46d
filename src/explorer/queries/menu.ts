/** What a context menu can offer for a box or a row. */
import { pathsOf } from '../../graph/analysis/paths.ts';
import { languageOf } from '../../graph/languages/registry.ts';
import { NO_OBJECT, type Snapshot } from '../../graph/snapshot/snapshot.ts';

/** Each is the end of a command's name. */
export const MENU_CHOICES = [
  'copyPath',
  'addToWatch',
  'focus',
  'follow',
  'stopFollowing',
  'goToSource',
] as const;

export type MenuChoice = (typeof MENU_CHOICES)[number];

/** A field's path leads through that field, which is not always the shortest path to what it holds. */
export type MenuTarget =
  | { kind: 'object'; id: number }
  /** Of the two objects, a `field` stands for its target, and a `referrer` for its owner. */
  | { kind: 'field' | 'referrer'; id: number; offset: number }
  | { kind: 'root'; name: string };

export interface MenuInfo {
  path?: string;
  /** A debugger can evaluate the path. */
  watchable: boolean;
  object?: { id: number; type: string; hasSource: boolean };
}

const MOST_STEPS_WATCHED = 1000;

export function menuFacts(snapshot: Snapshot, subject: MenuTarget): MenuInfo {
  if (subject.kind === 'root') {
    const root = snapshot.head.roots.find(({ name }) => name === subject.name);
    const path = root?.weak ? undefined : root?.name;
    const facts = menuFacts(snapshot, { kind: 'object', id: root?.ref ?? 0 });
    return path === undefined ? facts : { ...facts, path, watchable: isExpression(path) };
  }
  const object = snapshot.indexOf(subject.id);
  if (object === NO_OBJECT) return { watchable: false };
  if (subject.kind === 'object') return { ...pathTo(snapshot, object), object: factsOf(snapshot, object) };
  const field = snapshot.firstField(object) + subject.offset;
  // A field that was removed is listed after the others.
  if (field >= snapshot.endField(object)) return { watchable: false };
  return {
    ...pathTo(snapshot, object, field),
    object: factsOf(snapshot, subject.kind === 'field' ? snapshot.target(field) : object),
  };
}

function pathTo(snapshot: Snapshot, object: number, onThrough?: number): Omit<MenuInfo, 'object'> {
  const paths = pathsOf(snapshot);
  if (paths.depth(object) === Infinity) return { watchable: false };
  const root = paths.tree.roots[object]!;
  const fields = (onThrough === undefined ? [] : [onThrough]).concat(paths.lastFields(object, Infinity));
  const { expression, evaluable } = paths.format(root, fields.length, fields);
  const watchable =
    evaluable && fields.length <= MOST_STEPS_WATCHED && isExpression(snapshot.head.roots[root]!.name);
  return { path: expression, watchable };
}

/** A root that was a clicked row may have a step that is only described. */
const isExpression = (rootName: string): boolean => !rootName.includes('‹');

function factsOf(snapshot: Snapshot, object: number): MenuInfo['object'] {
  if (object === NO_OBJECT) return undefined;
  const type = snapshot.type(object);
  const canFindSource = languageOf(snapshot).canFindSource?.(type) ?? false;
  return { id: snapshot.id(object), type, hasSource: canFindSource && snapshot.isCallable(object) };
}
