import * as Code from '../../graph/snapshot/slice.ts';
import { call, construct } from './builtins/natives.ts';
import { newList, newMap, type SafeList } from './builtins/safe-collections.ts';

/** Everything in an object's record except its id and its fields. The readers fill it in as they go. */
export class RecordDraft {
  type = 'Object';
  flags = 0;
  summary: string | undefined = undefined;
  digest: string | undefined = undefined;
  unreadable: string | undefined = undefined;
  omitted = 0;
}

const BYTES_PER_NUMBER = 4;
const FIRST_CAPACITY = 1024;
/** Longer strings are rarely repeated, and are slow to hash. */
const MAX_INTERNED_LENGTH = 200;
/** Once a slice has this many distinct values, further values are unlikely to repeat. */
const MAX_INTERNED_VALUES = 2048;

/** Writes records in the encoding that graph/snapshot/slice.ts defines. */
export class SliceWriter {
  private strings = newList<string>();
  private indexes = newMap<string, number>();
  private internedValues = 0;
  private characters = 0;
  /** A typed array never looks up an index on its prototype, and is far faster than a SafeList. */
  private records = construct<Float64Array>('Float64Array', FIRST_CAPACITY);
  private capacity = FIRST_CAPACITY;
  private length = 0;
  private recordStart = 0;

  /** Roughly the bytes written since the last slice was taken. */
  get size(): number {
    return this.length * BYTES_PER_NUMBER + this.characters;
  }

  begin(id: number): void {
    this.recordStart = this.reserve(Code.HEAD_LENGTH);
    this.records[this.recordStart + Code.ID_OFFSET] = id;
  }

  writeField(code: number, name: number, payload: number): void {
    const at = this.reserve(Code.FIELD_LENGTH);
    const { records } = this;
    records[at + Code.CODE_OFFSET] = code;
    records[at + Code.NAME_OFFSET] = name;
    records[at + Code.PAYLOAD_OFFSET] = payload;
  }

  end(head: RecordDraft): void {
    const { recordStart: start, length: end } = this;
    const firstField = start + Code.HEAD_LENGTH;
    const isDetailed = (head.summary ?? head.digest ?? head.unreadable) !== undefined || head.omitted > 0;
    if (isDetailed) this.reserve(Code.DETAILS_LENGTH);
    const { records } = this;
    records[start + Code.TYPE_OFFSET] = this.internName(head.type);
    records[start + Code.FLAGS_OFFSET] = isDetailed ? head.flags | Code.DETAILED : head.flags;
    records[start + Code.FIELD_COUNT_OFFSET] = (end - firstField) / Code.FIELD_LENGTH;
    if (!isDetailed) return;
    // The details precede the fields but are known only after them, so move the fields up.
    for (let at = end - 1; at >= firstField; at--) records[at + Code.DETAILS_LENGTH] = records[at]!;
    records[firstField + Code.SUMMARY_OFFSET] = this.internValue(head.summary);
    records[firstField + Code.DIGEST_OFFSET] = this.internValue(head.digest);
    records[firstField + Code.UNREADABLE_OFFSET] = this.internValue(head.unreadable);
    records[firstField + Code.OMITTED_OFFSET] = head.omitted;
  }

  /** Returns the string table's index for a name or a type, adding the text if it is new. */
  internName(text: string): number {
    let index = this.indexes.get(text);
    if (index === undefined) this.indexes.set(text, (index = this.append(text)));
    return index;
  }

  /** Like `internName`, for text that is often unique and so is not always worth remembering. */
  internValue(text: string | undefined): number {
    if (text === undefined) return Code.NO_TEXT;
    if (text.length > MAX_INTERNED_LENGTH) return this.append(text);
    const index = this.indexes.get(text);
    if (index !== undefined) return index;
    return this.internedValues++ < MAX_INTERNED_VALUES ? this.internName(text) : this.append(text);
  }

  /** Adds a string to the table without looking for an equal one. */
  append(text: string): number {
    this.characters += text.length;
    const index = this.strings.length;
    this.strings[index] = text;
    return index;
  }

  /** Returns the finished slice. The next is given `nextSize` bytes, so that it seldom has to grow. */
  take(nextSize: number): { strings: SafeList<string>; records: Float64Array } {
    const buffer = call('typedBuffer', this.records);
    const records = construct<Float64Array>('Float64Array', buffer, 0, this.length);
    const slice = { strings: this.strings, records };
    this.capacity = nextSize / BYTES_PER_NUMBER + FIRST_CAPACITY;
    this.records = construct('Float64Array', this.capacity);
    this.strings = newList();
    this.indexes = newMap();
    this.length = this.characters = this.internedValues = 0;
    return slice;
  }

  /** Reserves `count` numbers, and returns the index of the first. */
  private reserve(count: number): number {
    const at = this.length;
    if (at + count > this.capacity) this.grow();
    this.length = at + count;
    return at;
  }

  private grow(): void {
    const { records, length } = this;
    const larger = (this.records = construct<Float64Array>('Float64Array', (this.capacity *= 2)));
    for (let at = 0; at < length; at++) larger[at] = records[at]!;
  }
}
