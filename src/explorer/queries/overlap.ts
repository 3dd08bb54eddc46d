import { overlapOf } from '../../graph/analysis/overlap.ts';
import { countOf, formatCount } from '../../graph/snapshot/labels.ts';
import type { HighlightGroup } from '../../picture/fold/view.ts';
import type { PauseModel } from '../table/pause-model.ts';
import { shorten } from '../table/preview.ts';
import { concatRows, objectRows, withHeading, type QueryResult } from './query-result.ts';

/** Returns the indices of the two named roots. A missing one is replaced by the first unused root with an object. */
export function resolveRootPair(model: PauseModel, names: readonly string[]): [number, number] | undefined {
  const { roots } = model.snapshot.head;
  const unused = [...roots.keys()].filter((root) => roots[root]!.ref !== undefined);
  if (unused.length < 2) return undefined;
  const take = (name: string | undefined): number | undefined => {
    const index = unused.findIndex((root) => roots[root]!.name === name);
    return index < 0 ? undefined : unused.splice(index, 1)[0];
  };
  const [first, second] = [take(names[0]), take(names[1])];
  return [first ?? unused.shift()!, second ?? unused.shift()!];
}

/** The "In common" tab: the objects that two roots both reach, and those that only one of them reaches. */
export function findOverlap(pauseModel: PauseModel, pair: [number, number] | undefined): QueryResult {
  if (!pair) return { summary: 'This compares two roots. Choose “Add to graph” on a second value.' };
  const { snapshot } = pauseModel;
  const [first, second] = [snapshot.head.roots[pair[0]]!, snapshot.head.roots[pair[1]]!];
  const { onlyFirst, onlySecond, both, entryPoints, caveat, unexplored } = overlapOf(snapshot, ...pair);
  const entryPointSet = new Set(entryPoints);
  const otherShared = both.filter((object) => !entryPointSet.has(object));
  const titlesFor = (name: string) => ({ heading: `Only ${name}`, label: `only ${shorten(name, 16)}` });
  const groups: (HighlightGroup & { heading: string })[] = [
    { heading: 'Where they meet', label: 'both', colour: 'both', objects: entryPoints },
    { heading: 'Shared beyond that', label: 'both', colour: 'both', objects: otherShared },
    { ...titlesFor(first.name), colour: 'first', objects: onlyFirst },
    { ...titlesFor(second.name), colour: 'second', objects: onlySecond },
  ];
  let summary = `They share ${countOf(both.length, 'object')}, and meet at ${formatCount(entryPoints.length)} of them.`;
  if (both.length === entryPoints.length) summary = `They share ${countOf(both.length, 'object')}.`;
  if (both.length === 0)
    summary = caveat || unexplored.length > 0 ? 'They share nothing that was read.' : 'They share no object.';
  if (first.ref === second.ref) summary = 'They are the same object.';
  return {
    summary,
    caveat,
    foundNothing: both.length === 0,
    unexplored: first.ref === second.ref ? undefined : unexplored,
    rows: concatRows(
      groups.map(({ heading, objects }, group) =>
        withHeading(heading, objectRows(pauseModel, objects), { group }),
      ),
    ),
    highlight: { groups },
    highlightOfGroup: (group) => ({ groups: groups.slice(group, group + 1) }),
  };
}
