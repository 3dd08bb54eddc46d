import * as Code from '../../graph/snapshot/slice.ts';
import type { Snapshot } from '../../graph/snapshot/snapshot.ts';

/** The field names and types that the user has hidden from the picture. It holds no values, so it may be stored. */
export interface HideList {
  readonly fields: readonly string[];
  readonly types: readonly string[];
}

export const emptyHideList: HideList = { fields: [], types: [] };

export function withHidden(
  hidden: HideList,
  kind: keyof HideList,
  name: string,
  isHidden: boolean,
): HideList {
  const others = hidden[kind].filter((other) => other !== name);
  return { ...hidden, [kind]: isHidden ? [...others, name] : others };
}

/** A field with a hidden name gets no row. A field that points to a hidden type gets a row but no edge. */
export const HIDDEN_NAME = 1;
const HIDDEN_TARGET = 2;

/** Returns HIDDEN_NAME, HIDDEN_TARGET or zero for each field. */
export function hiddenFieldsOf(snapshot: Snapshot, hidden: HideList): Uint8Array {
  const { strings, names, types } = snapshot.columns;
  const flagStrings = (texts: readonly string[]): Uint8Array => {
    const wanted = new Set(texts);
    return new Uint8Array(strings.length).map((_, index) => Number(wanted.has(strings[index]!)));
  };
  const [isHiddenName, isHiddenType] = [flagStrings(hidden.fields), flagStrings(hidden.types)];
  return new Uint8Array(snapshot.fieldCount).map((_, field) => {
    if (isNamed(snapshot, field) && isHiddenName[names[field]!]) return HIDDEN_NAME;
    const target = snapshot.target(field);
    return target >= 0 && isHiddenType[types[target]!] ? HIDDEN_TARGET : 0;
  });
}

/** Returns the name under which the field can be hidden. Positional fields have none. */
export function hideableName(snapshot: Snapshot, field: number): string | undefined {
  return isNamed(snapshot, field) ? snapshot.name(field) : undefined;
}

const isNamed = (snapshot: Snapshot, field: number): boolean =>
  !isCollectionItem(snapshot, field) && !(snapshot.columns.codes[field]! & Code.POSITIONAL);

/** Whether the field is an array's element, a map's key or value, or a set's member, as opposed to a named field. */
export function isCollectionItem(snapshot: Snapshot, field: number): boolean {
  const kind = snapshot.columns.codes[field]! & Code.KIND_MASK;
  return kind >= Code.ELEMENT && kind <= Code.MEMBER;
}
