// Measures drawing: the command's time for a random graph compared with a tree, how the time to fold grows, and the
// longest task on the view's thread when the table has a million rows.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { captureInProcess } from '../../src/debuggers/javascript/in-process.ts';
import { foldedView } from '../../src/picture/fold/fold.ts';
import { Snapshot } from '../../src/graph/snapshot/snapshot.ts';
import { launchChromium } from '../../test/support/chromium.mjs';
import { openView } from '../../test/webview/support/open-view.mjs';
import { bestTimes, milliseconds, report } from '../measure.mjs';
import { makeShape } from '../shapes.mjs';

const CHECKOUT = fileURLToPath(new URL('../../', import.meta.url));
const LONGEST_TASK_MS = 100;
const run = (...words) => execFileSync(process.execPath, words, { cwd: CHECKOUT });
const capture = (size) => captureInProcess(makeShape('tree', size), { name: 'v', maxObjects: size });

async function measureCommand() {
  const folder = mkdtempSync(join(tmpdir(), 'identity-graph-bench-'));
  const draw = (shape) => () => {
    const program = join(folder, `${shape}.js`);
    writeFileSync(program, `${makeShape}\nconst v = makeShape('${shape}', 5000);\ndebugger;\n`);
    return () => run('dist/cli.cjs', program, '--expr', 'v', '--format', 'svg');
  };
  try {
    const [random, tree] = await bestTimes([draw('random graph'), draw('tree')], 3);
    report('command, picture of a 5,000-object random graph vs. a tree', {
      ratio: random / tree,
      atMost: 3,
      detail: milliseconds(random, tree),
    });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

async function measureFolding(large) {
  // Folding caches its results for each snapshot, so each attempt needs a new snapshot.
  const fold =
    ({ head, columns }) =>
    () =>
    () =>
      foldedView(new Snapshot(head, columns));
  const [many, few] = await bestTimes([fold(large), fold(capture(100_000))]);
  report('time to fold, a million objects vs. 100,000', {
    ratio: many / few,
    atMost: 12,
    detail: milliseconds(many, few),
  });
}

function actionsOn(page) {
  const drag = async (right) => {
    await page.mouse.move(300, 400);
    await page.mouse.down();
    await page.mouse.move(300 + right, 400 + right / 2, { steps: 30 });
    await page.mouse.up();
  };
  return {
    async scrolling() {
      const grid = page.getByRole('grid', { name: 'Objects' });
      await grid.hover();
      for (let turn = 0; turn < 40; turn++) await page.mouse.wheel(0, turn % 2 ? 300 : 400_000);
      await grid.press('End');
      await page.locator('.object-table [data-id="1000000"]').waitFor();
    },
    async sorting() {
      for (const column of ['preview', 'type', 'incoming', 'path', 'id']) {
        await page.locator(`.header .${column} button`).click();
        await page.locator(`.header .${column}[aria-sort]`).waitFor();
      }
    },
    async searching() {
      await page.getByRole('searchbox').pressSequentially('node 7777', { delay: 100 });
      await page.getByText('111 of 1,000,000 objects', { exact: true }).waitFor();
    },
    async panning() {
      await drag(200);
      await drag(-200);
      for (const turn of [200, 200, -200, -200]) await page.mouse.wheel(0, turn);
    },
  };
}

async function measureView(snapshot) {
  const browser = await launchChromium();
  try {
    const view = await openView(browser);
    const { page } = view;
    await view.show(snapshot);
    await page.evaluate(() => {
      const tasks = [];
      const observer = new PerformanceObserver((list) => tasks.push(...list.getEntries()));
      observer.observe({ type: 'longtask' });
      globalThis.takeLongestTask = () =>
        Math.max(0, ...[...tasks.splice(0), ...observer.takeRecords()].map(({ duration }) => duration));
    });
    for (const [name, act] of Object.entries(actionsOn(page))) {
      await act();
      await view.drawn();
      const longest = await page.evaluate(() => globalThis.takeLongestTask());
      // Chromium reports no task that is shorter than 50 ms.
      const detail = longest > 0 ? milliseconds(longest) : 'no task reached 50 ms';
      report(`longest task of the view while ${name}, a million objects, vs. ${LONGEST_TASK_MS} ms`, {
        ratio: longest / LONGEST_TASK_MS,
        atMost: 1,
        detail,
      });
    }
  } finally {
    await browser.close();
  }
}

run('scripts/build.mjs', 'cli', 'webview');
await measureCommand();
const million = capture(1_000_000);
await measureFolding(million);
await measureView(million);
