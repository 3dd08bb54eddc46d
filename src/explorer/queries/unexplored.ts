/** Adds the unexplored objects to a query's result, so that an empty result is not taken as proof. */
import { idsOf } from '../../graph/analysis/result.ts';
import { canOpen, describeUnexplored } from '../../graph/analysis/unexplored.ts';
import { countOf, formatCount } from '../../graph/snapshot/labels.ts';
import type { Snapshot } from '../../graph/snapshot/snapshot.ts';
import { typeLabelOf } from '../../graph/snapshot/type-labels.ts';
import type { UnexploredNote } from '../protocol/messages.ts';
import type { PauseModel } from '../table/pause-model.ts';
import { shorten } from '../table/preview.ts';
import { concatRows, fixedRows, withHeading, type QueryResult, type RowList } from './query-result.ts';

/** Each object is loaded with a budget of its own, so one click loads at most this many. */
const OPENED_AT_ONCE = 20;
const NAMED_IN_NOTE = 2;
const TYPE_LENGTH = 24;

/** The unexplored objects are listed first if the query found nothing, and last otherwise. */
export function withUnexplored(
  pauseModel: PauseModel,
  result: QueryResult,
): QueryResult & { note?: UnexploredNote } {
  const { snapshot } = pauseModel;
  const { unexplored: objects, foundNothing, rows = fixedRows([]), whyUnexplored } = result;
  if (!objects?.length) return result;
  const list: RowList = {
    length: objects.length,
    row(index) {
      const object = objects[index]!;
      const reason = describeUnexplored(snapshot, object) || (whyUnexplored?.(object) ?? '');
      return {
        kind: 'unexplored',
        object: pauseModel.row(object),
        reason,
        canOpen: canOpen(snapshot, object),
      };
    },
  };
  const openable = objects.filter((object) => canOpen(snapshot, object));
  const note = {
    text: `Could not look into ${foundNothing ? countOf(objects.length, 'object') : namesOf(pauseModel, objects)}.`,
    count: objects.length,
    openableCount: openable.length,
    toOpen: idsOf(snapshot, openable.subarray(0, OPENED_AT_ONCE)),
  };
  return {
    ...result,
    note,
    rows: concatRows(foundNothing ? [list, rows] : [rows, withHeading('Not looked into', list)]),
  };
}

/** An unreadable root has no object to list, so it gets a caveat. Weak roots retain nothing, and are ignored. */
export function unreadRootsCaveat({ head }: Snapshot): string | undefined {
  const [first, ...others] = head.roots.filter(({ unreadable, weak }) => unreadable !== undefined && !weak);
  if (!first) return undefined;
  return `Could not read the root ${shorten(first.name)}${others.length > 0 ? `, and ${formatCount(others.length)} more` : ''}.`;
}

function namesOf({ snapshot }: PauseModel, objects: Uint32Array): string {
  const names = Array.from(
    objects.subarray(0, NAMED_IN_NOTE),
    (object) => `${shorten(typeLabelOf(snapshot, object), TYPE_LENGTH)} #${snapshot.id(object)}`,
  );
  const rest = objects.length - names.length;
  return rest > 0 ? `${names.join(', ')} and ${formatCount(rest)} more` : names.join(' and ');
}
