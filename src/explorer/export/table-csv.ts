import type { Snapshot } from '../../graph/snapshot/snapshot.ts';
import { escapeUnprintable } from '../../picture/dot/text.ts';
import { objectRow } from '../table/build-rows.ts';

/** Without a byte order mark, Excel reads the file in the machine's own code page. */
const BYTE_ORDER_MARK = '\ufeff';

/** Matches text that a spreadsheet would read as a formula, a number, a date, an error or a boolean. */
const NOT_TEXT = /^(?:[\s=+\-@＝＋－＠'.(#\p{Sc}\p{Nd}]|(?:true|false)$|\p{L}{3,9}[ -]\d+$)/iu;
/** Where the list separator is a semicolon, a spreadsheet starts a cell after one, in spite of the quotes. */
const FORMULA_AFTER_SEMICOLON = /;(?=[\s"]*[=+\-@＝＋－＠])/g;

/** Yields the object table as CSV, one line at a time. */
export function* tableCsv(snapshot: Snapshot, objects: Iterable<number>): Generator<string> {
  yield `${BYTE_ORDER_MARK}Serial,Type,Preview,In,Out,Shared,Path\r\n`;
  for (const object of objects) {
    const { id, type, preview, incoming, outgoing, shared, path = '' } = objectRow(snapshot, object);
    const cells = [id, cell(type), cell(preview), incoming, outgoing, shared ? 'yes' : 'no', cell(path)];
    yield `${cells.join(',')}\r\n`;
  }
}

/** Quotes a cell. A leading apostrophe makes a spreadsheet keep the program's text as text. */
function cell(text: string): string {
  const plain = escapeUnprintable(text).replace(FORMULA_AFTER_SEMICOLON, ";'");
  return `"${NOT_TEXT.test(plain) ? "'" : ''}${plain.replaceAll('"', '""')}"`;
}
