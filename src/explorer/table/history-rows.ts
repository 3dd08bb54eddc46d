/** The rows of the History list, which shows the selected object's state at each pause where it changed. */
import type { FieldChange, ObjectChanges } from '../../graph/history/changes.ts';
import type { ObjectVersion } from '../../graph/history/history.ts';
import { fieldJsonLabel, formatCount } from '../../graph/snapshot/labels.ts';
import type { Content, ObjectJson } from '../../graph/snapshot/pause-json.ts';
import { snapshotFromJson } from '../../graph/snapshot/snapshot-json.ts';
import type { VersionRow } from '../protocol/rows.ts';
import { locationLabelOf } from '../state/timeline.ts';
import { previewOf, shorten } from './preview.ts';

const MAX_CHANGES_LISTED = 4;
/** This is more fields than fit in a one-line preview. */
const FIELDS_PREVIEWED = 100;

export function versionRow({ pause, status, object, changes }: ObjectVersion, language: string): VersionRow {
  const row = { pause: pause.number, locationLabel: locationLabelOf(pause) };
  if (!object) return { ...row, mark: 'removed', text: 'no longer reachable' };
  if (changes) return { ...row, mark: 'changed', text: changesText(changes) };
  return { ...row, mark: status === 'added' ? status : undefined, text: previewOfJson(object, language) };
}

/** A map's value is labelled by its key, because its position may have shifted. */
export function changeLabel({ key, before, after }: FieldChange): string {
  return key ? `value of ${contentText(key)}` : fieldJsonLabel((after ?? before)!);
}

function changesText({ fields, type, summary, reordered }: ObjectChanges): string {
  const parts = [type, summary].flatMap((text) =>
    text ? `${text.before ?? 'none'} → ${text.after ?? 'none'}` : [],
  );
  if (reordered) parts.push('in another order');
  for (const change of fields.slice(0, MAX_CHANGES_LISTED)) {
    const { before, after } = change;
    const values = [before, after].flatMap((content) => (content ? contentText(content) : [])).join(' → ');
    parts.push(
      `${changeLabel(change)}: ${values}${before && after ? '' : after ? ' (added)' : ' (removed)'}`,
    );
  }
  if (fields.length > MAX_CHANGES_LISTED)
    parts.push(`and ${formatCount(fields.length - MAX_CHANGES_LISTED)} more`);
  return parts.join(', ');
}

function contentText({ ref, value, inherited }: Content & { inherited?: true }): string {
  return (inherited ? 'inherited ' : '') + (ref === undefined ? shorten(value ?? '…') : `#${ref}`);
}

function previewOfJson(object: ObjectJson, language: string): string {
  const objects = [{ ...object, fields: object.fields.slice(0, FIELDS_PREVIEWED) }];
  const snapshot = snapshotFromJson({ roots: [], objects, complete: false }, language);
  return previewOf(snapshot, snapshot.indexOf(object.id));
}
