import { NULL_LITERALS } from '../../graph/languages/registry.ts';
import { nextRow, startOfRow } from '../../graph/snapshot/map-entries.ts';
import { NO_OBJECT } from '../../graph/snapshot/snapshot.ts';
import { HIDDEN_NAME, isCollectionItem } from './hidden.ts';
import { targetsOf } from './rows.ts';
import type { VisibleTree } from './visible-tree.ts';

/** A box with at most this many rows shows them all. */
const MAX_UNFOLDED_ROWS = 7;
/** How many of a collection's first and last items are shown. Objects get fewer, because each brings a box. */
const OBJECT_ITEMS = { first: 2, last: 1 };
const PRIMITIVE_ITEMS = { first: 5, last: 2 };
const MAX_REFERENCES = 3;
const MAX_VALUES = 3;
/** In an object with very many fields, only this many at each end are considered. */
const ROWS_CONSIDERED = 200;
/** A string up to this long may be the object's name, so it is preferred to a longer one. */
const NAME_LENGTH = 40;
const EMPTY_VALUES = new Set([...NULL_LITERALS, '""', "''"]);

/**
 * Chooses the rows that a box shows in the picture of a large value. A collection shows its first and last items. Any
 * other object shows the references with the largest subtrees, and its first non-empty values.
 */
export function compactRows(visibleTree: VisibleTree, object: number): number[] {
  const { snapshot, hiddenFields } = visibleTree;
  const [start, end] = [snapshot.firstField(object), snapshot.endField(object)];
  const rows: number[] = [];
  for (let row = start; row < end; row = nextRow(snapshot, object, row)) {
    if (row >= start + ROWS_CONSIDERED && row < end - ROWS_CONSIDERED)
      row = startOfRow(snapshot, object, end - ROWS_CONSIDERED);
    if (hiddenFields?.[row] !== HIDDEN_NAME) rows.push(row);
  }
  if (rows.length <= MAX_UNFOLDED_ROWS) return rows;

  const items = rows.filter((row) => isCollectionItem(snapshot, row));
  const named = rows.filter((row) => !isCollectionItem(snapshot, row));
  const references = named.filter((row) => scoreOf(visibleTree, row) > 0);
  references.sort((a, b) => scoreOf(visibleTree, b) - scoreOf(visibleTree, a));
  if (items.length > 0) {
    const holdsObjects = targetsOf(snapshot, object, items).some((target) => target !== NO_OBJECT);
    const { first, last } = holdsObjects ? OBJECT_ITEMS : PRIMITIVE_ITEMS;
    if (items.length > first + last + 1) items.splice(first, items.length - first - last);
    return [...items, ...references.slice(0, 2)];
  }
  const values = named.filter((row) => !EMPTY_VALUES.has(snapshot.value(row) ?? 'null'));
  const texts = values.filter((row) => /^["']/.test(snapshot.value(row)!));
  const text = texts.find((row) => snapshot.value(row)!.length <= NAME_LENGTH) ?? texts[0];
  const chosen = new Set([...references.slice(0, MAX_REFERENCES), ...values.slice(0, MAX_VALUES)]);
  if (text !== undefined) chosen.add(text);
  return chosen.size > 0 ? [...chosen] : rows.slice(0, MAX_VALUES);
}

/** Scores a reference by its subtree. An empty object scores zero, and a function or a non-tree edge very little. */
function scoreOf(visibleTree: VisibleTree, field: number): number {
  const { snapshot, subtrees } = visibleTree;
  const target = visibleTree.target(field);
  if (target === NO_OBJECT) return 0;
  if (snapshot.isCallable(target)) return 1;
  if (!visibleTree.isTreeEdge(field)) return 2;
  const fields = snapshot.endField(target) - snapshot.firstField(target) + snapshot.omitted(target);
  return fields > 0 ? 2 + subtrees.sizes[target]! + Math.log2(1 + fields) : 0;
}
