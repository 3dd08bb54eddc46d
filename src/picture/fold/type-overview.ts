import { fieldLabel } from '../../graph/snapshot/labels.ts';
import { NO_OBJECT, type Snapshot } from '../../graph/snapshot/snapshot.ts';
import { typeLabelOf } from '../../graph/snapshot/type-labels.ts';
import { nothingHidden, type Hidden } from './hidden.ts';
import type { TypeCount } from './view.ts';
import { visibleTreeOf } from './visible-tree.ts';

const MOST_TYPES = 24;
const MOST_FIELDS = 6;
/** An object that serves as a dictionary has names without end. Past this many, a type's names are taken as one. */
const MOST_NAMES = 200;
const OTHER_NAMES = '(other names)';
const KIND_LABELS: Partial<Record<string, string>> = {
  element: '[…]',
  key: 'keys',
  value: 'values',
  member: 'members',
  captured: 'captured',
};

/** In place of a box's index: any of the types that have none. */
export const OTHER_TYPES = -1;

/** The references that all objects of a type have in one field. */
export interface TypeField {
  label: string;
  count: number;
  /** How many of them lead to each box, by its index. */
  targets: Map<number, number>;
}

export interface TypeBox extends TypeCount {
  /** The most used first. */
  fields: TypeField[];
  /** How many more there are. */
  cutFields: number;
  /** The boxes that only those lead to. */
  cutTargets: Map<number, number>;
}

export interface TypeOverview {
  /** The roots' types, and then the most common. */
  boxes: TypeBox[];
  /** The types that have no box, and their objects. */
  others: { types: number; objects: number };
  /** The box of each root that holds an object. */
  roots: { name: string; box: number }[];
}

/** The whole value by type: how many objects each has, and which fields lead from one to another. */
export function typeOverviewOf(snapshot: Snapshot, hidden: Hidden = nothingHidden): TypeOverview {
  const { hiddenFields } = visibleTreeOf(snapshot, hidden);
  const roots = snapshot.head.roots.flatMap(({ name, ref }) => {
    const object = snapshot.indexOf(ref);
    return object === NO_OBJECT || hidden.types.includes(snapshot.type(object)) ? [] : { name, object };
  });
  const rootTypes = new Set(roots.map(({ object }) => typeLabelOf(snapshot, object)));
  const counted = countTypes(snapshot, hidden).sort(
    (a, b) => Number(rootTypes.has(b.type)) - Number(rootTypes.has(a.type)) || b.count - a.count,
  );
  const rest = counted.splice(MOST_TYPES);
  const places = new Map(counted.map(({ type }, index) => [type, index]));
  const boxesByObject = new Int8Array(snapshot.size).map(
    (_, object) => places.get(typeLabelOf(snapshot, object)) ?? OTHER_TYPES,
  );
  const boxOf = (object: number): number => boxesByObject[object]!;

  const fields = counted.map(() => new Map<string, TypeField>());
  for (let object = 0; object < snapshot.size; object++) {
    const box = boxOf(object);
    if (box === OTHER_TYPES) continue;
    const byLabel = fields[box]!;
    for (let field = snapshot.firstField(object), end = snapshot.endField(object); field < end; field++) {
      const target = snapshot.target(field);
      if (target === NO_OBJECT || hiddenFields?.[field]) continue;
      let label = KIND_LABELS[snapshot.kind(field)] ?? fieldLabel(snapshot, field);
      if (byLabel.size >= MOST_NAMES && !byLabel.has(label)) label = OTHER_NAMES;
      let found = byLabel.get(label);
      if (!found) byLabel.set(label, (found = { label, count: 0, targets: new Map() }));
      found.count++;
      found.targets.set(boxOf(target), (found.targets.get(boxOf(target)) ?? 0) + 1);
    }
  }
  return {
    boxes: counted.map((type, index) => {
      const all = [...fields[index]!.values()].sort((a, b) => b.count - a.count);
      const cut = all.splice(MOST_FIELDS);
      const cutTargets = new Map<number, number>();
      for (const [box, count] of cut.flatMap(({ targets }) => [...targets]))
        if (!all.some(({ targets }) => targets.has(box)))
          cutTargets.set(box, (cutTargets.get(box) ?? 0) + count);
      return { ...type, fields: all, cutFields: cut.length, cutTargets };
    }),
    others: { types: rest.length, objects: rest.reduce((sum, { count }) => sum + count, 0) },
    roots: roots.map(({ name, object }) => ({ name, box: boxOf(object) })),
  };
}

function countTypes(snapshot: Snapshot, hidden: Hidden): TypeCount[] {
  const counts = new Map<string, number>();
  for (let object = 0; object < snapshot.size; object++) {
    if (hidden.types.includes(snapshot.type(object))) continue;
    const type = typeLabelOf(snapshot, object);
    counts.set(type, (counts.get(type) ?? 0) + 1);
  }
  return Array.from(counts, ([type, count]) => ({ type, count }));
}
