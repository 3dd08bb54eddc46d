import * as Code from '../../../graph/snapshot/slice.ts';
import type { IdentityTable } from '../../../tables/identity-table.ts';
import { natives } from '../builtins/natives.ts';
import { isObject } from '../builtins/reflect.ts';
import type { Frontier } from '../frontier.ts';
import { RecordDraft, type SliceWriter } from '../slice-writer.ts';
import { Digester } from './digest.ts';
import { formatPrimitive, MAX_TEXT_LENGTH, shorten } from './format.ts';

/** A field's name, or its position. */
export type FieldName = string | number;

/** Takes each object's fields from the readers, queues the objects they refer to, and enforces the budget. */
export class FieldSink {
  readonly digester = new Digester();
  head = new RecordDraft();
  /** How many more fields the current object may list. */
  capacity = 0;

  constructor(
    private readonly writer: SliceWriter,
    private readonly frontier: Frontier,
    private readonly symbols: IdentityTable,
  ) {}

  begin(id: number, capacity: number): void {
    this.head = new RecordDraft();
    this.capacity = capacity;
    this.writer.begin(id);
  }

  end(): void {
    this.writer.end(this.head);
  }

  /** Adds a field, or counts it as omitted. `code` is a field kind of slice.ts, plus any flags. */
  put(code: number, name: FieldName, value: unknown): void {
    if (this.capacity <= 0) this.head.omitted++;
    else if (isObject(value)) this.putReference(code, name, value);
    else this.putPrimitive(code & ~Code.WEAK, name, value);
  }

  /** Adds both the key and the value of a map entry, or neither. */
  putEntry(position: number, key: unknown, value: unknown, keyFlags: number): void {
    const { frontier } = this;
    if (this.capacity < 2 || (isObject(key) && frontier.reach(key) === undefined)) {
      this.head.omitted += 2;
    } else if (isObject(key)) {
      // The key is already queued, so the value may exceed the object limit by one.
      frontier.limit++;
      this.put(Code.KEY | keyFlags, position, key);
      this.put(Code.VALUE, position, value);
      frontier.limit--;
    } else if (isObject(value) && frontier.reach(value) === undefined) {
      this.head.omitted += 2;
    } else {
      this.put(Code.KEY, position, key);
      this.put(Code.VALUE, position, value);
    }
  }

  putAccessor(name: FieldName): void {
    if (this.capacity <= 0) this.head.omitted++;
    else this.write(Code.ACCESSOR | Code.EMPTY, name, 0);
  }

  putUnreadable(code: number, name: FieldName, reason: string): void {
    if (this.capacity <= 0) this.head.omitted++;
    else this.write(code | Code.UNREADABLE, name, this.writer.internName(reason));
  }

  /** Adds a primitive that is already formatted as text. */
  putFormatted(code: number, name: FieldName, text: string): void {
    this.write(code | Code.TEXT, name, this.writer.internValue(text));
  }

  private putReference(code: number, name: FieldName, object: object): void {
    const id = this.frontier.reach(object);
    if (id === undefined) this.head.omitted++;
    else this.write(code | Code.REFERENCE, name, id);
  }

  private putPrimitive(code: number, name: FieldName, value: unknown): void {
    // JSON cannot carry NaN, the infinities or -0, so those are sent as text.
    if (typeof value === 'number' && value - value === 0 && (value !== 0 || 1 / value > 0)) {
      return this.write(code | Code.NUMBER, name, value);
    }
    // Converting a huge bigint to digits takes seconds, so it is done only once.
    const digits = typeof value === 'bigint' ? `${value}n` : undefined;
    const digest = this.digestOf(digits ?? value);
    const text = digits === undefined ? formatPrimitive(value) : shorten(digits);
    if (digest === undefined) return this.putFormatted(code, name, text);
    const payload = this.writer.append(text);
    this.writer.append(digest);
    this.write(code | Code.DIGESTED, name, payload);
  }

  /** Returns a digest if the value's text does not identify it, as with a symbol or a shortened string. */
  digestOf(value: unknown): string | undefined {
    if (typeof value === 'symbol') return this.symbolDigest(value);
    const text = typeof value === 'bigint' ? `${value}n` : value;
    return typeof text === 'string' && text.length > MAX_TEXT_LENGTH
      ? this.digester.digestText(text)
      : undefined;
  }

  private symbolDigest(symbol: symbol): string | undefined {
    try {
      return natives.keyFor(symbol) === undefined ? `symbol-${this.symbols.serial(symbol)}` : undefined;
    } catch {
      // Before Node 20, a symbol cannot be a WeakMap's key.
      return undefined;
    }
  }

  private write(code: number, name: FieldName, payload: number): void {
    this.capacity--;
    if (typeof name === 'number') this.writer.writeField(code | Code.POSITIONAL, name, payload);
    else this.writer.writeField(code, this.writer.internName(name), payload);
  }
}
