import { cyclesOf } from '../../graph/analysis/cycles.ts';
import { duplicatesOf } from '../../graph/analysis/duplicates/duplicates.ts';
import type { Groups } from '../../graph/analysis/groups.ts';
import { objectsWhere } from '../../graph/analysis/result.ts';
import { unexploredOf } from '../../graph/analysis/unexplored.ts';
import { countOf, formatCount } from '../../graph/snapshot/labels.ts';
import type { HighlightGroup } from '../../picture/fold/view.ts';
import type { PauseModel } from '../table/pause-model.ts';
import { joinedLazily, objectRows, titled, type QueryResult } from './query-result.ts';
import { unreadRootsCaveat } from './unexplored.ts';

/** More groups than a picture has boxes for. The rest are lit as one. */
const GROUPS_LIT_APART = 200;

export function findDuplicates(pauseModel: PauseModel): QueryResult {
  const duplicates = duplicatesOf(pauseModel.snapshot);
  const summary =
    duplicates.count === 0
      ? noneIn(pauseModel, 'duplicates', 'No two objects are equal at every depth.')
      : `${countOf(duplicates.count, 'group')} of distinct objects that are equal at every depth.`;
  return { summary, ...listGroups(pauseModel, duplicates, 'Duplicates', 'duplicate') };
}

export function findCycles(pauseModel: PauseModel): QueryResult {
  const cycles = cyclesOf(pauseModel.snapshot);
  const summary =
    cycles.count === 0
      ? noneIn(pauseModel, 'cycles', 'No cycles: no object leads back to itself.')
      : `${countOf(cycles.count, 'cycle')}. Each object of a cycle leads to all of them.`;
  return { summary, ...listGroups(pauseModel, cycles, 'Cycle', 'cycle') };
}

function noneIn({ snapshot }: PauseModel, sought: string, ifAllWasRead: string): string {
  return unexploredOf(snapshot).length > 0 ? `No ${sought} in what was read.` : ifAllWasRead;
}

/** Any unexplored object may hide a group, since it may refer to itself or hold two equal objects. */
function listGroups(
  pauseModel: PauseModel,
  groups: Groups,
  heading: string,
  label: string,
): Omit<QueryResult, 'summary'> {
  const numbered = (word: string, group: number): string =>
    groups.count > 1 ? `${word} ${formatCount(group + 1)}` : word;
  const light = (group: number): HighlightGroup => ({
    label: numbered(label, group),
    tone: 'match',
    objects: groups.members(group),
  });
  const lit = Array.from({ length: Math.min(groups.count, GROUPS_LIT_APART) }, (_, group) => light(group));
  if (groups.count > lit.length) {
    const objects = objectsWhere(pauseModel.snapshot, (object) => groups.groupOf(object) >= GROUPS_LIT_APART);
    lit.push({ label, tone: 'match', objects });
  }
  return {
    caveat: groups.caveat ?? unreadRootsCaveat(pauseModel.snapshot),
    isNegative: groups.count === 0,
    unexplored: unexploredOf(pauseModel.snapshot),
    rows: joinedLazily(groups.count, (group) =>
      titled(numbered(heading, group), objectRows(pauseModel, groups.members(group)), { group }),
    ),
    lit: lit.length > 0 ? { groups: lit } : undefined,
    litAlone: (group) => ({ groups: [light(group)] }),
  };
}
