import type { RootJson } from './pause-json.ts';
import * as Code from './slice.ts';
import { indexOfId, NO_OBJECT, Snapshot, type SnapshotColumns, type SnapshotHead } from './snapshot.ts';

/** The type of an object that is referred to, but whose record has not arrived. */
export const PLACEHOLDER_TYPE = '…';

/** The facts about a snapshot that slices do not carry. By default, `complete` is true if no object was cut. */
type SnapshotContext = Pick<SnapshotHead, 'language' | 'location'> &
  Partial<Pick<SnapshotHead, 'notes' | 'complete'>>;

/** A slice, and the offset of its strings in the snapshot's combined string table. */
interface ReceivedSlice extends Code.Slice {
  firstString: number;
}

/** Collects slices and decodes them into a snapshot. `build` can be called at any time, to preview what has arrived. */
export class SnapshotBuilder {
  recordCount = 0;
  private readonly slices: ReceivedSlice[] = [];
  private stringCount = 1;
  private roots: RootJson[] = [];

  add({ strings, records: rawRecords }: Code.Slice): void {
    // Converting a plain array keeps the loops below monomorphic, and avoids boxed numbers.
    const records = ArrayBuffer.isView(rawRecords) ? rawRecords : new Float64Array(rawRecords);
    this.slices.push({ strings, records, firstString: this.stringCount });
    this.stringCount += strings.length;
    for (let start = 0; start < records.length; start = Code.endOfRecord(records, start)) {
      if (records[start] === Code.ROOTS_ID) this.roots = readRoots({ strings, records }, start);
      else this.recordCount++;
    }
  }

  build(context: SnapshotContext): Snapshot {
    const strings = this.allStrings();
    const ids = new Float64Array(this.recordCount);
    this.forEachRecord((id, record) => (ids[record] = id));
    const listed = distinctAscending(ids);
    const built = this.buildColumns(listed, strings);
    let { columns } = built;
    // An object whose record has not arrived needs an index too, so the columns are built again with a placeholder.
    if (built.missingIds.length > 0) {
      const allIds = new Float64Array(listed.length + built.missingIds.length);
      allIds.set(listed);
      allIds.set(built.missingIds, listed.length);
      ({ columns } = this.buildColumns(distinctAscending(allIds), strings));
    }
    const complete =
      context.complete ??
      !(columns.flags.some((flags) => flags & Code.CUT) || columns.omitted.some((count) => count > 0));
    return new Snapshot({ ...context, notes: context.notes ?? [], roots: this.roots, complete }, columns);
  }

  /** Describes the first object that has no record or more than one. A saved file must list each object once. */
  findInconsistency(snapshot: Snapshot): string | undefined {
    const counts = new Uint32Array(snapshot.size);
    this.forEachRecord((id) => counts[snapshot.indexOf(id)]!++);
    const object = counts.findIndex((count) => count !== 1);
    if (object < 0) return undefined;
    return `object ${snapshot.id(object)} is ${counts[object] === 0 ? 'referred to but not listed' : 'listed twice'}`;
  }

  /** Visits each object's record. `record` counts them from 0, and `start` is the record's offset in its slice. */
  private forEachRecord(
    visit: (id: number, record: number, slice: ReceivedSlice, start: number) => void,
  ): void {
    let record = 0;
    for (const slice of this.slices) {
      const { records } = slice;
      for (let start = 0; start < records.length; start = Code.endOfRecord(records, start))
        if (records[start] !== Code.ROOTS_ID) visit(records[start]!, record++, slice, start);
    }
  }

  private allStrings(): string[] {
    const all = new Array<string>(this.stringCount);
    all[0] = PLACEHOLDER_TYPE;
    for (const { strings, firstString } of this.slices)
      for (let index = 0; index < strings.length; index++) all[firstString + index] = strings[index]!;
    return all;
  }

  /** Stores the records in the order of `ids`. `missingIds` are the ids that are referred to but are not in `ids`. */
  private buildColumns(
    ids: Float64Array,
    strings: string[],
  ): { columns: SnapshotColumns; missingIds: number[] } {
    const latestRecords = new Int32Array(ids.length).fill(-1);
    const fieldStarts = new Uint32Array(ids.length + 1);
    this.forEachRecord((id, record, { records }, start) => {
      const object = indexOfId(ids, id);
      latestRecords[object] = record;
      fieldStarts[object + 1] = records[start + Code.FIELD_COUNT_OFFSET]!;
    });
    for (let object = 0; object < ids.length; object++) fieldStarts[object + 1]! += fieldStarts[object]!;
    const columns = emptyColumns(strings, ids, fieldStarts);
    columns.flags.fill(Code.UNOPENED | Code.CUT);
    const missingIds = this.roots.flatMap(({ ref }) =>
      ref && indexOfId(ids, ref) === NO_OBJECT ? [ref] : [],
    );
    this.forEachRecord((id, record, slice, start) => {
      const object = indexOfId(ids, id);
      if (latestRecords[object] === record) copyRecord(slice, start, object, columns, missingIds);
    });
    return { columns, missingIds };
  }
}

