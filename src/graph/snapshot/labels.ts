import type { FieldJson } from './pause-json.ts';
import type { Snapshot } from './snapshot.ts';

/** Formats a count as `12,345` in every locale, so that the same value always gives the same output. */
export function formatCount(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** A count with its noun: `1 step`, `2 steps`. */
export function countOf(count: number, singular: string, plural = `${singular}s`): string {
  return `${formatCount(count)} ${count === 1 ? singular : plural}`;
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

/** Quotes a property name that would look like another kind of field, is empty, or has a space at either end. */
function quoteIfMisleading(name: string): string {
  return /^$|^[\s#["]|\s$|^(get|key|value|member|captured) /.test(name) ? `"${name}"` : name;
}
