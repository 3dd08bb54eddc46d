import { unexploredOf } from '../../graph/analysis/unexplored.ts';
import type { TableFilter } from '../protocol/rows.ts';
import type { PauseModel } from '../table/pause-model.ts';
import type { QueryResult } from './query-result.ts';
import { unreadRootsCaveat } from './unexplored.ts';

/** Matching fields are highlighted in this many objects, which is more than a picture draws. */
const OBJECTS_WITH_ROWS = 200;
const ROWS_PER_OBJECT = 8;

/** The Objects tab. The table lists the matches itself, so this only highlights them and notes unread objects. */
export function findInTable(pauseModel: PauseModel, filter: TableFilter): QueryResult {
  const { snapshot, table } = pauseModel;
  const text = filter.filter.trim();
  const textResult = findText(pauseModel, text);
  // A search for a serial number does not depend on any object's contents.
  const dependsOnContents = filter.sharedOnly || (text !== '' && table.matches(text).found !== undefined);
  if (!dependsOnContents) return textResult;
  const result = { ...textResult, caveat: textResult.caveat ?? unreadRootsCaveat(snapshot) };
  const unexplored = unexploredOf(snapshot);
  if (unexplored.length === 0) return result;
  const foundNothing = table.objects(filter).length === 0;
  const isOnlyShared = !text && !filter.type && !filter.skipBackPointers;
  const summary = foundNothing ? `${isOnlyShared ? 'Nothing is shared' : 'No match'} in what was read.` : '';
  return { ...result, summary, foundNothing, unexplored };
}

function findText({ table }: PauseModel, text: string): QueryResult {
  if (!text) return { summary: '' };
  const { objects, found } = table.matches(text);
  const fields = Array.from(objects.subarray(0, OBJECTS_WITH_ROWS))
    .flatMap((object) => found?.hitsIn(object, ROWS_PER_OBJECT) ?? [])
    .flatMap((hit) => ('field' in hit ? hit.field : []));
  const groups = [{ label: 'match', colour: 'match', objects, fields } as const];
  return { summary: '', caveat: found?.caveat, highlight: objects.length > 0 ? { groups } : undefined };
}
