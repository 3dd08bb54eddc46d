import type { History } from '../../graph/history/history.ts';
import { formatCount } from '../../graph/snapshot/labels.ts';
import type { ResultRow } from '../protocol/rows.ts';
import type { PauseModel } from '../table/pause-model.ts';
import { fixedRows, type QueryResult } from './query-result.ts';

/** The Tables tab: the sizes of the identity table and of the tables that hold the history. */
export function tableStatistics({ snapshot, totals }: PauseModel, history: History): QueryResult {
  const { pauses, forgotten, bytes, maxPauses, maxBytes, versions, pages } = history.stats();
  const tables: Record<string, Record<string, number>> = {
    History: {
      'Pauses kept': pauses,
      'Pauses forgotten': forgotten,
      'Kilobytes, estimated': Math.ceil(bytes / 1024),
    },
    'Identity table: serial numbers': { 'In this pause': snapshot.size, Highest: totals.highestId },
    "Multi-binding table: objects' histories": { Keys: versions.keys, Bindings: versions.bindings },
    'Weak hash set: what pauses share': {
      Entries: pages.entries,
      Buckets: pages.buckets,
      Slots: pages.slots,
      'Smallest bucket': pages.smallestBucket,
      'Median bucket': pages.medianBucket,
      'Biggest bucket': pages.biggestBucket,
    },
  };
  const rows = Object.entries(tables).flatMap(([text, figures]): ResultRow[] => [
    { kind: 'heading', text },
    ...Object.entries(figures).map(([label, value]) => ({ kind: 'figure', label, value }) as const),
  ]);
  const summary =
    maxPauses === Infinity
      ? 'Every pause of this capture is kept.'
      : `The history keeps up to ${formatCount(maxPauses)} pauses and ${formatCount(maxBytes / 2 ** 20)} MB, then forgets the oldest.`;
  return { summary, rows: fixedRows(rows) };
}
