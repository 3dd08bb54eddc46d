import { chooseColumns, standColumns } from './columns.ts';
import { edgesBy, ROOTS, type BoxPositions, type LayoutEdge, type LayoutGeometry } from './geometry.ts';
import { median } from './line-up.ts';
import { stackRows } from './rows.ts';

/** Holding still is given up once the wires are this many times as long as they need be, and this much more. */
const STRAIN = { factor: 1.6, slack: 600 };

/** Graphviz's plan, bent so that the boxes of the picture before stay where they were. */
export function stabilize(fresh: LayoutGeometry, { boxes: before, edges }: LayoutGeometry): BoxPositions {
  const drift = driftOf(fresh);
  const into = edgesBy('to', fresh.edges);
  const isMoored = (name: string): boolean =>
    name !== ROOTS && !!before[name] && before[name].adrift === undefined;
  const stayed: BoxPositions = {};
  for (const name in fresh.boxes) {
    const place = before[name];
    // A box that was only just made finds its true place when it is linked in.
    const linkedIn =
      drift(name) === undefined
        ? into(name).some(({ from }) => isMoored(from))
        : drift(name) !== place?.adrift;
    if (place && (place.adrift === undefined || !linkedIn)) stayed[name] = place;
  }
  if (Object.keys(stayed).every((name) => name === ROOTS)) return shiftOnto(fresh.boxes, before);

  const places: BoxPositions = {};
  for (const [name, column] of chooseColumns(fresh, stayed)) {
    const settled = stayed[name] && stayed[name].adrift === undefined;
    places[name] = { ...fresh.boxes[name]!, column, adrift: settled ? undefined : drift(name) };
  }
  standColumns(places, stayed);
  stackRows(
    places,
    stayed,
    fresh,
    Object.keys(before).flatMap((name) => (places[name] ? [] : before[name]!)),
  );
  if (shapeOf(edges) === shapeOf(fresh.edges)) return places;
  const strained =
    lengthOf(fresh.edges, places) > STRAIN.factor * lengthOf(fresh.edges, fresh.boxes) + STRAIN.slack;
  return strained ? shiftOnto(fresh.boxes, before) : places;
}

/** The same layout, moved as a whole to where its boxes are nearest to their former places. */
export function shiftOnto(places: BoxPositions, before: BoxPositions): BoxPositions {
  const names = Object.keys(places).filter((name) => before[name]);
  const shift = (axis: 'x' | 'y'): number =>
    median(names.map((name) => ({ at: before[name]![axis] - places[name]![axis], weight: 1 }))) ?? 0;
  const [right, down] = [shift('x'), shift('y')];
  return Object.fromEntries(
    Object.entries(places).map(([name, place]) => [
      name,
      { ...place, x: place.x + right, y: place.y + down },
    ]),
  );
}

function shapeOf(wires: LayoutEdge[]): string {
  return wires
    .map(({ from, to }) => `${from}>${to}`)
    .sort()
    .join();
}

function driftOf({ edges }: LayoutGeometry): (name: string) => number | undefined {
  const [into, outOf] = [edgesBy('to', edges), edgesBy('from', edges)];
  return (name) =>
    name !== ROOTS && into(name).every(({ from }) => from === ROOTS) ? outOf(name).length : undefined;
}

/** The roots' wires do not count: a variable that walks along a list should not rearrange it. */
function lengthOf(wires: LayoutEdge[], places: BoxPositions): number {
  return wires.reduce((sum, { from, to, drop }) => {
    const [tail, head] = [places[from]!, places[to]!];
    return from === ROOTS ? sum : sum + Math.abs(head.x - tail.x) + Math.abs(head.y - tail.y - drop);
  }, 0);
}
