import { pathsOf } from '../../graph/analysis/paths.ts';
import { referencesOf } from '../../graph/analysis/references.ts';
import type { Snapshot } from '../../graph/snapshot/snapshot.ts';
import { typeLabelOf } from '../../graph/snapshot/type-labels.ts';
import type { SortColumn } from '../protocol/rows.ts';
import { previewOf } from './preview.ts';

/** Every object, in the column's order. Objects that tie keep the order of their serial numbers, either way. */
export function sortObjects(snapshot: Snapshot, column: SortColumn, descending: boolean): Uint32Array {
  const ranks = ranksOf(snapshot, column);
  if (descending) {
    const highest = ranks.reduce((most, rank) => Math.max(most, rank), 0);
    ranks.forEach((rank, object) => (ranks[object] = highest - rank));
  }
  return countingSort(ranks);
}

/** A small whole number for each object, which puts it in its place. */
function ranksOf(snapshot: Snapshot, column: SortColumn): Uint32Array {
  const each = (rank: (object: number) => number): Uint32Array =>
    new Uint32Array(snapshot.size).map((_, object) => rank(object));
  const references = referencesOf(snapshot);
  switch (column) {
    case 'id':
      return each((object) => object);
    case 'type': {
      const labels = Array.from(snapshot.columns.types, (_, object) => typeLabelOf(snapshot, object));
      const distinct = [...new Set(labels)];
      const ranks = ranksOfTexts(distinct.map((label) => label.toLowerCase()));
      const byLabel = new Map(distinct.map((label, at) => [label, ranks[at]!]));
      return each((object) => byLabel.get(labels[object]!)!);
    }
    case 'preview':
      return ranksOfTexts(
        Array.from(snapshot.columns.types, (_, object) => previewOf(snapshot, object).toLowerCase()),
      );
    case 'incoming':
      return each((object) => references.inDegree(object));
    case 'outgoing':
      return each((object) => references.outDegree(object));
    case 'path': {
      const paths = pathsOf(snapshot);
      return each((object) => Math.min(paths.depth(object), snapshot.size));
    }
  }
}

/** A collator puts 9 before 10, but is too slow for more texts than this, which go by their lower case. */
const MOST_TO_COLLATE = 20_000;

function ranksOfTexts(texts: string[]): Uint32Array {
  const ranks = new Uint32Array(texts.length);
  const distinct = new Set<string>();
  if (texts.every((text) => distinct.add(text).size <= MOST_TO_COLLATE)) {
    const sorted = [...distinct].sort(new Intl.Collator('en', { numeric: true }).compare);
    const places = new Map(sorted.map((text, rank) => [text, rank]));
    return ranks.map((_, at) => places.get(texts[at]!)!);
  }
  const order = texts
    .map((_, at) => at)
    .sort((a, b) => (texts[a]! < texts[b]! ? -1 : texts[a] === texts[b] ? 0 : 1));
  let rank = 0;
  order.forEach(
    (at, place) => (ranks[at] = place > 0 && texts[at] !== texts[order[place - 1]!] ? ++rank : rank),
  );
  return ranks;
}

function countingSort(ranks: Uint32Array): Uint32Array {
  const starts = new Uint32Array(ranks.reduce((most, rank) => Math.max(most, rank), 0) + 2);
  for (const rank of ranks) starts[rank + 1]!++;
  for (let rank = 1; rank < starts.length; rank++) starts[rank]! += starts[rank - 1]!;
  const order = new Uint32Array(ranks.length);
  ranks.forEach((rank, object) => (order[starts[rank]!++] = object));
  return order;
}
