// Random pauses as JSON. They use so few names and values that duplicates, cycles and unchanged objects are common.
import fc from 'fast-check';
import { snapshotFromJson } from '../../src/graph/snapshot/snapshot-json.ts';

export const toSnapshot = (pause) => snapshotFromJson(pause, 'javascript');

export const checkProperty = (arbitrary, predicate, numRuns = 400) =>
  fc.assert(fc.property(arbitrary, predicate), { seed: 4, numRuns });

const PRIMITIVES = [
  { value: '1' },
  { value: '1' },
  { value: '"1"' },
  { value: '1.5' },
  { value: '"a"…', digest: 'x' },
  { value: '"a"…', digest: 'y' },
  { value: '"a"…' },
];
const SPECIAL_CASES = [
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

/**
 * Random runs, in which each pause keeps most objects of the previous one. In a `plain` run, nothing is cut or
 * unreadable.
 */
export function randomRuns({ maxObjects = 10, maxPauses = 1, idStep = 3, plain = false } = {}) {
  const shape = fc.record({
    size: fc.noBias(fc.integer({ min: 1, max: maxObjects })),
    pauses: fc.noBias(fc.integer({ min: Math.min(2, maxPauses), max: maxPauses })),
    width: fc.noBias(fc.integer({ min: 1, max: 4 })),
    randomNumbers: fc.infiniteStream(fc.noBias(fc.nat())),
  });
  return shape.map(({ size, pauses, width, randomNumbers }) => {
    const randomBelow = (count) => randomNumbers.next().value % count;
    const pick = (items) => items[randomBelow(items.length)];
    const some = (items) =>
      items.filter(() => randomBelow(4) > 0).sort(() => (randomBelow(6) === 0 ? -1 : 0));
    let ids = Array.from({ length: size }, (_, index) => idStep * (index + 1));
    const primitive = () => pick(plain ? PRIMITIVES.slice(0, -1) : PRIMITIVES);
    const randomContent = () =>
      randomBelow(4) === 0 ? primitive() : { ref: pick(ids), ...(randomBelow(12) === 0 && { weak: true }) };
    const keys = () => some([{ value: '1' }, { value: '"1"' }, { ref: ids[0] }].slice(0, width));
    const bodies = {
      Object: () =>
        some([...'abcd'.slice(0, width)]).map((name) => ({ kind: 'property', name, ...randomContent() })),
      Set: () => keys().map((key, at) => ({ kind: 'member', name: `${at}`, ...key })),
      Map: () =>
        keys().flatMap((key, at) => [
          { kind: 'key', name: `${at}`, ...key },
          { kind: 'value', name: `${at}`, ...randomContent() },
        ]),
    };
    const make = (id, type = pick(['Object', 'Object', 'Object', 'Object', 'Map', 'Set'])) => ({
      id,
      type,
      fields: bodies[type](),
      ...(!plain && randomBelow(8) === 0 && pick(SPECIAL_CASES)),
    });
    const everyId = ids;
    let last = new Map();
    return Array.from({ length: pauses }, (_, index) => {
      if (index > 0) ids = everyId.filter((id, at) => at === 0 || randomBelow(12) > 0);
      const isKept = (old) => old?.fields.every(({ ref }) => !ref || ids.includes(ref)) && randomBelow(4) > 0;
      const objects = ids.map((id) => (isKept(last.get(id)) ? last.get(id) : make(id, last.get(id)?.type)));
      last = new Map(objects.map((object) => [object.id, object]));
      const roots = ['p', 'q', 'r'].slice(randomBelow(3)).map((name) => ({ name, ...randomContent() }));
      return { location: { file: 'run.js', line: index + 1 }, roots, objects, complete: true };
    });
  });
}

export const randomPauses = (options) => randomRuns(options).map(([pause]) => pause);
