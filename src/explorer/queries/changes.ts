import { hasPartialText } from '../../graph/analysis/comparable.ts';
import { filterNearestFirst } from '../../graph/analysis/spanning-tree.ts';
import { describeUnexplored, isUnexplored } from '../../graph/analysis/unexplored.ts';
import { kindOfChange, type Change, type Changes } from '../../graph/history/changes.ts';
import { countOf, formatCount } from '../../graph/snapshot/labels.ts';
import type { Content } from '../../graph/snapshot/pause-json.ts';
import { NO_OBJECT } from '../../graph/snapshot/snapshot.ts';
import type { ResultRow } from '../protocol/rows.ts';
import { objectRow, rowValueOf } from '../table/build-rows.ts';
import { changeLabel } from '../table/history-rows.ts';
import type { PauseModel } from '../table/pause-model.ts';
import { concatRows, fixedRows, withHeading, type QueryResult, type RowList } from './query-result.ts';
import { unreadRootsCaveat } from './unexplored.ts';

/** Only this many changed objects list their fields. The rest get one row each, and show fields when selected. */
const OBJECTS_WITH_FIELDS = 1000;

/** The Changes tab: the roots and objects that changed, appeared or became unreachable since the baseline. */
export function findChanges(pauseModel: PauseModel): QueryResult {
  const { snapshot, changes, rootChanges } = pauseModel;
  if (!changes) return { summary: 'There is no earlier pause to compare this one with.' };
  const { added, removed, changed, before } = changes;
  const rowsOfIds = (ids: number[]): RowList => ({
    length: ids.length,
    row: (index) => ({ kind: 'object', object: pauseModel.row(snapshot.indexOf(ids[index])) }),
  });
  const changedLists = changed
    .slice(0, OBJECTS_WITH_FIELDS)
    .flatMap((id) => [rowsOfIds([id]), objectChangeRows(changes, id)])
    .concat(rowsOfIds(changed.slice(OBJECTS_WITH_FIELDS)));
  const counts = [
    rootChanges.length > 0 && countOf(rootChanges.length, 'root'),
    changed.length > 0 && countOf(changed.length, 'object'),
  ].filter(Boolean);
  const parts = [
    counts.length > 0 && `${counts.join(' and ')} changed`,
    added.length > 0 && `${formatCount(added.length)} new`,
    removed.length > 0 && `${formatCount(removed.length)} no longer reachable`,
  ].filter(Boolean);
  const unexplored = filterNearestFirst(
    snapshot,
    (object) => isUnexplored(snapshot, object) || !!whyNotCompared(changes, object),
  );
  const noChanges = unexplored.length > 0 ? 'Nothing changed in what was read.' : 'Nothing changed.';
  return {
    summary: parts.length > 0 ? `${parts.join(', ')}.` : noChanges,
    foundNothing: parts.length === 0,
    unexplored,
    whyUnexplored: (object) => whyNotCompared(changes, object) ?? '',
    caveat: changes.caveat ?? unreadRootsCaveat(snapshot),
    rows: concatRows([
      withHeading('Roots', fixedRows(rootChanges.map((root) => changeRow(changes, root.name, root)))),
      withHeading('Changed', concatRows(changedLists), { count: changed.length }),
      withHeading('New', rowsOfIds(added)),
      withHeading('No longer reachable', {
        length: removed.length,
        row: (index) => ({
          kind: 'object',
          object: { ...objectRow(before, before.indexOf(removed[index])), mark: 'removed' },
        }),
      }),
    ]),
  };
}

/** Explains why a change to an object could be missed even though the later pause read the whole object. */
function whyNotCompared({ before, after }: Changes, object: number): string | undefined {
  if (after.isIncomparable(object)) return 'not comparable between pauses';
  const old = before.indexOf(after.id(object));
  if (old === NO_OBJECT) return undefined;
  if (isUnexplored(before, old)) return `at the earlier pause, ${describeUnexplored(before, old)}`;
  const hasLongText = hasPartialText(before, old) || hasPartialText(after, object);
  return hasLongText ? 'it holds a value that cannot be compared whole' : undefined;
}

function objectChangeRows(changes: Changes, ownerId: number): RowList {
  const { fields, type, summary, reordered } = changes.ofObject(ownerId);
  const headerRows = Object.entries({ '(type)': type, '(summary)': summary }).flatMap(
    ([label, text]): ResultRow[] => {
      if (!text) return [];
      const [before, after] = [{ value: text.before ?? 'none' }, { value: text.after ?? 'none' }];
      return [{ kind: 'change', label, mark: 'changed', before, after, ownerId }];
    },
  );
  const newOrder = { value: 'rearranged' };
  if (reordered)
    headerRows.push({ kind: 'change', label: '(order)', mark: 'changed', after: newOrder, ownerId });
  const row = (index: number): ResultRow =>
    changeRow(changes, changeLabel(fields[index]!), fields[index]!, ownerId);
  return concatRows([fixedRows(headerRows), { length: fields.length, row }]);
}

function changeRow(changes: Changes, label: string, change: Change<Content>, ownerId?: number): ResultRow {
  const before = change.before && rowValueOf(changes.before, change.before);
  const after = change.after && rowValueOf(changes.after, change.after);
  return { kind: 'change', label, mark: kindOfChange(change), before, after, ownerId };
}
