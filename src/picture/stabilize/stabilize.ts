import { chooseColumns, standColumns } from './columns.ts';
import { median } from './line-up.ts';
import { ROOTS, wiresBy, type Places, type Plan, type Wire } from './plan.ts';
import { stackRows } from './rows.ts';

/** Holding still is given up once the wires are this many times as long as they need be, and this much more. */
const STRAIN = { factor: 1.6, slack: 600 };

/** Graphviz's plan, bent so that the boxes of the picture before stay where they were. */
export function hold(fresh: Plan, { places: before, wires }: Plan): Places {
  const drift = driftOf(fresh);
  const into = wiresBy('to', fresh.wires);
  const isMoored = (name: string): boolean =>
    name !== ROOTS && !!before[name] && before[name].adrift === undefined;
  const stayed: Places = {};
  for (const name in fresh.places) {
    const place = before[name];
    // A box that was only just made finds its true place when it is linked in.
    const linkedIn =
      drift(name) === undefined
        ? into(name).some(({ from }) => isMoored(from))
        : drift(name) !== place?.adrift;
    if (place && (place.adrift === undefined || !linkedIn)) stayed[name] = place;
  }
  if (Object.keys(stayed).every((name) => name === ROOTS)) return shiftOnto(fresh.places, before);

  const places: Places = {};
  for (const [name, column] of chooseColumns(fresh, stayed)) {
    const settled = stayed[name] && stayed[name].adrift === undefined;
    places[name] = { ...fresh.places[name]!, column, adrift: settled ? undefined : drift(name) };
  }
  standColumns(places, stayed);
  stackRows(
    places,
    stayed,
    fresh,
    Object.keys(before).flatMap((name) => (places[name] ? [] : before[name]!)),
  );
  if (shapeOf(wires) === shapeOf(fresh.wires)) return places;
  const strained =
    lengthOf(fresh.wires, places) > STRAIN.factor * lengthOf(fresh.wires, fresh.places) + STRAIN.slack;
  return strained ? shiftOnto(fresh.places, before) : places;
}

/** The same layout, moved as a whole to where its boxes are nearest to their former places. */
export function shiftOnto(places: Places, before: Places): Places {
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

function shapeOf(wires: Wire[]): string {
  return wires
    .map(({ from, to }) => `${from}>${to}`)
    .sort()
    .join();
}

function driftOf({ wires }: Plan): (name: string) => number | undefined {
  const [into, outOf] = [wiresBy('to', wires), wiresBy('from', wires)];
  return (name) =>
    name !== ROOTS && into(name).every(({ from }) => from === ROOTS) ? outOf(name).length : undefined;
}

/** The roots' wires do not count: a variable that walks along a list should not rearrange it. */
function lengthOf(wires: Wire[], places: Places): number {
  return wires.reduce((sum, { from, to, drop }) => {
    const [tail, head] = [places[from]!, places[to]!];
    return from === ROOTS ? sum : sum + Math.abs(head.x - tail.x) + Math.abs(head.y - tail.y - drop);
  }, 0);
}
