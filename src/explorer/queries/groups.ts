/** The Duplicates and Cycles tabs, which both list groups of objects. */
import { cyclesOf } from '../../graph/analysis/cycles.ts';
import { duplicatesOf } from '../../graph/analysis/duplicates/duplicates.ts';
import type { Groups } from '../../graph/analysis/groups.ts';
import { objectsWhere } from '../../graph/analysis/result.ts';
import { unexploredOf } from '../../graph/analysis/unexplored.ts';
import { countOf, formatCount } from '../../graph/snapshot/labels.ts';
import type { HighlightGroup } from '../../picture/fold/view.ts';
import type { PauseModel } from '../table/pause-model.ts';
import { concatRowsLazily, objectRows, withHeading, type QueryResult } from './query-result.ts';
import { unreadRootsCaveat } from './unexplored.ts';

/** Later groups share one unnumbered highlight. A picture has fewer boxes than this, so they are seldom drawn. */
const MAX_NUMBERED_GROUPS = 200;

export function findDuplicates(pauseModel: PauseModel): QueryResult {
  const duplicates = duplicatesOf(pauseModel.snapshot);
  const summary =
    duplicates.count === 0
      ? emptySummary(pauseModel, 'duplicates', 'No two objects are equal at every depth.')
      : `${countOf(duplicates.count, 'group')} of distinct objects that are equal at every depth.`;
  return { summary, ...listGroups(pauseModel, duplicates, 'Duplicates', 'duplicate') };
}

export function findCycles(pauseModel: PauseModel): QueryResult {
  const cycles = cyclesOf(pauseModel.snapshot);
  const summary =
    cycles.count === 0
      ? emptySummary(pauseModel, 'cycles', 'No cycles: no object leads back to itself.')
      : `${countOf(cycles.count, 'cycle')}. Each object of a cycle leads to all of them.`;
  return { summary, ...listGroups(pauseModel, cycles, 'Cycle', 'cycle') };
}

function emptySummary({ snapshot }: PauseModel, noun: string, ifAllWasRead: string): string {
  return unexploredOf(snapshot).length > 0 ? `No ${noun} in what was read.` : ifAllWasRead;
}

/** Every unexplored object is reported, because any of them could refer to itself or hold two equal objects. */
function listGroups(
  pauseModel: PauseModel,
  groups: Groups,
  heading: string,
  label: string,
): Omit<QueryResult, 'summary'> {
  const { snapshot } = pauseModel;
  const numbered = (word: string, group: number): string =>
    groups.count > 1 ? `${word} ${formatCount(group + 1)}` : word;
  const highlightOf = (group: number): HighlightGroup => ({
    label: numbered(label, group),
    colour: 'match',
    objects: groups.members(group),
  });
  const highlighted = Array.from({ length: Math.min(groups.count, MAX_NUMBERED_GROUPS) }, (_, group) =>
    highlightOf(group),
  );
  if (groups.count > highlighted.length) {
    const objects = objectsWhere(snapshot, (object) => groups.groupOf(object) >= MAX_NUMBERED_GROUPS);
    highlighted.push({ label, colour: 'match', objects });
  }
  return {
    caveat: groups.caveat ?? unreadRootsCaveat(snapshot),
    foundNothing: groups.count === 0,
    unexplored: unexploredOf(snapshot),
    rows: concatRowsLazily(groups.count, (group) =>
      withHeading(numbered(heading, group), objectRows(pauseModel, groups.members(group)), { group }),
    ),
    highlight: highlighted.length > 0 ? { groups: highlighted } : undefined,
    highlightOfGroup: (group) => ({ groups: [highlightOf(group)] }),
  };
}
