import { CURLY_BRACKETS, SQUARE_BRACKETS } from '../../graph/languages/language.ts';
import { languageOf } from '../../graph/languages/registry.ts';
import { fieldLabel } from '../../graph/snapshot/labels.ts';
import { nextRow } from '../../graph/snapshot/map-entries.ts';
import { NO_OBJECT, type Snapshot } from '../../graph/snapshot/snapshot.ts';
import { isPartial } from '../../graph/snapshot/truncation.ts';

/** No more fields are added to a preview once it is this long. */
const PREVIEW_LENGTH = 80;
const PART_LENGTH = 40;

/** Formats an object on one line: its summary and first fields, with each reference shown as a serial number. */
export function previewOf(snapshot: Snapshot, object: number): string {
  const summary = snapshot.summary(object);
  const start = snapshot.firstField(object);
  const end = snapshot.endField(object);
  const firstKind = start < end ? snapshot.kind(start) : undefined;
  const syntax = languageOf(snapshot).previewSyntax;
  const defaultBrackets = firstKind === 'element' ? SQUARE_BRACKETS : CURLY_BRACKETS;
  const { open, close, afterOnlyItem } = syntax.brackets(snapshot.type(object), firstKind) ?? defaultBrackets;
  const hasMore = isPartial(snapshot, object);
  if (start === end) {
    const reason = snapshot.unreadable(object);
    if (reason !== undefined)
      return summary === undefined ? `unreadable: ${reason}` : `${summary} (unreadable)`;
    if (summary !== undefined && syntax.isEmptyCollectionSummary?.(summary)) return `${summary} []`;
    return summary ?? `${open}${hasMore ? '…' : ''}${close}`;
  }
  let text = '';
  let row = start;
  for (; row < end && text.length < PREVIEW_LENGTH; row = nextRow(snapshot, object, row)) {
    text += (row === start ? '' : ', ') + rowText(snapshot, object, row);
  }
  if (row < end || hasMore) text += ', …';
  else if (end - start === 1) text += afterOnlyItem ?? '';
  return `${summary === undefined ? '' : `${summary} `}${open}${text}${close}`;
}

function rowText(snapshot: Snapshot, object: number, row: number): string {
  const { entrySeparator, hasNumberedProperties } = languageOf(snapshot).previewSyntax;
  const content = contentText(snapshot, row);
  if (nextRow(snapshot, object, row) > row + 1)
    return content + entrySeparator + contentText(snapshot, row + 1);
  const kind = snapshot.kind(row);
  const isPositional = kind === 'element' || hasNumberedProperties;
  const isNameImplied = isPositional && snapshot.name(row) === String(row - snapshot.firstField(object));
  return isNameImplied || kind === 'member' ? content : `${shorten(fieldLabel(snapshot, row))}: ${content}`;
}

function contentText(snapshot: Snapshot, field: number): string {
  const target = snapshot.target(field);
  if (snapshot.fieldUnreadable(field) !== undefined) return 'unreadable';
  return target === NO_OBJECT ? shorten(snapshot.value(field) ?? '…') : `#${snapshot.id(target)}`;
}

/** Truncates text with an ellipsis, without splitting a surrogate pair. */
export function shorten(text: string, length = PART_LENGTH): string {
  return text.length > length ? `${text.slice(0, length).replace(/[\ud800-\udbff]$/, '')}…` : text;
}
