import { cyclesOf } from '../../graph/analysis/cycles.ts';
import { twinsOf } from '../../graph/analysis/duplicates/duplicates.ts';
import type { Groups } from '../../graph/analysis/groups.ts';
import { objectsWhere } from '../../graph/analysis/result.ts';
import { unexploredOf } from '../../graph/analysis/unexplored.ts';
import { countOf, formatCount } from '../../graph/snapshot/labels.ts';
import type { AnswerGroup } from '../../picture/fold/view.ts';
import type { Moment } from '../table/pause-model.ts';
import { joinedLazily, objectRows, titled, type Findings } from './query-result.ts';
import { unreadRootsCaveat } from './unexplored.ts';

/** More groups than a picture has boxes for. The rest are lit as one. */
const GROUPS_LIT_APART = 200;

export function findTwins(moment: Moment): Findings {
  const twins = twinsOf(moment.snapshot);
  const summary =
    twins.count === 0
      ? noneIn(moment, 'twins', 'No two objects are equal at every depth.')
      : `${countOf(twins.count, 'group')} of distinct objects that are equal at every depth.`;
  return { summary, ...listGroups(moment, twins, 'Twins', 'twin') };
}

export function findCycles(moment: Moment): Findings {
  const cycles = cyclesOf(moment.snapshot);
  const summary =
    cycles.count === 0
      ? noneIn(moment, 'cycles', 'No cycles: no object leads back to itself.')
      : `${countOf(cycles.count, 'cycle')}. Each object of a cycle leads to all of them.`;
  return { summary, ...listGroups(moment, cycles, 'Cycle', 'cycle') };
}

function noneIn({ snapshot }: Moment, sought: string, ifAllWasRead: string): string {
  return unexploredOf(snapshot).length > 0 ? `No ${sought} in what was read.` : ifAllWasRead;
}

/** Any unexplored object may hide a group, since it may refer to itself or hold two equal objects. */
function listGroups(
  moment: Moment,
  groups: Groups,
  heading: string,
  label: string,
): Omit<Findings, 'summary'> {
  const numbered = (word: string, group: number): string =>
    groups.count > 1 ? `${word} ${formatCount(group + 1)}` : word;
  const light = (group: number): AnswerGroup => ({
    label: numbered(label, group),
    tone: 'match',
    objects: groups.members(group),
  });
  const lit = Array.from({ length: Math.min(groups.count, GROUPS_LIT_APART) }, (_, group) => light(group));
  if (groups.count > lit.length) {
    const objects = objectsWhere(moment.snapshot, (object) => groups.groupOf(object) >= GROUPS_LIT_APART);
    lit.push({ label, tone: 'match', objects });
  }
  return {
    caveat: groups.limit ?? unreadRootsCaveat(moment.snapshot),
    isNegative: groups.count === 0,
    unexplored: unexploredOf(moment.snapshot),
    rows: joinedLazily(groups.count, (group) =>
      titled(numbered(heading, group), objectRows(moment, groups.members(group)), { group }),
    ),
    lit: lit.length > 0 ? { groups: lit } : undefined,
    litAlone: (group) => ({ groups: [light(group)] }),
  };
}
