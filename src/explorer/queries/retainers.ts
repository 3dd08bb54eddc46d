import { pathsOf } from '../../graph/analysis/paths.ts';
import { holdersOf, type Holders, type Path } from '../../graph/analysis/retainers.ts';
import { WaysIn } from '../../graph/analysis/retaining-paths.ts';
import { countOf } from '../../graph/snapshot/labels.ts';
import { NO_OBJECT, type Snapshot } from '../../graph/snapshot/snapshot.ts';
import { typeLabelOf } from '../../graph/snapshot/type-labels.ts';
import type { AnswerGroup } from '../../picture/fold/view.ts';
import { referrerRow } from '../table/build-rows.ts';
import { STEPS_IN_TABLE } from '../table/filter.ts';
import type { Moment } from '../table/pause-model.ts';
import { joined, listed, objectRows, titled, type Findings } from './query-result.ts';
import { unreadRootsCaveat } from './unexplored.ts';

const PATHS_LISTED = 10;
/** Of each path, the picture lights the last steps. */
const STEPS_LIT = 12;

export function findHolders(moment: Moment, id: number | undefined): Findings {
  const { snapshot } = moment;
  const object = snapshot.indexOf(id);
  if (id === undefined) return { summary: 'Select an object to see who holds it.' };
  if (object === NO_OBJECT) return { summary: `#${id} is not in the graph at this pause.` };
  const holders = holdersOf(snapshot, object, { maxPaths: PATHS_LISTED });
  const { paths, wayCount, owner, dependents } = holders;
  const referrers = moment.referrers.of(object);
  const owners = owner?.kind === 'object' ? [owner.object] : [];
  const fields = paths.flatMap((path) => path.fields.slice(-STEPS_LIT).reverse());
  const groups: AnswerGroup[] = [
    { label: 'held', tone: 'both', objects: [object], fields: [] },
    { label: 'sole owner', tone: 'first', objects: owners, fields: [] },
    {
      label: 'holds it',
      tone: 'match',
      objects: [...new Set(fields.map((field) => snapshot.owner(field)))],
      fields,
    },
    { label: 'goes with it', tone: 'second', objects: dependents },
  ];
  const pathRows = paths.map(
    (path, index) =>
      ({ kind: 'path', index, text: shortened(snapshot, path), evaluable: path.evaluable }) as const,
  );
  return {
    summary: summarise(snapshot, object, holders),
    caveat: holders.limit ?? unreadRootsCaveat(snapshot),
    isNegative: wayCount === 0,
    unexplored: holders.unexplored,
    rows: joined([
      titled(
        wayCount > paths.length ? `Shortest paths, the first ${paths.length} of` : 'Shortest paths',
        listed(pathRows),
        { count: wayCount },
      ),
      titled('Sole owner', objectRows(moment, owners)),
      titled('Referrers', {
        length: referrers.length,
        row: (index) => ({ kind: 'referrer', referrer: referrerRow(snapshot, referrers[index]!) }),
      }),
      titled('Goes with it', objectRows(moment, dependents)),
    ]),
    lit: { groups },
    path: (index) =>
      index < paths.length ? new WaysIn(snapshot, object).path(index, Infinity).expression : undefined,
  };
}

function shortened(snapshot: Snapshot, { root, length, fields }: Path): string {
  return pathsOf(snapshot).spell(root, length, fields.slice(-STEPS_IN_TABLE).reverse()).expression;
}

function summarise(
  snapshot: Snapshot,
  object: number,
  { owner, wayCount, dependents, unexplored }: Holders,
): string {
  const nameOf = (named: number): string => `${typeLabelOf(snapshot, named)} #${snapshot.id(named)}`;
  const name = nameOf(object);
  const scope = unexplored.length > 0 ? 'In what was read' : 'In this graph';
  if (wayCount === 0 && unexplored.length > 0) return `${scope}, no root holds ${name}.`;
  if (wayCount === 0) return `No root holds ${name}: only weak references, or following it, keep it in view.`;
  const ownerName =
    owner?.kind === 'root'
      ? `the root ${snapshot.head.roots[owner.root]!.name}`
      : owner && nameOf(owner.object);
  const owned = ownerName
    ? `${scope}, the sole owner of ${name} is ${ownerName}.`
    : `${name} has no sole owner.`;
  const company =
    dependents.length === 0
      ? 'No other object goes'
      : countOf(dependents.length, 'other object goes', 'other objects go');
  return `${owned} ${company} with it.`;
}
