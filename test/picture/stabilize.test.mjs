import fc from 'fast-check';
import assert from 'node:assert/strict';
import { stabilize } from '../../src/picture/stabilize/stabilize.ts';
import { packLine } from '../../src/picture/stabilize/pack-line.ts';
import { COLUMN_GAP, ROW_GAP } from '../../src/picture/dot/safe-graph.ts';
import { assignColumns } from '../../src/picture/stabilize/geometry.ts';
import { routesOf } from '../../src/picture/stabilize/routes.ts';

/** Generates layouts of random boxes in columns, with random edges. */
const layouts = fc
  .tuple(
    fc.uniqueArray(fc.record({ id: fc.nat(14), rank: fc.nat(4), width: fc.nat(200), height: fc.nat(200) }), {
      selector: ({ id }) => id,
      minLength: 1,
    }),
    fc.array(fc.tuple(fc.nat(), fc.nat()), { maxLength: 20, size: 'max' }),
  )
  .map(([boxes, pairs]) => {
    const rectangles = { roots: { x: 0, y: 0, width: 50, height: 24 } };
    const bottoms = [];
    for (const { id, rank, width, height } of boxes) {
      const y = bottoms[rank] ?? 0;
      rectangles[`o${id}`] = {
        x: (rank + 1) * (240 + COLUMN_GAP),
        y,
        width: 40 + width,
        height: 24 + height,
      };
      bottoms[rank] = y + 24 + height + ROW_GAP;
    }
    const names = Object.keys(rectangles);
    const edges = pairs.map(([from, to]) => ({
      from: names[from % names.length],
      to: names[1 + (to % boxes.length)],
      tailOffset: 12,
    }));
    return { boxes: assignColumns(rectangles), edges };
  });

const overlap = (a, b) =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
const corners = (positions) =>
  Object.entries(positions)
    .map(([name, { x, y }]) => `${name} ${x.toFixed(3)} ${y.toFixed(3)}`)
    .sort();

describe('the stable layout', () => {
  it('moves the fewest items to make room', () => {
    const items = [0, 10, 20, 20].map((position) => ({
      minDistance: 10,
      preferred: [{ position, weight: 1 }],
    }));
    assert.deepEqual(packLine(items), [0, 10, 20, 30]);
  });

  it('never overlaps boxes or routes an edge through one, and moves nothing if nothing changed', () => {
    const checkSteps = ([first, ...later]) =>
      later.reduce((before, fresh) => {
        const layout = { boxes: stabilize(fresh, before), edges: fresh.edges };
        const boxes = Object.values(layout.boxes);
        assert.deepEqual(Object.keys(layout.boxes).sort(), Object.keys(fresh.boxes).sort());
        for (const box of boxes)
          assert.deepEqual(
            boxes.filter((other) => overlap(box, other)),
            [box],
          );
        for (const { y, from, to } of routesOf(layout).flat()) {
          const line = { x: Math.min(from, to), y, width: Math.abs(to - from), height: 0 };
          assert.ok(Number.isFinite(y + from + to) && !boxes.some((box) => overlap(box, line)));
        }
        assert.deepEqual(corners(stabilize(fresh, layout)), corners(layout.boxes));
        return layout;
      }, first);
    fc.assert(
      fc.property(fc.array(layouts, { minLength: 2, maxLength: 5 }), (all) => void checkSteps(all)),
      { seed: 1, numRuns: 100 },
    );
  });
});
