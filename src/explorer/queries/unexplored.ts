/** Adds to any answer the objects that it could not look into. */
import { idsOf } from '../../graph/analysis/result.ts';
import { canOpen, describeUnexplored } from '../../graph/analysis/unexplored.ts';
import { countOf, formatCount } from '../../graph/snapshot/labels.ts';
import type { Snapshot } from '../../graph/snapshot/snapshot.ts';
import { typeLabelOf } from '../../graph/snapshot/type-labels.ts';
import type { UnexploredNote } from '../protocol/messages.ts';
import type { PauseModel } from '../table/pause-model.ts';
import { shorten } from '../table/preview.ts';
import { joined, listed, titled, type QueryResult, type Section } from './query-result.ts';

/** Each opened object brings a budget of its own, so one click opens no more than this many. */
const OPENED_AT_ONCE = 20;
const NAMED_IN_NOTE = 2;
const TYPE_LENGTH = 24;

/** The list is what matters in an answer of "none", so there it comes first. Any other answer keeps its own rows on top. */
export function withUnexplored(
  pauseModel: PauseModel,
  findings: QueryResult,
): QueryResult & { note?: UnexploredNote } {
  const { snapshot } = pauseModel;
  const { unexplored: objects, isNegative, rows = listed([]), whyUnexplored: ownReason } = findings;
  if (!objects?.length) return findings;
  const list: Section = {
    length: objects.length,
    row(index) {
      const object = objects[index]!;
      const reason = describeUnexplored(snapshot, object) || (ownReason?.(object) ?? '');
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
    text: `Could not look into ${isNegative ? countOf(objects.length, 'object') : namesOf(pauseModel, objects)}.`,
    count: objects.length,
    openableCount: openable.length,
    toOpen: idsOf(snapshot, openable.subarray(0, OPENED_AT_ONCE)),
  };
  return {
    ...findings,
    note,
    rows: joined(isNegative ? [list, rows] : [rows, titled('Not looked into', list)]),
  };
}

/** A root that could not be read is no object, so no list has it. One that the user follows holds nothing anyway. */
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
