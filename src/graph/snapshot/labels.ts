import type { FieldJson } from './pause-json.ts';
import type { Snapshot } from './snapshot.ts';

/** `12,345`, whatever the machine's locale, so that the same value always gives the same text. */
export function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** `1 step`, `2 steps`. */
export function countOf(count: number, one: string, many = `${one}s`): string {
  return `${formatCount(count)} ${count === 1 ? one : many}`;
}

/** A field's name, written so that its kind shows without colour. */
export function fieldLabel(snapshot: Snapshot, field: number): string {
  return fieldJsonLabel({ kind: snapshot.kind(field), name: snapshot.name(field) });
}

export function fieldJsonLabel({ kind, name }: Pick<FieldJson, 'kind' | 'name'>): string {
  switch (kind) {
    case 'property':
      return quoteIfMisleading(name);
    case 'private':
      return name;
    case 'element':
    case 'symbol':
      return `[${name}]`;
    case 'internal':
      return `[[${name}]]`;
    case 'accessor':
      return `get ${name}`;
    case 'key':
    case 'value':
    case 'member':
    case 'captured':
      return `${kind} ${name}`;
  }
}

/** A property must not pass for another kind of field, nor hide its spaces. */
function quoteIfMisleading(name: string): string {
  return /^$|^[\s#["]|\s$|^(get|key|value|member|captured) /.test(name) ? `"${name}"` : name;
}
