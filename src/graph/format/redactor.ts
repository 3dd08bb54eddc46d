import { hasHiddenState } from '../analysis/comparable.ts';
import { NULL_LITERALS } from '../languages/registry.ts';
import type { Content, ObjectJson } from '../snapshot/pause-json.ts';
import { snapshotFromJson, snapshotToJson } from '../snapshot/snapshot-json.ts';
import type { Snapshot } from '../snapshot/snapshot.ts';
import { isShortened } from '../snapshot/truncation.ts';
import { classPrefixOf } from '../snapshot/type-labels.ts';
import { formatToken, parseToken } from '../snapshot/value-tokens.ts';

/** It reads as a value shortened to nothing, so it is compared by its digest alone. */
const LEFT_OUT = '…';
const NOTE = 'The primitive values were left out of this capture.';
/** A reason may quote a value, as the message of an exception does. */
const REASON = 'the reason was left out with the values';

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
  redact(snapshot: Snapshot): Snapshot {
    // The JSON is a fresh copy. Editing it in place is several times faster than copying it again.
    const pause = snapshotToJson(snapshot);
    for (const root of pause.roots) this.redactContent(root);
    pause.objects.forEach((object, index) => {
      this.redactHead(object, hasHiddenState(snapshot, index));
      for (const field of object.fields) this.redactContent(field);
    });
    pause.notes = [...new Set([...(pause.notes ?? []), NOTE])];
    return snapshotFromJson(pause, snapshot.head.language);
  }

  /** That an object hides its state may show only in its summary, so its token has to say so. */
  private redactHead(object: ObjectJson, hidesState: boolean): void {
    const { summary, digest, callable } = object;
    if (object.unreadable !== undefined) object.unreadable = REASON;
    const prefix = classPrefixOf(digest);
    const keepsSummary = callable || summary === undefined;
    if (keepsSummary && digest?.trimEnd() === prefix) return;
    const token = this.token(keepsSummary ? 'name' : 'summary', summary ?? '', digest, hidesState);
    object.digest = prefix && token ? `${prefix} ${token}` : token;
    if (!keepsSummary) object.summary = LEFT_OUT;
  }

  private redactContent(content: Content): void {
    const { value, digest } = content;
    if (content.unreadable !== undefined) content.unreadable = REASON;
    if (value === undefined || (NULL_LITERALS.has(value) && digest === undefined)) return;
    content.value = LEFT_OUT;
    content.digest = this.token('value', value, digest);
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
