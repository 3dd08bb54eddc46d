/**
 * A snapshot as pages, and back. Each range of ids has a page of heads, whose parts are pages of their fields.
 * Both are laid out as in a slice, and every head has its details.
 */
import * as Code from '../snapshot/slice.ts';
import type { Snapshot } from '../snapshot/snapshot.ts';
import { pageOf, type Page } from './page.ts';

const IDS_PER_PAGE = 64;
/** A long collection takes several pages, so that one changed slot does not copy it all. */
const FIELDS_PER_PAGE = 384;
const HEAD_LENGTH = 8;
const FIELD_LENGTH = 3;

const rangeOf = (id: number): number => Math.floor(id / IDS_PER_PAGE);

class PageWriter {
  readonly numbers: number[] = [];
  private readonly strings: string[] = [];
  private readonly indexes = new Map<string, number>();

  text(string: string | undefined): number {
    if (string === undefined) return Code.NO_TEXT;
    let index = this.indexes.get(string);
    if (index === undefined) this.indexes.set(string, (index = this.strings.push(string) - 1));
    return index;
  }

  field(snapshot: Snapshot, field: number): void {
    const { codes, names, payloads, strings } = snapshot.columns;
    const code = codes[field]!;
    const tag = code & Code.TAG_MASK;
    let payload = payloads[field]!;
    if (tag === Code.REFERENCE) payload = snapshot.id(payload);
    else if (tag === Code.DIGESTED) payload = this.strings.push(strings[payload]!, strings[payload + 1]!) - 2;
    else if (tag >= Code.TEXT) payload = this.text(strings[payload]);
    this.numbers.push(
      code,
      code & Code.POSITIONAL ? names[field]! : this.text(strings[names[field]!]),
      payload,
    );
  }

  head(snapshot: Snapshot, object: number): void {
    this.numbers.push(
      snapshot.id(object),
      this.text(snapshot.type(object)),
      snapshot.columns.flags[object]! | Code.DETAILED,
      snapshot.endField(object) - snapshot.firstField(object),
      this.text(snapshot.summary(object)),
      this.text(snapshot.summaryDigest(object)),
      this.text(snapshot.unreadable(object)),
      snapshot.omitted(object),
    );
  }

  finish(parts?: Page[]): Page {
    return pageOf(this.numbers, this.strings, parts);
  }
}

/** The pages of heads, by ascending id. `share` may swap any page for an equal one. */
export function paginate(snapshot: Snapshot, share: (page: Page) => Page): Page[] {
  const pages: Page[] = [];
  for (let object = 0; object < snapshot.size;) {
    const range = rangeOf(snapshot.id(object));
    const heads = new PageWriter();
    const parts: Page[] = [];
    let fields = new PageWriter();
    const turnPage = (): void => {
      if (fields.numbers.length > 0) parts.push(share(fields.finish()));
      fields = new PageWriter();
    };
    for (; object < snapshot.size && rangeOf(snapshot.id(object)) === range; object++) {
      heads.head(snapshot, object);
      const end = snapshot.endField(object);
      // A long collection starts a page, so that growth before it does not shift its slots.
      if (end - snapshot.firstField(object) > FIELDS_PER_PAGE) turnPage();
      for (let field = snapshot.firstField(object); field < end; field++) {
        if (fields.numbers.length === FIELDS_PER_PAGE * FIELD_LENGTH) turnPage();
        fields.field(snapshot, field);
      }
    }
    turnPage();
    pages.push(share(heads.finish(parts)));
  }
  return pages.slice();
}

/** The page of heads that lists this id, if any does. */
export function pageWith(pages: readonly Page[], id: number): Page | undefined {
  const page = pages.find(({ numbers }) => rangeOf(numbers[0]!) === rangeOf(id));
  return page?.numbers.some((number, at) => at % HEAD_LENGTH === 0 && number === id) ? page : undefined;
}

/** The objects of one page of heads. */
export function sliceOf(page: Page): Code.Slice {
  const strings = [...page.strings];
  const fieldsLength = page.parts.reduce((length, part) => length + part.numbers.length, 0);
  const records = new Float64Array(page.numbers.length + fieldsLength);
  let written = 0;
  let nextPart = 0;
  let fields: Page['numbers'] = new Int32Array();
  let at = 0;
  let firstString = 0;
  for (let head = 0; head < page.numbers.length; head += HEAD_LENGTH) {
    for (let index = 0; index < HEAD_LENGTH; index++) records[written++] = page.numbers[head + index]!;
    for (let count = page.numbers[head + 3]!; count > 0; count--, at += FIELD_LENGTH) {
      if (at === fields.length) {
        const part = page.parts[nextPart++]!;
        [fields, at, firstString] = [part.numbers, 0, strings.length];
        for (const string of part.strings) strings.push(string);
      }
      const code = fields[at]!;
      records[written++] = code;
      records[written++] = fields[at + 1]! + (code & Code.POSITIONAL ? 0 : firstString);
      records[written++] = fields[at + 2]! + ((code & Code.TAG_MASK) >= Code.TEXT ? firstString : 0);
    }
  }
  return { strings, records };
}
