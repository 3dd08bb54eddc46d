import { hasPartialText } from '../../graph/analysis/comparable.ts';
import { filterNearestFirst } from '../../graph/analysis/spanning-tree.ts';
import { isUnexplored, describeUnexplored } from '../../graph/analysis/unexplored.ts';
import type { Change, Changes } from '../../graph/history/changes.ts';
import { countOf, formatCount } from '../../graph/snapshot/labels.ts';
import type { Content } from '../../graph/snapshot/pause-json.ts';
import { NO_OBJECT } from '../../graph/snapshot/snapshot.ts';
import type { ResultRow } from '../protocol/rows.ts';
import { objectRow, rowValueOf } from '../table/build-rows.ts';
import { markOf } from '../table/change-rows.ts';
import { changeLabel } from '../table/history-rows.ts';
import type { PauseModel } from '../table/pause-model.ts';
import { joined, listed, titled, type QueryResult, type Section } from './query-result.ts';
import { unreadRootsCaveat } from './unexplored.ts';

/** The changed objects after these have one row each, and show their fields when selected. */
const OBJECTS_WITH_FIELDS = 1000;

export function findChanges(pauseModel: PauseModel): QueryResult {
  const { snapshot, changes, marks } = pauseModel;
  if (!changes || !marks) return { summary: 'There is no earlier pause to compare this one with.' };
  const { added, removed, changed, before } = changes;
  const present = (ids: number[]): Section => ({
    length: ids.length,
    row: (index) => ({ kind: 'object', object: pauseModel.row(snapshot.indexOf(ids[index])) }),
  });
  const detailed = changed
    .slice(0, OBJECTS_WITH_FIELDS)
    .flatMap((id) => [present([id]), changesOf(changes, id)]);
  const counts = [
    marks.roots.length > 0 && countOf(marks.roots.length, 'root'),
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
  const nothing = unexplored.length > 0 ? 'Nothing changed in what was read.' : 'Nothing changed.';
  return {
    summary: parts.length > 0 ? `${parts.join(', ')}.` : nothing,
    isNegative: parts.length === 0,
    unexplored,
    whyUnexplored: (object) => whyNotCompared(changes, object) ?? '',
    caveat: changes.caveat ?? unreadRootsCaveat(snapshot),
    rows: joined([
      titled('Roots', listed(marks.roots.map((root) => changeRow(changes, root.name, root)))),
      titled('Changed', joined([...detailed, present(changed.slice(OBJECTS_WITH_FIELDS))]), {
        count: changed.length,
      }),
      titled('New', present(added)),
      titled('No longer reachable', {
        length: removed.length,
        row: (index) => ({
          kind: 'object',
          object: { ...objectRow(before, before.indexOf(removed[index])), mark: 'left' },
        }),
      }),
    ]),
  };
}

/** Why a change to an object of the later pause could go unseen, although that pause has read all of it. */
function whyNotCompared({ before, after }: Changes, object: number): string | undefined {
  if (after.isIncomparable(object)) return 'not comparable between pauses';
  const old = before.indexOf(after.id(object));
  if (old === NO_OBJECT) return undefined;
  if (isUnexplored(before, old)) return `at the earlier pause, ${describeUnexplored(before, old)}`;
  const hasLongText = hasPartialText(before, old) || hasPartialText(after, object);
  return hasLongText ? 'it holds a value that cannot be compared whole' : undefined;
}

function changesOf(changes: Changes, ownerId: number): Section {
  const { fields, type, summary, reordered } = changes.ofObject(ownerId);
  const heads = Object.entries({ '(type)': type, '(summary)': summary }).flatMap(
    ([label, head]): ResultRow[] => {
      if (!head) return [];
      const [was, held] = [{ value: head.before ?? 'none' }, { value: head.after ?? 'none' }];
      return [{ kind: 'change', label, mark: 'changed', was, held, ownerId }];
    },
  );
  if (reordered)
    heads.push({ kind: 'change', label: '(order)', mark: 'changed', held: { value: 'rearranged' }, ownerId });
  const row = (index: number): ResultRow =>
    changeRow(changes, changeLabel(fields[index]!), fields[index]!, ownerId);
  return joined([listed(heads), { length: fields.length, row }]);
}

function changeRow(changes: Changes, label: string, change: Change<Content>, ownerId?: number): ResultRow {
  const was = change.before && rowValueOf(changes.before, change.before);
  const held = change.after && rowValueOf(changes.after, change.after);
  return { kind: 'change', label, mark: markOf(change), was, held, ownerId };
}
