import { NULL_LITERALS } from '../../graph/languages/registry.ts';
import { nextRow, startOfRow } from '../../graph/snapshot/map-entries.ts';
import { NO_OBJECT } from '../../graph/snapshot/snapshot.ts';
import { HIDDEN_NAME, isSlot } from './hidden.ts';
import { targetsOf } from './rows.ts';
import type { VisibleTree } from './visible-tree.ts';

/** A box with no more rows than this shows them all. */
const WHOLE = 7;
/** A slot that leads to an object brings a box with it, so fewer of those are shown. */
const SLOTS_OF_OBJECTS = { first: 2, last: 1 };
const SLOTS_OF_VALUES = { first: 5, last: 2 };
const MOST_REFERENCES = 3;
const MOST_VALUES = 3;
/** Of an object with very many names, only this many at each end are weighed. */
const WEIGHED = 200;
/** A text no longer than this may well be the object's name. */
const NAME_LENGTH = 40;
const EMPTY_VALUES = new Set([...NULL_LITERALS, '""', "''"]);

/**
 * The rows that a box shows in the picture of a large value: a collection's first and last slots, or else the
 * references with the most behind them and the first values that say something.
 */
export function compactRows(outline: VisibleTree, object: number): number[] {
  const { snapshot, hiddenFields } = outline;
  const [start, end] = [snapshot.firstField(object), snapshot.endField(object)];
  const rows: number[] = [];
  for (let row = start; row < end; row = nextRow(snapshot, object, row)) {
    if (row >= start + WEIGHED && row < end - WEIGHED) row = startOfRow(snapshot, object, end - WEIGHED);
    if (hiddenFields?.[row] !== HIDDEN_NAME) rows.push(row);
  }
  if (rows.length <= WHOLE) return rows;

  const slots = rows.filter((row) => isSlot(snapshot, row));
  const named = rows.filter((row) => !isSlot(snapshot, row));
  const references = named.filter((row) => worthOf(outline, row) > 0);
  references.sort((a, b) => worthOf(outline, b) - worthOf(outline, a));
  if (slots.length > 0) {
    const holdsObjects = targetsOf(snapshot, object, slots).some((target) => target !== NO_OBJECT);
    const { first, last } = holdsObjects ? SLOTS_OF_OBJECTS : SLOTS_OF_VALUES;
    if (slots.length > first + last + 1) slots.splice(first, slots.length - first - last);
    return [...slots, ...references.slice(0, 2)];
  }
  const values = named.filter((row) => !EMPTY_VALUES.has(snapshot.value(row) ?? 'null'));
  const texts = values.filter((row) => /^["']/.test(snapshot.value(row)!));
  const text = texts.find((row) => snapshot.value(row)!.length <= NAME_LENGTH) ?? texts[0];
  const chosen = new Set([...references.slice(0, MOST_REFERENCES), ...values.slice(0, MOST_VALUES)]);
  if (text !== undefined) chosen.add(text);
  return chosen.size > 0 ? [...chosen] : rows.slice(0, MOST_VALUES);
}

/** What lies behind a reference. An empty object is worth nothing, and code, or a second way to an object, little. */
function worthOf(outline: VisibleTree, field: number): number {
  const { snapshot, subtrees } = outline;
  const target = outline.target(field);
  if (target === NO_OBJECT) return 0;
  if (snapshot.isCallable(target)) return 1;
  if (!outline.isOnWay(field)) return 2;
  const fields = snapshot.endField(target) - snapshot.firstField(target) + snapshot.omitted(target);
  return fields > 0 ? 2 + subtrees.sizes[target]! + Math.log2(1 + fields) : 0;
}
