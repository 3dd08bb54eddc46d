import { panelInEditor } from '../webview/in-editor.mjs';
import { specialRows } from './scenarios/special-rows.mjs';
import { failures } from './scenarios/failures.mjs';
import { firstUse } from './scenarios/first-use.mjs';
import { native } from './scenarios/native.mjs';
import { python } from './scenarios/python.mjs';
import { history } from './scenarios/history.mjs';
import { viewMenus } from './scenarios/view-menus.mjs';
import { entryPoints } from './scenarios/entry-points.mjs';
import { NEWEST_EDITOR, OLDEST_EDITOR } from './support/open-editor.mjs';
import { openShop } from './support/shop.mjs';

const BOTH = [OLDEST_EDITOR, NEWEST_EDITOR];

/** To keep the run short, most scenarios run in one version. Set BOTH_EDITORS to run all in both. */
const SCENARIOS = [
  { title: 'entry points', scenario: entryPoints, versions: BOTH },
  { title: 'failures', scenario: failures, versions: [OLDEST_EDITOR] },
  { title: 'history', scenario: history, versions: [OLDEST_EDITOR] },
  { title: 'Python', scenario: python, versions: [OLDEST_EDITOR] },
  { title: 'compiled programs', scenario: native, versions: [NEWEST_EDITOR] },
  { title: 'the panel', scenario: panelInEditor, versions: [OLDEST_EDITOR] },
  { title: 'special rows', scenario: specialRows, versions: [NEWEST_EDITOR] },
  { title: 'context menus', scenario: viewMenus, versions: [OLDEST_EDITOR] },
  { title: 'first use', scenario: firstUse, versions: BOTH },
];

for (const version of BOTH) {
  describe(`the packaged extension in VS Code ${version}`, function () {
    this.timeout(120_000);
    /** All scenarios share one editor. */
    const shared = { version, editor: undefined };

    before(async function () {
      this.timeout(600_000);
      shared.editor = await openShop(version);
    });

    afterEach(async function () {
      if (this.currentTest.state !== 'failed') return;
      const path = `.cache/failures/${version} ${this.currentTest.title.replace(/\W+/g, ' ')}.png`;
      await shared.editor.page.screenshot({ path });
      await shared.editor.page.keyboard.press('Escape');
    });

    after(() => shared.editor?.close());

    for (const { title, scenario, versions } of SCENARIOS) {
      if (process.env.BOTH_EDITORS || versions.includes(version)) describe(title, () => scenario(shared));
    }
  });
}
