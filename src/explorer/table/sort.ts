import { pathsOf } from '../../graph/analysis/paths.ts';
import { referencesOf } from '../../graph/analysis/references.ts';
import type { Snapshot } from '../../graph/snapshot/snapshot.ts';
import { typeLabelOf } from '../../graph/snapshot/type-labels.ts';
import type { SortColumn } from '../protocol/rows.ts';
import { previewOf } from './preview.ts';

/**
 * Sorts all objects by a table column. Each object gets an integer rank, and a counting sort orders the ranks, which
 * is fast for a million objects. Ties stay in serial-number order in both directions.
 */
export function sortObjects(snapshot: Snapshot, column: SortColumn, descending: boolean): Uint32Array {
  const ranks = ranksOf(snapshot, column);
  if (descending) {
    const highest = ranks.reduce((most, rank) => Math.max(most, rank), 0);
    ranks.forEach((rank, object) => (ranks[object] = highest - rank));
  }
  return countingSort(ranks);
}

/** Returns each object's sort key as a small non-negative integer. */
function ranksOf(snapshot: Snapshot, column: SortColumn): Uint32Array {
  const rankBy = (rank: (object: number) => number): Uint32Array =>
    new Uint32Array(snapshot.size).map((_, object) => rank(object));
  const references = referencesOf(snapshot);
  switch (column) {
    case 'id':
      return rankBy((object) => object);
    case 'type': {
      const labels = Array.from(snapshot.columns.types, (_, object) => typeLabelOf(snapshot, object));
      const distinct = [...new Set(labels)];
      const ranks = ranksOfTexts(distinct.map((label) => label.toLowerCase()));
      const byLabel = new Map(distinct.map((label, index) => [label, ranks[index]!]));
      return rankBy((object) => byLabel.get(labels[object]!)!);
    }
    case 'preview':
      return ranksOfTexts(
        Array.from(snapshot.columns.types, (_, object) => previewOf(snapshot, object).toLowerCase()),
      );
    case 'incoming':
      return rankBy((object) => references.inDegree(object));
    case 'outgoing':
      return rankBy((object) => references.outDegree(object));
    case 'path': {
      const paths = pathsOf(snapshot);
      return rankBy((object) => Math.min(paths.depth(object), snapshot.size));
    }
  }
}

/** A collator sorts 9 before 10, but is slow. More distinct texts than this are compared by code unit instead. */
const MAX_COLLATED = 20_000;

function ranksOfTexts(texts: string[]): Uint32Array {
  const ranks = new Uint32Array(texts.length);
  const distinct = new Set<string>();
  if (texts.every((text) => distinct.add(text).size <= MAX_COLLATED)) {
    const sorted = [...distinct].sort(new Intl.Collator('en', { numeric: true }).compare);
    const rankOfText = new Map(sorted.map((text, rank) => [text, rank]));
    return ranks.map((_, index) => rankOfText.get(texts[index]!)!);
  }
  const order = texts
    .map((_, index) => index)
    .sort((a, b) => (texts[a]! < texts[b]! ? -1 : texts[a] === texts[b] ? 0 : 1));
  let rank = 0;
  order.forEach((index, position) => {
    if (position > 0 && texts[index] !== texts[order[position - 1]!]) rank++;
    ranks[index] = rank;
  });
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
