import fc from 'fast-check';
import assert from 'node:assert/strict';
import { stabilize } from '../../src/picture/stabilize/stabilize.ts';
import { packLine } from '../../src/picture/stabilize/pack-line.ts';
import { COLUMN_GAP, ROW_GAP } from '../../src/picture/dot/safe-graph.ts';
import { assignColumns } from '../../src/picture/stabilize/geometry.ts';
import { routesOf } from '../../src/picture/stabilize/routes.ts';

/** Any boxes in columns, with any edges. */
const plans = fc
  .tuple(
    fc.uniqueArray(fc.record({ id: fc.nat(14), rank: fc.nat(4), width: fc.nat(200), height: fc.nat(200) }), {
      selector: ({ id }) => id,
      minLength: 1,
    }),
    fc.array(fc.tuple(fc.nat(), fc.nat()), { maxLength: 20, size: 'max' }),
  )
  .map(([boxes, pairs]) => {
    const areas = { roots: { x: 0, y: 0, width: 50, height: 24 } };
    const bottoms = [];
    for (const { id, rank, width, height } of boxes) {
      const y = bottoms[rank] ?? 0;
      areas[`o${id}`] = { x: (rank + 1) * (240 + COLUMN_GAP), y, width: 40 + width, height: 24 + height };
      bottoms[rank] = y + 24 + height + ROW_GAP;
    }
    const names = Object.keys(areas);
    const edges = pairs.map(([from, to]) => ({
      from: names[from % names.length],
      to: names[1 + (to % boxes.length)],
      tailOffset: 12,
    }));
    return { boxes: assignColumns(areas), edges };
  });

const overlap = (a, b) =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
const corners = (places) =>
  Object.entries(places)
    .map(([name, { x, y }]) => `${name} ${x.toFixed(3)} ${y.toFixed(3)}`)
    .sort();

describe('a steady layout', () => {
  it('moves the fewest items to make room', () => {
    const items = [0, 10, 20, 20].map((position) => ({
      minDistance: 10,
      preferred: [{ position, weight: 1 }],
    }));
    assert.deepEqual(packLine(items), [0, 10, 20, 30]);
  });

  it('never overlaps boxes, nor leads a wire through one, and rests when nothing changes', () => {
    const flags = ([first, ...later]) =>
      later.reduce((before, fresh) => {
        const plan = { boxes: stabilize(fresh, before), edges: fresh.edges };
        const boxes = Object.values(plan.boxes);
        assert.deepEqual(Object.keys(plan.boxes).sort(), Object.keys(fresh.boxes).sort());
        for (const box of boxes)
          assert.deepEqual(
            boxes.filter((other) => overlap(box, other)),
            [box],
          );
        for (const { y, from, to } of routesOf(plan).flat()) {
          const line = { x: Math.min(from, to), y, width: Math.abs(to - from), height: 0 };
          assert.ok(Number.isFinite(y + from + to) && !boxes.some((box) => overlap(box, line)));
        }
        assert.deepEqual(corners(stabilize(fresh, plan)), corners(plan.boxes));
        return plan;
      }, first);
    fc.assert(
      fc.property(fc.array(plans, { minLength: 2, maxLength: 5 }), (all) => void flags(all)),
      { seed: 1, numRuns: 100 },
    );
  });
});
