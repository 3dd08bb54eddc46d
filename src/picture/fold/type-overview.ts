import { fieldLabel } from '../../graph/snapshot/labels.ts';
import { NO_OBJECT, type Snapshot } from '../../graph/snapshot/snapshot.ts';
import { typeLabelOf } from '../../graph/snapshot/type-labels.ts';
import { emptyHideList, type HideList } from './hidden.ts';
import type { TypeCount } from './view.ts';
import { visibleTreeOf } from './visible-tree.ts';

const MAX_TYPES = 24;
const MAX_FIELDS = 6;
/** An object used as a dictionary can have any number of field names. Those beyond this many are counted together. */
const MAX_NAMES = 200;
const OTHER_NAMES = '(other names)';
const KIND_LABELS: Partial<Record<string, string>> = {
  element: '[…]',
  key: 'keys',
  value: 'values',
  member: 'members',
  captured: 'captured',
};

/** The box index that represents all the types that have no box of their own. */
export const OTHER_TYPES = -1;

/** The references in one field, summed over all the objects of a type. */
interface TypeField {
  label: string;
  count: number;
  /** How many of the references point to each box, by the box's index. */
  targets: Map<number, number>;
}

export interface TypeBox extends TypeCount {
  /** The fields with the most references, in descending order. */
  fields: TypeField[];
  omittedFieldCount: number;
  /** The reference counts of the boxes that only the omitted fields point to. */
  omittedTargets: Map<number, number>;
}

export interface TypeOverview {
  /** The roots' types come first, and then the most common types. */
  boxes: TypeBox[];
  /** How many types have no box, and how many objects they have. */
  others: { types: number; objects: number };
  /** The box of each root that holds an object. */
  roots: { name: string; box: number }[];
}

/** Summarises a snapshot by type: how many objects each type has, and which fields point from one type to another. */
export function typeOverviewOf(snapshot: Snapshot, hidden: HideList = emptyHideList): TypeOverview {
  const { hiddenFields } = visibleTreeOf(snapshot, hidden);
  const roots = snapshot.head.roots.flatMap(({ name, ref }) => {
    const object = snapshot.indexOf(ref);
    return object === NO_OBJECT || hidden.types.includes(snapshot.type(object)) ? [] : { name, object };
  });
  const rootTypes = new Set(roots.map(({ object }) => typeLabelOf(snapshot, object)));
  const typeCounts = countTypes(snapshot, hidden).sort(
    (a, b) => Number(rootTypes.has(b.type)) - Number(rootTypes.has(a.type)) || b.count - a.count,
  );
  const rest = typeCounts.splice(MAX_TYPES);
  const boxByType = new Map(typeCounts.map(({ type }, index) => [type, index]));
  const boxesByObject = new Int8Array(snapshot.size).map(
    (_, object) => boxByType.get(typeLabelOf(snapshot, object)) ?? OTHER_TYPES,
  );
  const boxOf = (object: number): number => boxesByObject[object]!;

  const fields = typeCounts.map(() => new Map<string, TypeField>());
  for (let object = 0; object < snapshot.size; object++) {
    const box = boxOf(object);
    if (box === OTHER_TYPES) continue;
    const byLabel = fields[box]!;
    for (let field = snapshot.firstField(object), end = snapshot.endField(object); field < end; field++) {
      const target = snapshot.target(field);
      if (target === NO_OBJECT || hiddenFields?.[field]) continue;
      let label = KIND_LABELS[snapshot.kind(field)] ?? fieldLabel(snapshot, field);
      if (byLabel.size >= MAX_NAMES && !byLabel.has(label)) label = OTHER_NAMES;
      let typeField = byLabel.get(label);
      if (!typeField) byLabel.set(label, (typeField = { label, count: 0, targets: new Map() }));
      typeField.count++;
      typeField.targets.set(boxOf(target), (typeField.targets.get(boxOf(target)) ?? 0) + 1);
    }
  }
  return {
    boxes: typeCounts.map((type, index) => {
      const shown = [...fields[index]!.values()].sort((a, b) => b.count - a.count);
      const omitted = shown.splice(MAX_FIELDS);
      const omittedTargets = new Map<number, number>();
      for (const [box, count] of omitted.flatMap(({ targets }) => [...targets]))
        if (!shown.some(({ targets }) => targets.has(box)))
          omittedTargets.set(box, (omittedTargets.get(box) ?? 0) + count);
      return { ...type, fields: shown, omittedFieldCount: omitted.length, omittedTargets };
    }),
    others: { types: rest.length, objects: rest.reduce((sum, { count }) => sum + count, 0) },
    roots: roots.map(({ name, object }) => ({ name, box: boxOf(object) })),
  };
}

function countTypes(snapshot: Snapshot, hidden: HideList): TypeCount[] {
  const counts = new Map<string, number>();
  for (let object = 0; object < snapshot.size; object++) {
    if (hidden.types.includes(snapshot.type(object))) continue;
    const type = typeLabelOf(snapshot, object);
    counts.set(type, (counts.get(type) ?? 0) + 1);
  }
  return Array.from(counts, ([type, count]) => ({ type, count }));
}
