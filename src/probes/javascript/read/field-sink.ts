import * as Code from '../../../graph/snapshot/slice.ts';
import type { IdentityTable } from '../../../tables/identity-table.ts';
import { natives } from '../builtins/natives.ts';
import { isObject } from '../builtins/reflect.ts';
import type { Frontier } from '../frontier.ts';
import { RecordHead, type SliceWriter } from '../slice-writer.ts';
import { Digester } from './digest.ts';
import { formatPrimitive, MAX_TEXT_LENGTH, shorten } from './format.ts';

/** A field's name, or its position. */
export type FieldName = string | number;

/** Where the readers put one object after another. It follows references and keeps to the budget. */
export class FieldSink {
  readonly digester = new Digester();
  head = new RecordHead();
  /** How many more fields this object may list. */
  capacity = 0;

  constructor(
    private readonly writer: SliceWriter,
    private readonly frontier: Frontier,
    private readonly symbols: IdentityTable,
  ) {}

  begin(id: number, capacity: number): void {
    this.head = new RecordHead();
    this.capacity = capacity;
    this.writer.begin(id);
  }

  end(): void {
    this.writer.end(this.head);
  }

  /** `code` is a kind, with WEAK where that applies. */
  put(code: number, name: FieldName, value: unknown): void {
    if (this.capacity <= 0) this.head.omitted++;
    else if (isObject(value)) this.putReference(code, name, value);
    else this.putPrimitive(code & ~Code.WEAK, name, value);
  }

  /** Both halves of a map's entry, or neither. */
  putEntry(position: number, key: unknown, value: unknown, keyFlags: number): void {
    const { frontier } = this;
    if (this.capacity < 2 || (isObject(key) && frontier.reach(key) === undefined)) {
      this.head.omitted += 2;
    } else if (isObject(key)) {
      // The key has its place, so its value may go one past the budget.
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

  /** A value that someone else has spelt. */
  putFormatted(code: number, name: FieldName, text: string): void {
    this.write(code | Code.TEXT, name, this.writer.internValue(text));
  }

  private putReference(code: number, name: FieldName, object: object): void {
    const id = this.frontier.reach(object);
    if (id === undefined) this.head.omitted++;
    else this.write(code | Code.REFERENCE, name, id);
  }

  private putPrimitive(code: number, name: FieldName, value: unknown): void {
    // JSON carries neither NaN, the infinities nor -0.
    if (typeof value === 'number' && value - value === 0 && (value !== 0 || 1 / value > 0)) {
      return this.write(code | Code.NUMBER, name, value);
    }
    // Working out a huge bigint's digits takes seconds, so it is done once.
    const digits = typeof value === 'bigint' ? `${value}n` : undefined;
    const digest = this.digestOf(digits ?? value);
    const text = digits === undefined ? formatPrimitive(value) : shorten(digits);
    if (digest === undefined) return this.putFormatted(code, name, text);
    const payload = this.writer.append(text);
    this.writer.append(digest);
    this.write(code | Code.DIGESTED, name, payload);
  }

  /** What tells the value from others that are spelt alike, if any are. */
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
