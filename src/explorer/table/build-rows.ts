/** Turns a snapshot's objects, fields and roots into the rows that the inspector shows. */
import { pathsOf } from '../../graph/analysis/paths.ts';
import { referencesOf } from '../../graph/analysis/references.ts';
import { isSharedOnlyByBackPointers, sharingOf } from '../../graph/analysis/sharing.ts';
import { countOf, fieldLabel, formatCount } from '../../graph/snapshot/labels.ts';
import type { Content, RootJson } from '../../graph/snapshot/pause-json.ts';
import { NO_OBJECT, type Snapshot } from '../../graph/snapshot/snapshot.ts';
import { typeLabelOf } from '../../graph/snapshot/type-labels.ts';
import { hideableName } from '../../picture/fold/hidden.ts';
import type { TypeOverview } from '../../picture/fold/type-overview.ts';
import type { Totals } from '../protocol/messages.ts';
import type {
  FieldRow,
  ObjectLabel,
  ObjectRow,
  ReferrerRow,
  RootRow,
  RowValue,
  TypeRow,
} from '../protocol/rows.ts';
import { STEPS_IN_TABLE } from './filter.ts';
import { previewOf } from './preview.ts';
import type { Referrer } from './referrers.ts';

export function totalsOf(snapshot: Snapshot): Totals {
  const references = referencesOf(snapshot);
  const sharing = sharingOf(snapshot);
  let sharedCount = 0;
  let sharedOnlyByBackPointersCount = 0;
  let highestReferenceCount = 0;
  for (let object = 0; object < snapshot.size; object++) {
    if (sharing.isShared(object)) {
      sharedCount++;
      if (isSharedOnlyByBackPointers(snapshot, object)) sharedOnlyByBackPointersCount++;
    }
    highestReferenceCount = Math.max(
      highestReferenceCount,
      references.inDegree(object),
      references.outDegree(object),
    );
  }
  const highestId = snapshot.size > 0 ? snapshot.id(snapshot.size - 1) : 0;
  return {
    objectCount: snapshot.size,
    sharedCount,
    sharedOnlyByBackPointersCount,
    highestId,
    highestReferenceCount,
  };
}

export function objectRow(snapshot: Snapshot, object: number): ObjectRow {
  const references = referencesOf(snapshot);
  return {
    ...labelOf(snapshot, object),
    incoming: references.inDegree(object),
    outgoing: references.outDegree(object),
    path: pathsOf(snapshot).expression(object, STEPS_IN_TABLE),
  };
}

export function fieldRow(snapshot: Snapshot, field: number): FieldRow {
  const kind = snapshot.kind(field);
  const name = snapshot.name(field);
  const target = snapshot.target(field);
  return {
    kind,
    name: hideableName(snapshot, field),
    label: fieldLabel(snapshot, field),
    weak: snapshot.isWeak(field),
    target: target === NO_OBJECT ? undefined : labelOf(snapshot, target),
    value: snapshot.value(field),
    unreadable: snapshot.fieldUnreadable(field),
    inherited: snapshot.isInherited(field) || undefined,
    getter:
      kind === 'accessor'
        ? [snapshot.id(snapshot.owner(field)), name, pathThrough(snapshot, field) ?? name]
        : undefined,
  };
}

export function referrerRow(snapshot: Snapshot, referrer: Referrer): ReferrerRow {
  if (referrer < 0) return { label: snapshot.head.roots[~referrer]!.name, weak: false };
  const weak = snapshot.isWeak(referrer);
  return {
    owner: labelOf(snapshot, snapshot.owner(referrer)),
    label: fieldLabel(snapshot, referrer),
    weak,
    inherited: snapshot.isInherited(referrer) || undefined,
    offset: referrer - snapshot.firstField(snapshot.owner(referrer)),
    path: weak ? undefined : pathThrough(snapshot, referrer),
  };
}

export function rootRow(snapshot: Snapshot, root: RootJson): RootRow {
  return { name: root.name, followed: root.weak === true, ...rowValueOf(snapshot, root) };
}

export function typeRows({ boxes }: TypeOverview): TypeRow[] {
  const describeTarget = ([box, count]: [number, number]): string =>
    `${boxes[box]?.type ?? 'other types'} ×${formatCount(count)}`;
  return boxes.map(({ type, count, fields, omittedFieldCount }) => {
    const parts = fields.map(
      ({ label, targets }) => `${label} → ${Array.from(targets, describeTarget).join(', ')}`,
    );
    if (omittedFieldCount > 0) parts.push(countOf(omittedFieldCount, 'more field'));
    return { type, count, references: parts.join('; ') };
  });
}

export function rowValueOf(
  snapshot: Snapshot,
  { ref, value, unreadable, inherited }: Content & Pick<RowValue, 'inherited'>,
): RowValue {
  const object = snapshot.indexOf(ref);
  const target = object === NO_OBJECT ? undefined : labelOf(snapshot, object);
  return { target, value, unreadable, inherited };
}

function labelOf(snapshot: Snapshot, object: number): ObjectLabel {
  return {
    id: snapshot.id(object),
    type: typeLabelOf(snapshot, object),
    preview: previewOf(snapshot, object),
    shared: sharingOf(snapshot).isShared(object),
  };
}

/** Returns the shortest path to the field's owner, extended by the field itself. */
function pathThrough(snapshot: Snapshot, field: number): string | undefined {
  const paths = pathsOf(snapshot);
  const owner = snapshot.owner(field);
  const toOwner = paths.expression(owner, STEPS_IN_TABLE - 1);
  if (toOwner === undefined) return undefined;
  const { before = '', after } = paths.stepThrough(field);
  return before + (paths.depth(owner) === 0 ? paths.operand(toOwner) : toOwner) + after;
}
