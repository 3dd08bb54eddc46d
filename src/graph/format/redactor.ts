import { hasHiddenState } from '../analysis/comparable.ts';
import { NULL_LITERALS } from '../languages/registry.ts';
import type { Content, ObjectJson } from '../snapshot/pause-json.ts';
import { snapshotFromJson, snapshotToJson } from '../snapshot/snapshot-json.ts';
import type { Snapshot } from '../snapshot/snapshot.ts';
import { isShortened } from '../snapshot/truncation.ts';
import { classPrefixOf } from '../snapshot/type-labels.ts';
import { formatToken, parseToken } from '../snapshot/value-tokens.ts';

/** This looks like a value that was shortened to nothing, so it is compared by its digest alone. */
const REDACTED = '…';
const NOTE = 'The primitive values were left out of this capture.';
/** The reason for a read error may quote a value, as an exception's message does, so it is replaced too. */
const REDACTED_REASON = 'the reason was left out with the values';

/** One Map holds at most 2^24 entries, and a large capture can have more distinct values than that. */
const SHARDS = 16;

/** Each category is numbered separately. A function's name stays visible, and would reveal a value that equals it. */
type TextCategory = 'value' | 'summary' | 'name' | 'digest';

/**
 * Replaces the values in the pauses of one export with tokens (see value-tokens.ts). Equal values get equal tokens, so
 * changes and duplicates can still be found, provided that all the pauses go through the same redactor.
 */
export class Redactor {
  private readonly shards = Array.from({ length: SHARDS }, () => new Map<string, number>());
  private count = 0;

  /** Returns the same graph without any primitive value, or any summary, digest or message that could reveal one. */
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

  /** The summary may be the only sign that an object has hidden state, so the token that replaces it records that. */
  private redactHead(object: ObjectJson, isStateHidden: boolean): void {
    const { summary, digest, callable } = object;
    if (object.unreadable !== undefined) object.unreadable = REDACTED_REASON;
    const prefix = classPrefixOf(digest);
    const keepsSummary = callable || summary === undefined;
    if (keepsSummary && digest?.trimEnd() === prefix) return;
    const token = this.tokenOf(keepsSummary ? 'name' : 'summary', summary ?? '', digest, isStateHidden);
    object.digest = prefix && token ? `${prefix} ${token}` : token;
    if (!keepsSummary) object.summary = REDACTED;
  }

  private redactContent(content: Content): void {
    const { value, digest } = content;
    if (content.unreadable !== undefined) content.unreadable = REDACTED_REASON;
    if (value === undefined || (NULL_LITERALS.has(value) && digest === undefined)) return;
    content.value = REDACTED;
    content.digest = this.tokenOf('value', value, digest);
  }

  private tokenOf(
    category: TextCategory,
    text: string,
    digest: string | undefined,
    isStateHidden = false,
  ): string | undefined {
    // A file that was already saved without values keeps its tokens. Such a file from an earlier release has none.
    const saved = parseToken(digest);
    if (saved) return formatToken(saved);
    if (text === REDACTED && digest === undefined) return undefined;
    return formatToken({
      text: this.numberOf(category, text),
      digest: digest === undefined ? undefined : this.numberOf('digest', digest),
      isPartial: isStateHidden || (digest === undefined && isShortened(text)),
    });
  }

  private numberOf(category: TextCategory, text: string): number {
    const key = `${category} ${text}`;
    const shard = this.shards[(key.charCodeAt(key.length - 1) + key.charCodeAt(key.length - 2)) % SHARDS]!;
    let number = shard.get(key);
    if (number === undefined) shard.set(key, (number = ++this.count));
    return number;
  }
}
