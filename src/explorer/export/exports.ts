/** Produces the DOT, JSON and CSV that the user copies or saves, with or without the primitive values. */
import { UserError } from '../../common/user-error.ts';
import { Redactor } from '../../graph/format/redactor.ts';
import { serializeCapture } from '../../graph/format/serialize-capture.ts';
import { changesBetween } from '../../graph/history/changes.ts';
import { formatCount } from '../../graph/snapshot/labels.ts';
import type { Snapshot } from '../../graph/snapshot/snapshot.ts';
import { viewToDot } from '../../picture/dot/to-dot.ts';
import { wholeView, type View } from '../../picture/fold/view.ts';
import type { ExportOptions } from '../protocol/messages.ts';
import type { Timeline } from '../state/timeline.ts';
import { tableCsv } from './table-csv.ts';

/** The limit on objects plus fields. This many make about 35 MB of DOT, and more would stall the editor. */
const MAX_DOT_SIZE = 100_000;

const redact = (snapshot: Snapshot, { values }: ExportOptions, redactor = new Redactor()): Snapshot =>
  values ? snapshot : redactor.redact(snapshot);

export function pictureDot(view: View, options: ExportOptions): string {
  if (options.values) return viewToDot(view);
  const redactor = new Redactor();
  const snapshot = redactor.redact(view.snapshot);
  // A changed row also shows its old value, so the earlier snapshot must be redacted too.
  const changes = view.changes && changesBetween(redactor.redact(view.changes.before), snapshot);
  return viewToDot({ ...view, snapshot, changes });
}

export function captureDot(snapshot: Snapshot, options: ExportOptions): string {
  if (snapshot.size + snapshot.fieldCount > MAX_DOT_SIZE) {
    throw new UserError(
      `The editor exports at most ${formatCount(MAX_DOT_SIZE)} objects and fields as DOT. ` +
        'Graph a part of the value, or use the identity-graph command.',
    );
  }
  return viewToDot(wholeView(redact(snapshot, options)));
}

/** Serialises the pauses that are in the history now, even if the program pauses again during the write. */
export function historyJson({ history, pauseModel }: Timeline, options: ExportOptions): Iterable<string> {
  const pauses = history.all();
  function* redacted(): Generator<Snapshot> {
    const redactor = new Redactor();
    for (const pause of pauses) yield redact(pause, options, redactor);
  }
  return serializeCapture(pauseModel.snapshot.head.language, redacted());
}

export function* rowsCsv(snapshot: Snapshot, objects: Uint32Array, options: ExportOptions): Iterable<string> {
  yield* tableCsv(redact(snapshot, options), objects);
}
