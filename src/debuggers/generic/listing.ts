import type { DebugProtocol } from '@vscode/debugprotocol';
import { rowsOf } from '../dap/frames.ts';
import type { AdapterSession } from '../debuggee.ts';
import { isOfTheProgram } from './rows.ts';

type Row = DebugProtocol.Variable;

/** CodeLLDB ends a listing with this row when it has taken too long. */
const TIMED_OUT = '[timed out]';
/** How Go's legacy adapter shows a slice, a map or an array. It lists the first 64 elements, and marks no cut. */
const GO_LENGTH = /^<.*> \(length: (\d+)|^<\[(\d+)\].*>$/s;
/** How native debuggers sum up a container. A struct may read the same, so this only measures a cut that is known. */
const SIZE = /\b(?:size|length|len)\s*[=:]\s*(\d+)/i;
const SHOWN_AS_EMPTY = /\b(size|length|len|count)\s*[=:]\s*0\b|\{\s*\}$|\[\s*\]$|\(0\)|\w\[0\]|\bempty\b/i;

/** The rows under one row, and what is known of those that are missing. */
export interface Listing {
  rows: Row[];
  /** How many more there are. */
  unlisted: number;
  /** There may be more than `unlisted`: the debugger does not say. */
  isCountUnknown: boolean;
  /** Why the listing cannot be trusted to be whole, where a larger budget would not mend that. */
  unreadable?: string;
}

/** cppdbg lists a Natvis container 50 elements at a time, and puts the next page under this row. */
export function isNextPage({ name }: Row): boolean {
  return name === '[More...]';
}

/** Lists a row's children, and stops asking once it has more than `room`. */
export async function listRows(session: AdapterSession, owner: Row, room: number): Promise<Listing> {
  const first = await firstPage(session, owner, room);
  const rows: Row[] = [];
  let page = first;
  let next: Row | undefined;
  for (;;) {
    const before = rows.length;
    for (const row of page)
      if (isOfTheProgram(row) && !isNextPage(row) && row.name !== TIMED_OUT) rows.push(row);
    next = page.find(isNextPage);
    if (!next || rows.length >= room || rows.length === before) break;
    page = await rowsOf(session, { variablesReference: next.variablesReference });
    if (page.length === 0) break;
  }

  const hasTimedOut = page.some(({ name }) => name === TIMED_OUT);
  // A range of `room + 1` rows that came back full may have more behind it.
  const isCut =
    hasTimedOut || next !== undefined || (owner.indexedVariables === undefined && first.length === room + 1);
  const count = declaredCount(owner, room) ?? (isCut ? numberIn(owner.value, SIZE) : undefined);
  const unlisted = Math.max((count ?? 0) - rows.length, hasTimedOut || next ? 1 : 0);
  const listing = { rows, unlisted, isCountUnknown: isCut && count === undefined };
  if (hasTimedOut) return { ...listing, unreadable: 'the debugger timed out while listing it' };
  // Adapters answer with no rows for a type that they cannot see into, and some for any failure.
  if (first.length === 0 && count !== 0 && !SHOWN_AS_EMPTY.test(owner.value))
    return { ...listing, unreadable: 'the debugger lists nothing in it' };
  return listing;
}

function firstPage(
  session: AdapterSession,
  { variablesReference, indexedVariables }: Row,
  room: number,
): Promise<Row[]> {
  const all = { variablesReference };
  if (indexedVariables !== undefined)
    return rowsOf(
      session,
      indexedVariables > room ? { ...all, filter: 'indexed', start: 0, count: room } : all,
    );
  // An adapter may not say how long an array is. Most then honour a range or ignore it, and the rest refuse it.
  return rowsOf(session, { ...all, start: 0, count: room + 1 }).catch(() => rowsOf(session, all));
}

/** How many rows the adapter says that there are. Named rows count only where we did not ask for them. */
function declaredCount(
  { indexedVariables, namedVariables = 0, value }: Row,
  room: number,
): number | undefined {
  if (indexedVariables) return indexedVariables + (indexedVariables > room ? namedVariables : 0);
  return numberIn(value, GO_LENGTH);
}

function numberIn(text: string, pattern: RegExp): number | undefined {
  const digits = pattern.exec(text)?.slice(1).find(Boolean);
  return digits === undefined ? undefined : Number(digits);
}
