// Random pauses as JSON, drawn from so few names and values that twins, cycles and unchanged objects are common.
import fc from 'fast-check';
import { snapshotFromJson } from '../../src/graph/snapshot/snapshot-json.ts';

export const toSnapshot = (pause) => snapshotFromJson(pause, 'javascript');

export const checkProperty = (arbitrary, holds, numRuns = 400) =>
  fc.assert(fc.property(arbitrary, holds), { seed: 4, numRuns });

const PRIMITIVES = [
  { value: '1' },
  { value: '1' },
  { value: '"1"' },
  { value: '1.5' },
  { value: '"a"…', digest: 'x' },
  { value: '"a"…', digest: 'y' },
  { value: '"a"…' },
];
const ODDITIES = [
  { omitted: 2 },
  { unopened: true, fields: [] },
  { callable: true },
  { unreadable: 'no' },
  { fields: [{ kind: 'internal', name: 'this', unreadable: 'no' }] },
  { summary: 'a' },
  { summary: 'a…' },
  { summary: 'a…', digest: 'x' },
  { digest: 'y' },
];

/** Runs of pauses. Each pause keeps most objects of the one before. A `plain` run is captured whole. */
export function randomRuns({ maxObjects = 10, maxPauses = 1, idStep = 3, plain = false } = {}) {
  const shape = fc.record({
    size: fc.noBias(fc.integer({ min: 1, max: maxObjects })),
    pauses: fc.noBias(fc.integer({ min: Math.min(2, maxPauses), max: maxPauses })),
    width: fc.noBias(fc.integer({ min: 1, max: 4 })),
    dice: fc.infiniteStream(fc.noBias(fc.nat())),
  });
  return shape.map(({ size, pauses, width, dice }) => {
    const below = (count) => dice.next().value % count;
    const pick = (items) => items[below(items.length)];
    const some = (items) => items.filter(() => below(4) > 0).sort(() => (below(6) === 0 ? -1 : 0));
    let ids = Array.from({ length: size }, (_, index) => idStep * (index + 1));
    const primitive = () => pick(plain ? PRIMITIVES.slice(0, -1) : PRIMITIVES);
    const held = () =>
      below(4) === 0 ? primitive() : { ref: pick(ids), ...(below(12) === 0 && { weak: true }) };
    const keys = () => some([{ value: '1' }, { value: '"1"' }, { ref: ids[0] }].slice(0, width));
    const bodies = {
      Object: () => some([...'abcd'.slice(0, width)]).map((name) => ({ kind: 'property', name, ...held() })),
      Set: () => keys().map((key, at) => ({ kind: 'member', name: `${at}`, ...key })),
      Map: () =>
        keys().flatMap((key, at) => [
          { kind: 'key', name: `${at}`, ...key },
          { kind: 'value', name: `${at}`, ...held() },
        ]),
    };
    const make = (id, type = pick(['Object', 'Object', 'Object', 'Object', 'Map', 'Set'])) => ({
      id,
      type,
      fields: bodies[type](),
      ...(!plain && below(8) === 0 && pick(ODDITIES)),
    });
    const everyId = ids;
    let last = new Map();
    return Array.from({ length: pauses }, (_, index) => {
      if (index > 0) ids = everyId.filter((id, at) => at === 0 || below(12) > 0);
      const stays = (old) => old?.fields.every(({ ref }) => !ref || ids.includes(ref)) && below(4) > 0;
      const objects = ids.map((id) => (stays(last.get(id)) ? last.get(id) : make(id, last.get(id)?.type)));
      last = new Map(objects.map((object) => [object.id, object]));
      const roots = ['p', 'q', 'r'].slice(below(3)).map((name) => ({ name, ...held() }));
      return { location: { file: 'run.js', line: index + 1 }, roots, objects, complete: true };
    });
  });
}

export const randomPauses = (options) => randomRuns(options).map(([pause]) => pause);
