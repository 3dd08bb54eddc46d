import * as Code from './slice.ts';

/** All that a record says about an object, apart from its fields. */
export interface RecordHead {
  id: number;
  type: string;
  flags: number;
  fieldCount: number;
  summary?: string;
  digest?: string;
  unreadable?: string;
  omitted?: number;
}

/**
 * Writes the encoding of slice.ts on the extension's side, for saved files and for the history. Every head is written
 * with its details, so all heads have one length. The probes have writers of their own, which must work among a
 * program's patched built-ins.
 */
export class SliceEncoder implements Code.Slice {
  readonly strings: string[] = [];
  readonly records: number[] = [];
  private readonly indexes = new Map<string, number>();

  /** The index of a text in the string table, to which it is added if it is new. */
  text(text: string | undefined): number {
    if (text === undefined) return Code.NO_TEXT;
    let index = this.indexes.get(text);
    if (index === undefined) this.indexes.set(text, (index = this.strings.push(text) - 1));
    return index;
  }

  /** The payload of a DIGESTED field. Its two texts must be neighbours in the table, so they are never shared. */
  digested(value: string, digest: string): number {
    return this.strings.push(value, digest) - 2;
  }

  head({ id, type, flags, fieldCount, summary, digest, unreadable, omitted = 0 }: RecordHead): void {
    this.records.push(id, this.text(type), flags | Code.DETAILED, fieldCount);
    this.records.push(this.text(summary), this.text(digest), this.text(unreadable), omitted);
  }

  field(code: number, name: number, payload: number): void {
    this.records.push(code, name, payload);
  }
}
