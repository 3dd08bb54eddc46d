import type { FieldChange, ObjectChanges } from '../../graph/history/changes.ts';
import type { ObjectVersion } from '../../graph/history/history.ts';
import { formatCount, fieldJsonLabel } from '../../graph/snapshot/labels.ts';
import type { Content, ObjectJson } from '../../graph/snapshot/pause-json.ts';
import { snapshotFromJson } from '../../graph/snapshot/snapshot-json.ts';
import type { VersionRow } from '../protocol/rows.ts';
import { locationLabelOf } from '../state/timeline.ts';
import { previewOf, shorten } from './preview.ts';

const CHANGES_SPELT = 4;
/** More than a preview has room for. */
const FIELDS_PREVIEWED = 100;

export function versionRow({ pause, status, object, changes }: ObjectVersion, language: string): VersionRow {
  const row = { pause: pause.number, place: locationLabelOf(pause) };
  if (!object) return { ...row, mark: 'left', text: 'no longer reachable' };
  if (changes) return { ...row, mark: 'changed', text: changesText(changes) };
  return { ...row, mark: status === 'added' ? 'new' : undefined, text: previewOfJson(object, language) };
}

/** A map's value goes by its key, since its position may have shifted. */
export function changeLabel({ key, before, after }: FieldChange): string {
  return key ? `value of ${contentText(key)}` : fieldJsonLabel((after ?? before)!);
}

function changesText({ fields, type, summary, reordered }: ObjectChanges): string {
  const parts = [type, summary].flatMap((head) =>
    head ? `${head.before ?? 'none'} → ${head.after ?? 'none'}` : [],
  );
  if (reordered) parts.push('in another order');
  for (const change of fields.slice(0, CHANGES_SPELT)) {
    const { before, after } = change;
    const held = [before, after].flatMap((content) => (content ? contentText(content) : [])).join(' → ');
    parts.push(`${changeLabel(change)}: ${held}${before && after ? '' : after ? ' (added)' : ' (removed)'}`);
  }
  if (fields.length > CHANGES_SPELT) parts.push(`and ${formatCount(fields.length - CHANGES_SPELT)} more`);
  return parts.join(', ');
}

function contentText({ ref, value, inherited }: Content & { inherited?: true }): string {
  return (inherited ? 'inherited ' : '') + (ref === undefined ? shorten(value ?? '…') : `#${ref}`);
}

function previewOfJson(object: ObjectJson, language: string): string {
  const objects = [{ ...object, fields: object.fields.slice(0, FIELDS_PREVIEWED) }];
  const alone = snapshotFromJson({ roots: [], objects, complete: false }, language);
  return previewOf(alone, alone.indexOf(object.id));
}
