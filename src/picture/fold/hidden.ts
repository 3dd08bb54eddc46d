import * as Code from '../../graph/snapshot/slice.ts';
import type { Snapshot } from '../../graph/snapshot/snapshot.ts';

/** What the user has taken out of the picture, by name. It holds no value, so it may be stored. */
export interface Hidden {
  readonly fields: readonly string[];
  readonly types: readonly string[];
}

export const nothingHidden: Hidden = { fields: [], types: [] };

export function withHidden(hidden: Hidden, sort: keyof Hidden, name: string, isHidden: boolean): Hidden {
  const others = hidden[sort].filter((other) => other !== name);
  return { ...hidden, [sort]: isHidden ? [...others, name] : others };
}

/** A field of a hidden name has no row. One that leads to a hidden type has a row, and no arrow. */
export const HIDDEN_NAME = 1;
const HIDDEN_TARGET = 2;

/** One of the two for each field, or zero. Undefined when nothing is hidden. */
export function hiddenFieldsOf(snapshot: Snapshot, hidden: Hidden): Uint8Array | undefined {
  if (hidden.fields.length + hidden.types.length === 0) return undefined;
  const { strings, codes, names, types } = snapshot.columns;
  const among = (texts: readonly string[]): Uint8Array => {
    const sought = new Set(texts);
    return new Uint8Array(strings.length).map((_, index) => Number(sought.has(strings[index]!)));
  };
  const [isName, isType] = [among(hidden.fields), among(hidden.types)];
  return new Uint8Array(snapshot.fieldCount).map((_, field) => {
    if (!isSlot(snapshot, field) && !(codes[field]! & Code.POSITIONAL) && isName[names[field]!])
      return HIDDEN_NAME;
    const target = snapshot.target(field);
    return target >= 0 && isType[types[target]!] ? HIDDEN_TARGET : 0;
  });
}

/** The name by which a field can be hidden, if it has one. */
export function hideableName(snapshot: Snapshot, field: number): string | undefined {
  const isNamed = !isSlot(snapshot, field) && !(snapshot.columns.codes[field]! & Code.POSITIONAL);
  return isNamed ? snapshot.name(field) : undefined;
}

/** A slot of a collection is known by its position, and any other field by its name. */
export function isSlot(snapshot: Snapshot, field: number): boolean {
  const kind = snapshot.columns.codes[field]! & Code.KIND_MASK;
  return kind >= Code.ELEMENT && kind <= Code.MEMBER;
}
