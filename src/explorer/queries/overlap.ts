import { overlapOf } from '../../graph/analysis/overlap.ts';
import { countOf, formatCount } from '../../graph/snapshot/labels.ts';
import type { HighlightGroup } from '../../picture/fold/view.ts';
import type { PauseModel } from '../table/pause-model.ts';
import { shorten } from '../table/preview.ts';
import { joined, objectRows, titled, type QueryResult } from './query-result.ts';

/** The roots with these names, and in place of one that is missing, the first other root that holds an object. */
export function pairIn({ snapshot }: PauseModel, names: readonly string[]): [number, number] | undefined {
  const { roots } = snapshot.head;
  const free = [...roots.keys()].filter((root) => roots[root]!.ref !== undefined);
  if (free.length < 2) return undefined;
  const take = (name: string | undefined): number | undefined => {
    const at = free.findIndex((root) => roots[root]!.name === name);
    return at < 0 ? undefined : free.splice(at, 1)[0];
  };
  const [first, second] = [take(names[0]), take(names[1])];
  return [first ?? free.shift()!, second ?? free.shift()!];
}

export function findOverlap(pauseModel: PauseModel, pair: [number, number] | undefined): QueryResult {
  if (!pair) return { summary: 'This compares two roots. Choose “Add to graph” on a second value.' };
  const { snapshot } = pauseModel;
  const [first, second] = [snapshot.head.roots[pair[0]]!, snapshot.head.roots[pair[1]]!];
  const { onlyFirst, onlySecond, both, entryPoints, caveat, unexplored } = overlapOf(snapshot, ...pair);
  const isMeeting = new Set(entryPoints);
  const groups: (HighlightGroup & { heading: string })[] = [
    { heading: 'Where they meet', label: 'both', tone: 'both', objects: entryPoints },
    {
      heading: 'Shared beyond that',
      label: 'both',
      tone: 'both',
      objects: both.filter((object) => !isMeeting.has(object)),
    },
    {
      heading: `Only ${first.name}`,
      label: `only ${shorten(first.name, 16)}`,
      tone: 'first',
      objects: onlyFirst,
    },
    {
      heading: `Only ${second.name}`,
      label: `only ${shorten(second.name, 16)}`,
      tone: 'second',
      objects: onlySecond,
    },
  ];
  let summary = `They share ${countOf(both.length, 'object')}, and meet at ${formatCount(entryPoints.length)}.`;
  if (both.length === 0)
    summary = caveat || unexplored.length > 0 ? 'They share nothing that was read.' : 'They share no object.';
  if (first.ref === second.ref) summary = 'They are the same object.';
  return {
    summary,
    caveat: caveat,
    isNegative: both.length === 0,
    unexplored: first.ref === second.ref ? undefined : unexplored,
    rows: joined(
      groups.map(({ heading, objects }, group) =>
        titled(heading, objectRows(pauseModel, objects), { group }),
      ),
    ),
    lit: { groups },
    litAlone: (group) => ({ groups: groups.slice(group, group + 1) }),
  };
}
