import { unexploredOf } from '../../graph/analysis/unexplored.ts';
import type { TableFilter } from '../protocol/rows.ts';
import type { PauseModel } from '../table/pause-model.ts';
import type { QueryResult } from './query-result.ts';
import { unreadRootsCaveat } from './unexplored.ts';

/** More objects than a picture has boxes for, and as many of each one's rows as its box has room for. */
const OBJECTS_WITH_ROWS = 200;
const ROWS_PER_OBJECT = 8;

/** The table lists the hits, so these findings only light them, and say where the search could not look. */
export function findInTable(pauseModel: PauseModel, query: TableFilter): QueryResult {
  const { snapshot, table } = pauseModel;
  const text = query.filter.trim();
  const lights = findText(pauseModel, text);
  // A search for a serial number is settled by the list of ids alone.
  const looksInside = query.sharedOnly || (text !== '' && table.matches(text).found !== undefined);
  if (!looksInside) return lights;
  const findings = { ...lights, caveat: lights.caveat ?? unreadRootsCaveat(snapshot) };
  const unexplored = unexploredOf(snapshot);
  if (unexplored.length === 0) return findings;
  const isNegative = table.objects(query).length === 0;
  const isOnlyShared = !text && !query.type && !query.skipBackPointers;
  const summary = isNegative ? `${isOnlyShared ? 'Nothing is shared' : 'No match'} in what was read.` : '';
  return { ...findings, summary, isNegative, unexplored };
}

function findText({ table }: PauseModel, text: string): QueryResult {
  if (!text) return { summary: '' };
  const { objects, found } = table.matches(text);
  const fields = Array.from(objects.subarray(0, OBJECTS_WITH_ROWS))
    .flatMap((object) => found?.hitsIn(object, ROWS_PER_OBJECT) ?? [])
    .flatMap((hit) => ('field' in hit ? hit.field : []));
  const lit =
    objects.length > 0
      ? { groups: [{ label: 'match', tone: 'match', objects, fields } as const] }
      : undefined;
  return { summary: '', caveat: found?.caveat, lit };
}
