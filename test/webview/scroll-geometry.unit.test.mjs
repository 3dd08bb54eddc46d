import fc from 'fast-check';
import assert from 'node:assert/strict';
import { ROW_HEIGHT, ScrollGeometry } from '../../src/webview/widgets/scroll-geometry.ts';

describe('ScrollGeometry', () => {
  it('brings any row wholly into view, within the height that a browser allows', () => {
    const share = fc.double({ min: 0, max: 1, noNaN: true });
    const counts = fc.oneof(
      fc.integer({ min: 1, max: 50 }),
      fc.noBias(fc.integer({ min: 1, max: 10_000_000 })),
    );
    const viewports = fc.integer({ min: 3 * ROW_HEIGHT, max: 2000 });
    const property = fc.property(
      counts,
      viewports,
      share,
      share,
      (count, viewport, rowShare, scrollShare) => {
        const geometry = new ScrollGeometry(count, viewport);
        const row = Math.round(rowShare * (count - 1));
        const from = Math.round(scrollShare * Math.max(0, geometry.height - viewport));
        const scrollTop = geometry.scrollTopFor(row, from);
        const { start, end, top } = geometry.visibleRange(scrollTop);
        const onScreen = Math.round(top + (row - start) * ROW_HEIGHT - scrollTop);
        assert.ok(geometry.height * 4 < 2 ** 25);
        assert.ok(start <= row && row < end && end - start < 120);
        assert.ok(onScreen >= 0 && onScreen + ROW_HEIGHT <= viewport);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });
});
