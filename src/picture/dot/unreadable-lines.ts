import { hasUnreadablePart } from '../../graph/analysis/unexplored.ts';
import { countOf, fieldLabel } from '../../graph/snapshot/labels.ts';
import type { Snapshot } from '../../graph/snapshot/snapshot.ts';
import type { Cell } from './cells.ts';

const COLUMNS = 34;
const MAX_LINES_PER_REASON = 3;
const MAX_FIELD_REASONS = 3;
const STYLE = {
  colour: 'error',
  background: 'errorBackground',
  size: 'caption',
  maxColumns: COLUMNS,
} as const;

/**
 * The lines at the bottom of a box that say why the object or its fields could not be read. They cover folded rows
 * too, and give each reason once, however many fields share it.
 */
export function unreadableLines(snapshot: Snapshot, object: number): Cell[][] {
  if (!hasUnreadablePart(snapshot, object)) return [];
  const ownReason = snapshot.unreadable(object);
  const notes = ownReason === undefined ? [] : [ownReason ? `unreadable: ${ownReason}` : 'unreadable'];
  const reasons = [...fieldsByReason(snapshot, object)];
  for (const [reason, { first, count }] of reasons.slice(0, MAX_FIELD_REASONS)) {
    const fieldsLabel = count === 1 ? fieldLabel(snapshot, first) : countOf(count, 'field');
    notes.push(`${fieldsLabel}: ${reason || 'unreadable'}`);
  }
  if (reasons.length > MAX_FIELD_REASONS)
    notes.push(`and ${countOf(reasons.length - MAX_FIELD_REASONS, 'more reason')}`);
  return notes.flatMap(wrapText).map((text) => [{ ...STYLE, text }]);
}

function fieldsByReason(snapshot: Snapshot, object: number): Map<string, { first: number; count: number }> {
  const fields = new Map<string, { first: number; count: number }>();
  for (let field = snapshot.firstField(object); field < snapshot.endField(object); field++) {
    const reason = snapshot.fieldUnreadable(field);
    if (reason === undefined) continue;
    const entry = fields.get(reason);
    if (entry) entry.count++;
    else fields.set(reason, { first: field, count: 1 });
  }
  return fields;
}

/** Wraps text at spaces. The last line takes whatever remains, and its cell truncates that. */
function wrapText(text: string): string[] {
  const lines: string[] = [];
  let rest = text;
  while (rest.length > COLUMNS && lines.length < MAX_LINES_PER_REASON - 1) {
    const space = rest.lastIndexOf(' ', COLUMNS);
    const end = space > 0 ? space : rest.indexOf(' ', COLUMNS);
    if (end < 0) break;
    lines.push(rest.slice(0, end));
    rest = rest.slice(end + 1);
  }
  return [...lines, rest];
}
