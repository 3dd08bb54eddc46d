import assert from 'node:assert/strict';
import { eventually } from './eventually.mjs';

/** Playwright locators for the contents of the graph panel. */
export class GraphView {
  constructor(panel) {
    this.roots = panel.locator('.root-name .token-name');
    this.boxes = panel.locator('svg g.box');
    this.sharedBoxes = panel.locator('svg g.box.shared');
    this.rows = panel.locator('.object-table [data-id]');
    this.error = panel.locator('.banner.error');
    this.oldBanner = panel.locator('.banner.old');
    this.banners = panel.locator('.banner');
    this.stalePicture = panel.locator('.picture.old');
    this.button = (name) => panel.getByRole('button', { name, exact: true });
  }

  /** Waits until the panel shows these roots, this many boxes, and one inspector row for each box. */
  shows({ roots, boxes, shared = 0 }) {
    return eventually(async () => {
      const seen = {
        roots: await this.roots.allTextContents(),
        boxes: await this.boxes.count(),
        rows: await this.rows.count(),
        shared: await this.sharedBoxes.count(),
      };
      const error = await this.error.allTextContents();
      assert.deepEqual(seen, { roots, boxes, rows: boxes, shared }, error[0]);
    }, 30_000);
  }
}
