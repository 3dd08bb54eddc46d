import { pathsOf } from '../../graph/analysis/paths.ts';
import { retainersOf, type Retainers } from '../../graph/analysis/retainers.ts';
import type { RetainingPath } from '../../graph/analysis/retaining-paths.ts';
import { RetainingPaths } from '../../graph/analysis/retaining-paths.ts';
import { countOf } from '../../graph/snapshot/labels.ts';
import { NO_OBJECT, type Snapshot } from '../../graph/snapshot/snapshot.ts';
import { typeLabelOf } from '../../graph/snapshot/type-labels.ts';
import type { HighlightGroup } from '../../picture/fold/view.ts';
import { referrerRow } from '../table/build-rows.ts';
import { STEPS_IN_TABLE } from '../table/filter.ts';
import type { PauseModel } from '../table/pause-model.ts';
import { concatRows, fixedRows, objectRows, withHeading, type QueryResult } from './query-result.ts';
import { unreadRootsCaveat } from './unexplored.ts';

const PATHS_LISTED = 10;
/** The picture highlights only this many steps at the end of each path. */
const STEPS_HIGHLIGHTED = 12;

/** The Retainers tab: an object's retaining paths, its immediate dominator, its referrers and what it retains. */
export function findRetainers(pauseModel: PauseModel, id: number | undefined): QueryResult {
  const { snapshot } = pauseModel;
  const object = snapshot.indexOf(id);
  if (id === undefined) return { summary: 'Select an object to see its retainers.' };
  if (object === NO_OBJECT) return { summary: `#${id} is not in the graph at this pause.` };
  const retainers = retainersOf(snapshot, object, { maxPaths: PATHS_LISTED });
  const { paths, pathCount, dominator, retained } = retainers;
  const referrers = pauseModel.referrers.listFor(object);
  const dominators = dominator?.kind === 'object' ? [dominator.object] : [];
  const fields = paths.flatMap((path) => path.fields.slice(-STEPS_HIGHLIGHTED).reverse());
  const owners = [...new Set(fields.map((field) => snapshot.owner(field)))];
  const groups: HighlightGroup[] = [
    { label: 'selected', colour: 'both', objects: [object], fields: [] },
    { label: 'dominator', colour: 'first', objects: dominators, fields: [] },
    { label: 'retainer', colour: 'match', objects: owners, fields },
    { label: 'retained', colour: 'second', objects: retained },
  ];
  const pathRows = paths.map(
    (path, index) =>
      ({ kind: 'path', index, text: shortPathText(snapshot, path), evaluable: path.evaluable }) as const,
  );
  return {
    summary: summarise(snapshot, object, retainers),
    caveat: retainers.caveat ?? unreadRootsCaveat(snapshot),
    foundNothing: pathCount === 0,
    unexplored: retainers.unexplored,
    rows: concatRows([
      withHeading(
        pathCount > paths.length ? `Shortest paths, the first ${paths.length} of` : 'Shortest paths',
        fixedRows(pathRows),
        { count: pathCount },
      ),
      withHeading('Dominator', objectRows(pauseModel, dominators)),
      withHeading('Referrers', {
        length: referrers.length,
        row: (index) => ({ kind: 'referrer', referrer: referrerRow(snapshot, referrers[index]!) }),
      }),
      withHeading('Retained objects', objectRows(pauseModel, retained)),
    ]),
    highlight: { groups },
    path: (index) =>
      index < paths.length
        ? new RetainingPaths(snapshot, object).path(index, Infinity).expression
        : undefined,
  };
}

function shortPathText(snapshot: Snapshot, { root, length, fields }: RetainingPath): string {
  return pathsOf(snapshot).format(root, length, fields.slice(-STEPS_IN_TABLE).reverse()).expression;
}

function summarise(snapshot: Snapshot, object: number, retainers: Retainers): string {
  const { dominator, pathCount, retained, unexplored } = retainers;
  const nameOf = (named: number): string => `${typeLabelOf(snapshot, named)} #${snapshot.id(named)}`;
  const name = nameOf(object);
  const scope = unexplored.length > 0 ? 'In what was read' : 'In this graph';
  if (pathCount === 0 && unexplored.length > 0) return `${scope}, no root holds ${name}.`;
  if (pathCount === 0)
    return `No root holds ${name}: only weak references, or following it, keep it in view.`;
  const dominatorName =
    dominator?.kind === 'root'
      ? `the root ${snapshot.head.roots[dominator.root]!.name}`
      : dominator && nameOf(dominator.object);
  const dominatorSentence = dominatorName
    ? `${scope}, the dominator of ${name} is ${dominatorName}.`
    : `${name} has no dominator.`;
  const others = retained.length === 0 ? 'no other object' : countOf(retained.length, 'other object');
  return `${dominatorSentence} It retains ${others}.`;
}
