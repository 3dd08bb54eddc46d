import { GUTTER } from '../dot/blank-graph.ts';
import { columnsOf, edgesBy, ROOTS, widthOf, type BoxPositions, type LayoutGeometry } from './geometry.ts';
import { lineUp, median, type Item } from './line-up.ts';

/** A box may grow until this much is left after it, in which arrows can still be told apart. */
const TIGHT_GUTTER = 40;
/** A hole that boxes left behind is closed once it is this wide. */
const WIDEST_GUTTER = 420;

/** Boxes keep their columns. A newcomer goes after its referrers, and pushes on what it refers to if that is in its way. */
export function chooseColumns({ boxes, edges }: LayoutGeometry, stayed: BoxPositions): Map<string, number> {
  const columns = new Map(Object.entries(stayed).map(([name, { column }]) => [name, column]));
  const [into, outOf] = [edgesBy('to', edges), edgesBy('from', edges)];
  const rank = (name: string): number => boxes[name]!.column;
  // Where the run of newcomers that leads to each began. It is in the way of all that stood from there on.
  const origins = new Map<string, number>();
  for (const name of columnsOf(boxes).flat()) {
    if (columns.has(name)) continue;
    const referrers = into(name).filter(({ from }) => columns.has(from) && rank(from) < rank(name));
    const after = referrers.reduce((last, { from }) => Math.max(last, columns.get(from)!), -1);
    const column = after < 0 ? rank(name) : after + 1;
    columns.set(name, column);
    origins.set(name, Math.min(column, ...referrers.map(({ from }) => origins.get(from) ?? column)));
    const pushers = new Map([[name, origins.get(name)!]]);
    for (const [pusher, origin] of pushers) {
      for (const { to } of outOf(pusher)) {
        const was = columns.get(to) ?? -1;
        if (pushers.has(to) || rank(to) <= rank(pusher) || was < origin || was > columns.get(pusher)!)
          continue;
        columns.set(to, columns.get(pusher)! + 1);
        pushers.set(to, was);
      }
    }
  }
  const used = [...new Set(columns.values())].sort((a, b) => a - b);
  return new Map(Array.from(columns, ([name, column]) => [name, used.indexOf(column)]));
}

/** Sets each place's `x`. */
export function standColumns(places: BoxPositions, stayed: BoxPositions): void {
  const columns = columnsOf(places);
  const widths = columns.map((column) => widthOf(column, places));
  const wishes = columns.map((column) =>
    column.flatMap((name) => (stayed[name] ? { at: stayed[name].x, weight: name === ROOTS ? 0.9 : 1 } : [])),
  );
  const wished = wishes.map((each) => median(each) ?? NaN);
  const items = wishes.map((each, index): Item => {
    const width = widths[index - 1] ?? 0;
    // A column that has to move at all moves far enough to leave room for the next change.
    const fits = wished[index]! - wished[index - 1]! >= width + TIGHT_GUTTER;
    return { step: width + (fits ? TIGHT_GUTTER : GUTTER), wishes: each };
  });
  const lefts = lineUp(items);
  const formerColumn = (index: number): number => stayed[columns[index]![0]!]?.column ?? NaN;
  const total = Object.keys(places).length;
  for (let index = 1, before = 0; index < columns.length; index++) {
    before += columns[index - 1]!.length;
    const gutter = lefts[index]! - lefts[index - 1]! - widths[index - 1]!;
    if (gutter <= WIDEST_GUTTER || formerColumn(index) === formerColumn(index - 1) + 1) continue;
    if (2 * before <= total) for (let at = 0; at < index; at++) lefts[at]! += gutter - GUTTER;
    else for (let at = index; at < columns.length; at++) lefts[at]! -= gutter - GUTTER;
  }
  for (const place of Object.values(places)) place.x = lefts[place.column]!;
}
