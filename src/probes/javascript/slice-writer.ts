import * as Code from '../../graph/snapshot/slice.ts';
import { call, construct, list, lookup, type List } from './builtins/natives.ts';

/** What is known of an object apart from its fields. */
export class Head {
  type = 'Object';
  flags = 0;
  summary: string | undefined = undefined;
  digest: string | undefined = undefined;
  unreadable: string | undefined = undefined;
  omitted = 0;
}

const HEAD_LENGTH = 4;
const DETAILS_LENGTH = 4;
const NUMBER_WEIGHT = 4;
const FIRST_CAPACITY = 1024;
/** Longer strings are rarely repeated, and dear to hash. */
const MAX_SHARED_LENGTH = 200;
/** Past this many distinct values in a slice, further ones are unlikely to recur. */
const MAX_SHARED_VALUES = 2048;

/** Writes objects in the encoding of src/slice. */
export class SliceWriter {
  private strings = list<string>();
  private indexes = lookup<string, number>();
  private sharedValues = 0;
  private characters = 0;
  /** A typed array asks no prototype about its elements, and is far faster than an array that has none. */
  private records = construct<Float64Array>('Float64Array', FIRST_CAPACITY);
  private capacity = FIRST_CAPACITY;
  private length = 0;
  private start = 0;

  /** Roughly the bytes written since the last slice was taken. */
  get weight(): number {
    return this.length * NUMBER_WEIGHT + this.characters;
  }

  begin(id: number): void {
    this.start = this.reserve(HEAD_LENGTH);
    this.records[this.start] = id;
  }

  field(code: number, name: number, payload: number): void {
    const at = this.reserve(3);
    const { records } = this;
    records[at] = code;
    records[at + 1] = name;
    records[at + 2] = payload;
  }

  end(head: Head): void {
    const { start, length: end } = this;
    const firstField = start + HEAD_LENGTH;
    const isDetailed = (head.summary ?? head.digest ?? head.unreadable) !== undefined || head.omitted > 0;
    if (isDetailed) this.reserve(DETAILS_LENGTH);
    const { records } = this;
    records[start + 1] = this.text(head.type);
    records[start + 2] = isDetailed ? head.flags | Code.DETAILED : head.flags;
    records[start + 3] = (end - firstField) / 3;
    if (!isDetailed) return;
    // Details are known only once the fields have been read, but they stand before them.
    for (let at = end - 1; at >= firstField; at--) records[at + DETAILS_LENGTH] = records[at]!;
    records[firstField] = this.value(head.summary);
    records[firstField + 1] = this.value(head.digest);
    records[firstField + 2] = this.value(head.unreadable);
    records[firstField + 3] = head.omitted;
  }

  /** The index of a name or a type. */
  text(text: string): number {
    let index = this.indexes.get(text);
    if (index === undefined) this.indexes.set(text, (index = this.append(text)));
    return index;
  }

  /** The index of a text that may well be the only one of its kind. */
  value(text: string | undefined): number {
    if (text === undefined) return Code.NO_TEXT;
    if (text.length > MAX_SHARED_LENGTH) return this.append(text);
    return (
      this.indexes.get(text) ??
      (this.sharedValues++ < MAX_SHARED_VALUES ? this.text(text) : this.append(text))
    );
  }

  /** Adds a string that is not looked for among the others. */
  append(text: string): number {
    this.characters += text.length;
    const index = this.strings.length;
    this.strings[index] = text;
    return index;
  }

  /** Hands over what has been written. The next slice is expected to have `nextWeight`, so it seldom has to grow. */
  take(nextWeight: number): { strings: List<string>; records: Float64Array } {
    const records = construct<Float64Array>(
      'Float64Array',
      call('typedBuffer', this.records),
      0,
      this.length,
    );
    const slice = { strings: this.strings, records };
    this.capacity = nextWeight / NUMBER_WEIGHT + FIRST_CAPACITY;
    this.records = construct('Float64Array', this.capacity);
    this.strings = list();
    this.indexes = lookup();
    this.length = this.characters = this.sharedValues = 0;
    return slice;
  }

  /** Makes room for `count` numbers, and gives where they start. */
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
