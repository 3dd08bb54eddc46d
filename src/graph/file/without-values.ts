import type { Content, ObjectJson } from '../pause-json.ts';
import { hidesItsState } from '../questions/comparable.ts';
import { snapshotFromJson, snapshotToJson } from '../snapshot-json.ts';
import type { Snapshot } from '../snapshot.ts';
import { classPrefixOf } from '../type-labels.ts';
import { formatToken, parseToken } from '../value-tokens.ts';
import { isShortened } from '../wholeness.ts';

/** It reads as a value shortened to nothing, so it is compared by its digest alone. */
const LEFT_OUT = '…';
const NOTE = 'The primitive values were left out of this capture.';
/** A reason may quote a value, as the message of an exception does. */
const REASON = 'the reason was left out with the values';

/** These say only that a reference is absent, which is part of the graph's shape. */
const ABSENCES = new Set(['null', 'undefined', 'None', 'nil', 'nullptr']);

/** One Map takes at most 2^24 entries, and a large capture has more distinct values. */
const SHARDS = 16;

/** Texts of different sorts never share a number. A function's name is shown, and would give away its equals. */
type Sort = 'value' | 'summary' | 'name' | 'digest';

/**
 * Takes the values out of the pauses of one export, and puts tokens in their place. Tokens are numbered by first
 * appearance, so changes and twins are found as before, as long as all the pauses go through one redactor.
 */
export class Redactor {
  private readonly shards = Array.from({ length: SHARDS }, () => new Map<string, number>());
  private count = 0;

  /** The same graph with no primitive value, nor any summary, digest or message that could betray one. */
  withoutValues(snapshot: Snapshot): Snapshot {
    const { roots, objects, notes = [], ...rest } = snapshotToJson(snapshot);
    const pause = {
      ...rest,
      roots: roots.map((root) => this.content(root)),
      objects: objects.map((object, index) => this.object(object, hidesItsState(snapshot, index))),
      notes: [...new Set([...notes, NOTE])],
    };
    return snapshotFromJson(pause, snapshot.head.language);
  }

  /** That an object hides its state may show only in its summary, so its token has to say so. */
  private object(object: ObjectJson, hidesState: boolean): ObjectJson {
    const { summary, digest, callable, unreadable, fields } = object;
    const prefix = classPrefixOf(digest);
    const keepsSummary = callable || summary === undefined;
    const hasNothingToHide = keepsSummary && digest?.trimEnd() === prefix;
    const token = hasNothingToHide
      ? undefined
      : this.token(keepsSummary ? 'name' : 'summary', summary ?? '', digest, hidesState);
    return {
      ...object,
      summary: keepsSummary ? summary : LEFT_OUT,
      digest: prefix && token ? `${prefix} ${token}` : (prefix ?? token),
      unreadable: unreadable && REASON,
      fields: fields.map((field) => this.content(field)),
    };
  }

  private content<Holder extends Content>(holder: Holder): Holder {
    const { value, digest, unreadable } = holder;
    const isKept = value === undefined || ABSENCES.has(value);
    return {
      ...holder,
      value: isKept ? value : LEFT_OUT,
      digest: isKept ? undefined : this.token('value', value, digest),
      unreadable: unreadable && REASON,
    };
  }

  private token(
    sort: Sort,
    text: string,
    digest: string | undefined,
    hidesState = false,
  ): string | undefined {
    // A file that was saved without values keeps its tokens. One from an earlier release has none.
    const saved = parseToken(digest);
    if (saved) return formatToken(saved);
    if (text === LEFT_OUT && digest === undefined) return undefined;
    return formatToken({
      text: this.numberOf(sort, text),
      digest: digest === undefined ? undefined : this.numberOf('digest', digest),
      isUncomparable: hidesState || (digest === undefined && isShortened(text)),
    });
  }

  private numberOf(sort: Sort, text: string): number {
    const key = `${sort} ${text}`;
    const shard = this.shards[(key.charCodeAt(key.length - 1) + key.charCodeAt(key.length - 2)) % SHARDS]!;
    let number = shard.get(key);
    if (number === undefined) shard.set(key, (number = ++this.count));
    return number;
  }
}