/** Decodes one record into the columns. Ids become object indexes, and texts become indexes into the combined table. */
function copyRecord(
  { records, firstString }: ReceivedSlice,
  start: number,
  object: number,
  columns: SnapshotColumns,
  missingIds: number[],
): void {
  let at = start;
  const flags = records[at + Code.FLAGS_OFFSET]!;
  columns.types[object] = records[at + Code.TYPE_OFFSET]! + firstString;
  columns.flags[object] = flags & ~Code.DETAILED;
  at += Code.HEAD_LENGTH;
  if (flags & Code.DETAILED) {
    columns.summaries[object] = shiftText(records[at + Code.SUMMARY_OFFSET]!, firstString);
    columns.digests[object] = shiftText(records[at + Code.DIGEST_OFFSET]!, firstString);
    columns.unreadables[object] = shiftText(records[at + Code.UNREADABLE_OFFSET]!, firstString);
    columns.omitted[object] = records[at + Code.OMITTED_OFFSET]!;
    at += Code.DETAILS_LENGTH;
  }
  const end = columns.fieldStarts[object + 1]!;
  for (let field = columns.fieldStarts[object]!; field < end; field++, at += Code.FIELD_LENGTH) {
    const code = records[at + Code.CODE_OFFSET]!;
    let payload = records[at + Code.PAYLOAD_OFFSET]!;
    if ((code & Code.TAG_MASK) === Code.REFERENCE) {
      payload = indexOfId(columns.ids, payload);
      if (payload === NO_OBJECT) missingIds.push(records[at + Code.PAYLOAD_OFFSET]!);
    } else if (Code.hasTextPayload(code)) {
      payload += firstString;
    }
    columns.codes[field] = code;
    columns.names[field] = records[at + Code.NAME_OFFSET]! + (Code.hasTextName(code) ? firstString : 0);
    columns.payloads[field] = payload;
  }
}

function shiftText(index: number, firstString: number): number {
  return index === Code.NO_TEXT ? index : index + firstString;
}

function readRoots({ strings, records }: Code.Slice, start: number): RootJson[] {
  const roots: RootJson[] = [];
  const end = Code.endOfRecord(records, start);
  for (let at = Code.startOfFields(records, start); at < end; at += Code.FIELD_LENGTH) {
    const code = records[at + Code.CODE_OFFSET]!;
    const tag = code & Code.TAG_MASK;
    const payload = records[at + Code.PAYLOAD_OFFSET]!;
    const name = records[at + Code.NAME_OFFSET]!;
    const root: RootJson = { name: Code.hasTextName(code) ? strings[name]! : String(name) };
    if (tag === Code.REFERENCE) root.ref = payload;
    else if (tag === Code.NUMBER) root.value = String(payload);
    else if (tag === Code.UNREADABLE) root.unreadable = strings[payload]!;
    else if (tag !== Code.EMPTY) root.value = strings[payload]!;
    if (tag === Code.DIGESTED) root.digest = strings[payload + 1]!;
    if (code & Code.WEAK) root.weak = true;
    if (code & Code.EMBEDDED) root.embedded = true;
    roots.push(root);
  }
  return roots;
}

function distinctAscending(ids: Float64Array): Float64Array {
  if (ids.every((id, index) => index === 0 || ids[index - 1]! < id)) return ids;
  return ids.sort().filter((id, index) => id !== ids[index - 1]);
}

function emptyColumns(strings: string[], ids: Float64Array, fieldStarts: Uint32Array): SnapshotColumns {
  const noText = (): Int32Array => new Int32Array(ids.length).fill(Code.NO_TEXT);
  const fieldCount = fieldStarts[ids.length]!;
  return {
    strings,
    ids,
    types: new Int32Array(ids.length),
    flags: new Uint8Array(ids.length),
    summaries: noText(),
    digests: noText(),
    unreadables: noText(),
    omitted: new Uint32Array(ids.length),
    fieldStarts,
    codes: new Uint16Array(fieldCount),
    names: new Uint32Array(fieldCount),
    payloads: new Float64Array(fieldCount),
  };
}
