/**
 * Splits a snapshot into immutable pages and joins them again, so that pauses can share the pages that did not change.
 * Each range of ids has one head page, which holds the heads of its records and lists the field pages that hold their
 * fields. Both use the encoding of slice.ts, which refers to objects by id, so a page is the same in any pause.
 */
import * as Code from '../snapshot/slice.ts';
import type { Snapshot } from '../snapshot/snapshot.ts';

export interface HistoryPage {
  readonly numbers: Int32Array | Float64Array;
  readonly strings: readonly string[];
  /** The field pages of a head page. They are already interned, so they can be compared by identity. */
  readonly fieldPages: readonly HistoryPage[];
  readonly hash: number;
  /** How many pauses and head pages use this page. */
  referenceCount: number;
}

const IDS_PER_PAGE = 64;
/** A long collection takes several pages, so that one changed element does not copy the whole collection. */
const FIELDS_PER_PAGE = 384;
const EMPTY: readonly never[] = [];

const rangeOf = (id: number): number => Math.floor(id / IDS_PER_PAGE);

/** Returns the head pages, by ascending id. `intern` may replace any page with an equal one. */
export function paginate(snapshot: Snapshot, intern: (page: HistoryPage) => HistoryPage): HistoryPage[] {
  const pages: HistoryPage[] = [];
  for (let object = 0; object < snapshot.size;) {
    const range = rangeOf(snapshot.id(object));
    const heads = new Code.SliceEncoder();
    const fieldPages: HistoryPage[] = [];
    let fields = new Code.SliceEncoder();
    const endFieldPage = (): void => {
      if (fields.records.length > 0) fieldPages.push(intern(createPage(fields, [])));
      fields = new Code.SliceEncoder();
    };
    for (; object < snapshot.size && rangeOf(snapshot.id(object)) === range; object++) {
      heads.writeHead(headOf(snapshot, object));
      const end = snapshot.endField(object);
      // A long collection starts its own page, so that growth in earlier objects does not shift its elements.
      if (end - snapshot.firstField(object) > FIELDS_PER_PAGE) endFieldPage();
      for (let field = snapshot.firstField(object); field < end; field++) {
        if (fields.records.length === FIELDS_PER_PAGE * Code.FIELD_LENGTH) endFieldPage();
        encodeField(fields, snapshot, field);
      }
    }
    endFieldPage();
    pages.push(intern(createPage(heads, fieldPages)));
  }
  return pages.slice();
}

function headOf(snapshot: Snapshot, object: number): Code.RecordHead {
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

function encodeField(encoder: Code.SliceEncoder, snapshot: Snapshot, field: number): void {
  const { codes, names, payloads, strings } = snapshot.columns;
  const code = codes[field]!;
  const tag = code & Code.TAG_MASK;
  let payload = payloads[field]!;
  if (tag === Code.REFERENCE) payload = snapshot.id(payload);
  else if (tag === Code.DIGESTED) payload = encoder.addDigested(strings[payload]!, strings[payload + 1]!);
  else if (Code.hasTextPayload(code)) payload = encoder.intern(strings[payload]);
  const name = names[field]!;
  encoder.writeField(code, Code.hasTextName(code) ? encoder.intern(strings[name]) : name, payload);
}

function createPage({ records, strings }: Code.SliceEncoder, fieldPages: HistoryPage[]): HistoryPage {
  let hash = records.length;
  let fitsInt32 = true;
  for (const number of records) {
    fitsInt32 &&= (number | 0) === number;
    // Mixing truncates to an integer, so the product is mixed in too, to include some of the fraction.
    hash = mixHash(mixHash(hash, number), number * 1021);
  }
  for (const string of strings) {
    for (let index = 0; index < string.length; index++) hash = mixHash(hash, string.charCodeAt(index));
  }
  for (const page of fieldPages) hash = mixHash(hash, page.hash);
  return {
    numbers: fitsInt32 ? new Int32Array(records) : new Float64Array(records),
    // An array that was grown by `push` has spare capacity, and a copy does not.
    strings: strings.length > 0 ? strings.slice() : EMPTY,
    fieldPages: fieldPages.length > 0 ? fieldPages.slice() : EMPTY,
    hash,
    referenceCount: 0,
  };
}

function mixHash(hash: number, number: number): number {
  const mixed = Math.imul(hash ^ number, 0x9e3779b1);
  return mixed ^ (mixed >>> 15);
}

/** Finds the head page that lists this id, if there is one. */
export function findHeadPage(pages: readonly HistoryPage[], id: number): HistoryPage | undefined {
  const page = pages.find(({ numbers }) => rangeOf(numbers[Code.ID_OFFSET]!) === rangeOf(id));
  for (let head = 0; page && head < page.numbers.length; head = Code.startOfFields(page.numbers, head))
    if (page.numbers[head + Code.ID_OFFSET] === id) return page;
  return undefined;
}

/** Joins a head page and its field pages into one slice, by putting each object's fields back after its head. */
export function sliceOf({ numbers: heads, strings: headStrings, fieldPages }: HistoryPage): Code.Slice {
  const strings = [...headStrings];
  const records = new Float64Array(fieldPages.reduce((sum, page) => sum + page.numbers.length, heads.length));
  let written = 0;
  let nextPage = 0;
  let fields: HistoryPage['numbers'] = new Int32Array();
  let read = 0;
  let firstString = 0;
  for (let head = 0; head < heads.length;) {
    const start = written;
    for (const end = Code.startOfFields(heads, head); head < end;) records[written++] = heads[head++]!;
    for (const end = Code.endOfRecord(records, start); written < end; written += Code.FIELD_LENGTH) {
      if (read === fields.length) {
        const page = fieldPages[nextPage++]!;
        [fields, read, firstString] = [page.numbers, 0, strings.length];
        for (const string of page.strings) strings.push(string);
      }
      for (let index = 0; index < Code.FIELD_LENGTH; index++) records[written + index] = fields[read++]!;
      const code = records[written + Code.CODE_OFFSET]!;
      if (Code.hasTextName(code)) records[written + Code.NAME_OFFSET]! += firstString;
      if (Code.hasTextPayload(code)) records[written + Code.PAYLOAD_OFFSET]! += firstString;
    }
  }
  return { strings, records };
}
