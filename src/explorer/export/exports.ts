/** What the explorer gives to be copied or saved, with its primitive values or without. */
import { UserError } from '../../common/user-error.ts';
import { serializeCapture } from '../../graph/format/serialize-capture.ts';
import { Redactor } from '../../graph/format/redactor.ts';
import { changesBetween } from '../../graph/history/changes.ts';
import { formatCount } from '../../graph/snapshot/labels.ts';
import type { Snapshot } from '../../graph/snapshot/snapshot.ts';
import { viewToDot } from '../../picture/dot/to-dot.ts';
import { wholeView, type View } from '../../picture/fold/view.ts';
import type { ExportOptions } from '../protocol/messages.ts';
import type { Timeline } from '../state/timeline.ts';
import { tableCsv } from './table-csv.ts';

/** Objects and fields together. This many make some 35 MB of DOT, and more would hold the editor up. */
const MAX_DOT_SIZE = 100_000;

const prepare = (snapshot: Snapshot, { values }: ExportOptions, redactor = new Redactor()): Snapshot =>
  values ? snapshot : redactor.redact(snapshot);

export function pictureDot(view: View, options: ExportOptions): string {
  if (options.values) return viewToDot(view);
  const redactor = new Redactor();
  const snapshot = redactor.redact(view.snapshot);
  // A change shows the old value too.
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
  return viewToDot(wholeView(prepare(snapshot, options)));
}

/** The pauses that are remembered now, whatever the program does while they are written. */
export function historyJson({ history, pauseModel }: Timeline, options: ExportOptions): Iterable<string> {
  const pauses = history.all();
  function* prepared(): Generator<Snapshot> {
    const redactor = new Redactor();
    for (const pause of pauses) yield prepare(pause, options, redactor);
  }
  return serializeCapture(pauseModel.snapshot.head.language, prepared());
}

export function* rowsCsv(snapshot: Snapshot, objects: Uint32Array, options: ExportOptions): Iterable<string> {
  yield* tableCsv(prepare(snapshot, options), objects);
}
