/**
 * A snapshot as pages, and back. Each range of ids has a page of heads, whose parts are pages of their fields.
 * Both are laid out as in a slice, and every head has its details.
 */
import { SliceEncoder, type RecordHead } from '../snapshot/slice-encoder.ts';
import * as Code from '../snapshot/slice.ts';
import type { Snapshot } from '../snapshot/snapshot.ts';
import { pageOf, type HistoryPage } from './page.ts';

const IDS_PER_PAGE = 64;
/** A long collection takes several pages, so that one changed slot does not copy it all. */
const FIELDS_PER_PAGE = 384;
/** In a page, every head has its details. */
const FULL_HEAD_LENGTH = Code.HEAD_LENGTH + Code.DETAILS_LENGTH;

const rangeOf = (id: number): number => Math.floor(id / IDS_PER_PAGE);

function encodeField(encoder: SliceEncoder, snapshot: Snapshot, field: number): void {
  const { codes, names, payloads, strings } = snapshot.columns;
  const code = codes[field]!;
  const tag = code & Code.TAG_MASK;
  let payload = payloads[field]!;
  if (tag === Code.REFERENCE) payload = snapshot.id(payload);
  else if (tag === Code.DIGESTED) payload = encoder.digested(strings[payload]!, strings[payload + 1]!);
  else if (tag >= Code.TEXT) payload = encoder.text(strings[payload]);
  encoder.field(code, code & Code.POSITIONAL ? names[field]! : encoder.text(strings[names[field]!]), payload);
}

function headOf(snapshot: Snapshot, object: number): RecordHead {
  return {
    id: snapshot.id(object),
    type: snapshot.type(object),
    flags: snapshot.columns.flags[object]!,
    fieldCount: snapshot.endField(object) - snapshot.firstField(object),
    summary: snapshot.summary(object),
    digest: snapshot.summaryDigest(object),
    unreadable: snapshot.unreadable(object),
    omitted: snapshot.omitted(object),
  };
}

/** The pages of heads, by ascending id. `share` may swap any page for an equal one. */
export function paginate(snapshot: Snapshot, share: (page: HistoryPage) => HistoryPage): HistoryPage[] {
  const pages: HistoryPage[] = [];
  for (let object = 0; object < snapshot.size;) {
    const range = rangeOf(snapshot.id(object));
    const heads = new SliceEncoder();
    const parts: HistoryPage[] = [];
    let fields = new SliceEncoder();
    const turnPage = (): void => {
      if (fields.records.length > 0) parts.push(share(pageOf(fields.records, fields.strings)));
      fields = new SliceEncoder();
    };
    for (; object < snapshot.size && rangeOf(snapshot.id(object)) === range; object++) {
      heads.head(headOf(snapshot, object));
      const end = snapshot.endField(object);
      // A long collection starts a page, so that growth before it does not shift its slots.
      if (end - snapshot.firstField(object) > FIELDS_PER_PAGE) turnPage();
      for (let field = snapshot.firstField(object); field < end; field++) {
        if (fields.records.length === FIELDS_PER_PAGE * Code.FIELD_LENGTH) turnPage();
        encodeField(fields, snapshot, field);
      }
    }
    turnPage();
    pages.push(share(pageOf(heads.records, heads.strings, parts)));
  }
  return pages.slice();
}

/** The page of heads that lists this id, if any does. */
export function pageWith(pages: readonly HistoryPage[], id: number): HistoryPage | undefined {
  const page = pages.find(({ numbers }) => rangeOf(numbers[Code.ID_OFFSET]!) === rangeOf(id));
  return page?.numbers.some((number, at) => at % FULL_HEAD_LENGTH === 0 && number === id) ? page : undefined;
}

/** The objects of one page of heads. */
export function sliceOf(page: HistoryPage): Code.Slice {
  const strings = [...page.strings];
  const fieldsLength = page.parts.reduce((length, part) => length + part.numbers.length, 0);
  const records = new Float64Array(page.numbers.length + fieldsLength);
  let written = 0;
  let nextPart = 0;
  let fields: HistoryPage['numbers'] = new Int32Array();
  let at = 0;
  let firstString = 0;
  for (let head = 0; head < page.numbers.length; head += FULL_HEAD_LENGTH) {
    for (let index = 0; index < FULL_HEAD_LENGTH; index++) records[written++] = page.numbers[head + index]!;
    for (
      let count = page.numbers[head + Code.FIELD_COUNT_OFFSET]!;
      count > 0;
      count--, at += Code.FIELD_LENGTH
    ) {
      if (at === fields.length) {
        const part = page.parts[nextPart++]!;
        [fields, at, firstString] = [part.numbers, 0, strings.length];
        for (const string of part.strings) strings.push(string);
      }
      const code = fields[at + Code.CODE_OFFSET]!;
      records[written++] = code;
      records[written++] = fields[at + Code.NAME_OFFSET]! + (code & Code.POSITIONAL ? 0 : firstString);
      records[written++] =
        fields[at + Code.PAYLOAD_OFFSET]! + ((code & Code.TAG_MASK) >= Code.TEXT ? firstString : 0);
    }
  }
  return { strings, records };
}
