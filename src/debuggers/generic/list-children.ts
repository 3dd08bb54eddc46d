// Lists the children of a row through any debug adapter, and works out how many the adapter left out.
import type { DebugProtocol } from '@vscode/debugprotocol';
import { rowsOf } from '../dap/frames.ts';
import type { AdapterSession } from '../debuggee.ts';

type Row = DebugProtocol.Variable;

/** cppdbg lists a Natvis container 50 elements at a time, and puts the next page under a row of this name. */
export const NEXT_PAGE_ROW = '[More...]';
/** CodeLLDB ends a list with a row of this name when listing has taken too long. */
const TIMED_OUT_ROW = '[timed out]';
/** The rows that adapters add, which are not the program's data. */
const SYNTHETIC_ROWS = new Set([
  NEXT_PAGE_ROW,
  TIMED_OUT_ROW,
  // CodeLLDB and cppdbg offer a second, unformatted view of a container.
  '[raw]',
  '[Raw View]',
  // Java's debugger shows this instead of an empty list.
  'Class has no fields',
  // js-debug lists these under every object or function.
  '[[Prototype]]',
  '__proto__',
  '[[FunctionLocation]]',
]);

/** Go's legacy adapter shows the length of a slice, map or array like this. It silently lists only 64 elements. */
const GO_LENGTH = /^<.*> \(length: (\d+)|^<\[(\d+)\].*>$/s;
/** Native debuggers show a container's size like this. A struct can match too, so only truncated lists use it. */
const CONTAINER_SIZE = /\b(?:size|length|len)\s*[=:]\s*(\d+)/i;
const SHOWN_AS_EMPTY = /\b(size|length|len|count)\s*[=:]\s*0\b|\{\s*\}$|\[\s*\]$|\(0\)|\w\[0\]|\bempty\b/i;

interface ChildRows {
  rows: Row[];
  /** How many more children there are. With `isCountUnknown`, this is only a lower bound. */
  omitted: number;
  isCountUnknown: boolean;
  /** The reason why the list may be incomplete, if a larger budget would not help. */
  unreadable?: string;
}

/** Stops requesting pages once it has `limit` rows. The result may have more rows than that. */
export async function listChildren(session: AdapterSession, parent: Row, limit: number): Promise<ChildRows> {
  const firstPage = await requestFirstPage(session, parent, limit);
  const rows: Row[] = [];
  let page = firstPage;
  let nextPageRow: Row | undefined;
  do {
    const previousLength = rows.length;
    for (const row of page) if (!SYNTHETIC_ROWS.has(row.name)) rows.push(row);
    nextPageRow = page.find(({ name }) => name === NEXT_PAGE_ROW);
    if (!nextPageRow || rows.length >= limit || rows.length === previousLength) break;
    page = await rowsOf(session, { variablesReference: nextPageRow.variablesReference });
  } while (page.length > 0);

  const hasTimedOut = page.some(({ name }) => name === TIMED_OUT_ROW);
  const hasMore = hasTimedOut || nextPageRow !== undefined;
  // If a request for `limit + 1` rows came back full, more rows may follow.
  const isTruncated = hasMore || (parent.indexedVariables === undefined && firstPage.length === limit + 1);
  const count =
    declaredCountOf(parent, limit) ?? (isTruncated ? matchNumber(parent.value, CONTAINER_SIZE) : undefined);
  const omitted = Math.max((count ?? 0) - rows.length, hasMore ? 1 : 0);
  const children = { rows, omitted, isCountUnknown: isTruncated && count === undefined };
  if (hasTimedOut) return { ...children, unreadable: 'the debugger timed out while listing it' };
  // Adapters return no rows for an opaque type, and some do so after any failure.
  if (firstPage.length === 0 && count !== 0 && !SHOWN_AS_EMPTY.test(parent.value))
    return { ...children, unreadable: 'the debugger lists nothing in it' };
  return children;
}

function requestFirstPage(session: AdapterSession, parent: Row, limit: number): Promise<Row[]> {
  const all = { variablesReference: parent.variablesReference };
  // Without a known length, ask for a range. Most adapters honour or ignore the range, but some reject it.
  if (parent.indexedVariables === undefined)
    return rowsOf(session, { ...all, start: 0, count: limit + 1 }).catch(() => rowsOf(session, all));
  if (parent.indexedVariables <= limit) return rowsOf(session, all);
  return rowsOf(session, { ...all, filter: 'indexed', start: 0, count: limit });
}

/** The adapter's own child count. Above `limit`, named children are not requested, so they are added to it. */
function declaredCountOf(row: Row, limit: number): number | undefined {
  const { indexedVariables, namedVariables = 0 } = row;
  if (indexedVariables) return indexedVariables + (indexedVariables > limit ? namedVariables : 0);
  return matchNumber(row.value, GO_LENGTH);
}

function matchNumber(text: string, pattern: RegExp): number | undefined {
  const digits = pattern.exec(text)?.slice(1).find(Boolean);
  return digits === undefined ? undefined : Number(digits);
}
