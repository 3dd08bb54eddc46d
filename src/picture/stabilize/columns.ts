/** The horizontal half of the stable layout: which column each box is in, and where each column is. */
import { ROOTS } from '../dot/element-ids.ts';
import { COLUMN_GAP } from '../dot/safe-graph.ts';
import { columnsOf, edgesBy, widthOf, type BoxPositions, type LayoutGeometry } from './geometry.ts';
import { median, packLine, type LineItem } from './pack-line.ts';

/** A box may grow without moving the next column until the gap is this narrow. Edges are still legible in it. */
const MIN_COLUMN_GAP = 40;
/** The gap that removed boxes leave between two columns is closed once it is this wide. */
const MAX_COLUMN_GAP = 420;

/**
 * Pinned boxes start in their old columns. A new box goes in the column after its referrers, and pushes the boxes that
 * it refers to further right if they would otherwise not be to its right.
 */
export function chooseColumns({ boxes, edges }: LayoutGeometry, pinned: BoxPositions): Map<string, number> {
  const columns = new Map(Object.entries(pinned).map(([name, { column }]) => [name, column]));
  const [edgesInto, edgesOutOf] = [edgesBy('to', edges), edgesBy('from', edges)];
  const rank = (name: string): number => boxes[name]!.column;
  // For each new box, the column in which the run of new boxes leading to it starts. Only boxes in that column or
  // beyond are pushed.
  const origins = new Map<string, number>();
  for (const name of columnsOf(boxes).flat()) {
    if (columns.has(name)) continue;
    const referrers = edgesInto(name).filter(({ from }) => columns.has(from) && rank(from) < rank(name));
    const lastReferrer = referrers.reduce((last, { from }) => Math.max(last, columns.get(from)!), -1);
    const column = lastReferrer < 0 ? rank(name) : lastReferrer + 1;
    columns.set(name, column);
    origins.set(name, Math.min(column, ...referrers.map(({ from }) => origins.get(from) ?? column)));
    const pushers = new Map([[name, origins.get(name)!]]);
    for (const [pusher, origin] of pushers) {
      for (const { to } of edgesOutOf(pusher)) {
        const currentColumn = columns.get(to) ?? -1;
        if (pushers.has(to) || rank(to) <= rank(pusher)) continue;
        if (currentColumn < origin || currentColumn > columns.get(pusher)!) continue;
        columns.set(to, columns.get(pusher)! + 1);
        pushers.set(to, currentColumn);
      }
    }
  }
  const used = [...new Set(columns.values())].sort((a, b) => a - b);
  return new Map(Array.from(columns, ([name, column]) => [name, used.indexOf(column)]));
}

/** Sets each box's `x`, moving the columns as little as possible. */
export function positionColumns(positions: BoxPositions, pinned: BoxPositions): void {
  const columns = columnsOf(positions);
  const widths = columns.map((column) => widthOf(column, positions));
  const preferred = columns.map((column) =>
    column.flatMap((name) =>
      pinned[name] ? { position: pinned[name].x, weight: name === ROOTS ? 0.9 : 1 } : [],
    ),
  );
  const preferredX = preferred.map((preferences) => median(preferences) ?? NaN);
  const items = preferred.map((preferences, index): LineItem => {
    const width = widths[index - 1] ?? 0;
    // A column that has to move at all moves far enough to leave room for the next change.
    const fits = preferredX[index]! - preferredX[index - 1]! >= width + MIN_COLUMN_GAP;
    return { minDistance: width + (fits ? MIN_COLUMN_GAP : COLUMN_GAP), preferred: preferences };
  });
  const lefts = packLine(items);
  const formerColumn = (index: number): number => pinned[columns[index]![0]!]?.column ?? NaN;
  const total = Object.keys(positions).length;
  for (let index = 1, boxesToLeft = 0; index < columns.length; index++) {
    boxesToLeft += columns[index - 1]!.length;
    const gap = lefts[index]! - lefts[index - 1]! - widths[index - 1]!;
    if (gap <= MAX_COLUMN_GAP || formerColumn(index) === formerColumn(index - 1) + 1) continue;
    // Close the gap by moving whichever side has fewer boxes.
    if (2 * boxesToLeft <= total) for (let i = 0; i < index; i++) lefts[i]! += gap - COLUMN_GAP;
    else for (let i = index; i < columns.length; i++) lefts[i]! -= gap - COLUMN_GAP;
  }
  for (const position of Object.values(positions)) position.x = lefts[position.column]!;
}
