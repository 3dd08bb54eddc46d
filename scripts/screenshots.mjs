// Retakes the screenshots of the README, the walkthrough and the guides in real VS Code, and renders the icon.
// Each scene performs the steps that its page gives the reader, and fails if the graph is not the one described there.
// It needs the tools that `npm test` installs.
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { withAdapterLaunchers } from '../test/editor/support/adapter-launchers.mjs';
import { NEWEST_EDITOR, openEditor } from '../test/editor/support/open-editor.mjs';
import { launchChromium } from '../test/support/chromium.mjs';
import { checkout, run } from './setup/programs.mjs';

const THEMES = { dark: 'Default Dark Modern', light: 'Default Light Modern' };
/** Boxes slide to their new positions for less than this time. */
const ANIMATION_MS = 1500;

const mediaPath = (name) => join(checkout, 'media', name);

async function renderIcon() {
  const browser = await launchChromium();
  try {
    const page = await browser.newPage({ viewport: { width: 256, height: 256 } });
    await page.setContent(`<body style="margin: 0">${await readFile(mediaPath('icon.svg'), 'utf8')}`);
    await page.screenshot({ path: mediaPath('icon.png'), omitBackground: true });
  } finally {
    await browser.close();
  }
}

/** Saves one part of the window: by default the source and the graph, side by side. */
async function saveScreenshot({ page }, name, part = page.locator('.part.editor'), size = {}) {
  await page.mouse.move(0, 0);
  await page.waitForTimeout(ANIMATION_MS);
  const clip = { ...(await part.boundingBox()), ...size };
  await page.screenshot({ path: mediaPath(`screenshots/${name}.png`), clip, animations: 'disabled' });
}

async function graphVariable(editor, name, command = 'Graph this value') {
  await editor.chooseFromMenu(await editor.variable(name), command);
}

async function setBreakpoint(editor, file, code) {
  await editor.openFile(file);
  await editor.page.locator('.editor-instance .view-line', { hasText: code }).click();
  await editor.page.keyboard.press('F9');
  await editor.page.locator('.glyph-margin-widgets .codicon-debug-breakpoint').waitFor();
}

async function stepTo(editor, location) {
  await editor.press('step-over');
  await editor.graph.button(location).waitFor();
}

const openTab = (editor, name) => editor.panel.getByRole('tab', { name }).click();

async function shallowCopy(editor, theme) {
  const { page, panel, graph } = editor;
  await editor.debug('Shallow copy');
  await editor.variable('copy');
  await saveScreenshot(editor, `paused-${theme}`, page.locator('.part.sidebar'), { width: 900, height: 480 });
  await graphVariable(editor, 'copy');
  await graph.shows({ roots: ['copy'], boxes: 3 });
  await graphVariable(editor, 'defaults', 'Add to graph');
  await graph.shows({ roots: ['copy', 'defaults'], boxes: 5, shared: 1 });
  await saveScreenshot(editor, `shared-${theme}`, panel.locator('.app'));
  if (theme === 'dark') {
    await openTab(editor, 'In common');
    await panel.getByText('They share 1 object').first().waitFor();
    await saveScreenshot(editor, 'guide-shallow-copy');
    await openTab(editor, 'Objects');
  }
  await stepTo(editor, 'shallow-copy.js:16');
  await stepTo(editor, 'shallow-copy.js:17');
  await panel.locator('.layer .box.changed').waitFor();
  await saveScreenshot(editor, `changed-${theme}`, panel.locator('.app'));
  if (theme === 'dark')
    await saveScreenshot(editor, 'editor-dark', page.locator('.part.editor'), { height: 414 });
}

async function mutableDefault(editor) {
  await editor.debug('Shared default (Python)');
  await graphVariable(editor, 'baskets');
  await editor.graph.shows({ roots: ['baskets'], boxes: 6, shared: 1 });
  await editor.graph.sharedBoxes.click();
  await openTab(editor, 'Retainers');
  await editor.panel.getByText('baskets[1].items').first().waitFor();
  await saveScreenshot(editor, 'guide-mutable-default');
}

async function classAttribute(editor) {
  await editor.debug('Shared class attribute (Python)');
  await graphVariable(editor, 'exporters');
  await editor.graph.shows({ roots: ['exporters'], boxes: 4, shared: 1 });
  await saveScreenshot(editor, 'guide-class-attribute');
}

async function sharedPtrCycle(editor) {
  await run('c++', ['-g', 'shared-ptr-cycle.cpp', '-o', 'shared-ptr-cycle'], { cwd: editor.folder });
  await setBreakpoint(editor, 'shared-ptr-cycle.cpp', 'dialog.reset()');
  await editor.debug('C++: shared_ptr cycle');
  await editor.command('Identity Graph: Graph local variables');
  await editor.graph.shows({ roots: ['dialog', 'watcher'], boxes: 2, shared: 1 });
  await stepTo(editor, 'shared-ptr-cycle.cpp:21');
  await openTab(editor, 'Cycles');
  await editor.panel.getByText('1 cycle').first().waitFor();
  await saveScreenshot(editor, 'guide-shared-ptr-cycle');
}

async function goAppend(editor) {
  await setBreakpoint(editor, 'append-alias.go', 'fmt.Println');
  await editor.debug('Go: append alias');
  await editor.command('Identity Graph: Graph local variables');
  await editor.graph.shows({ roots: ['start', 'north', 'south'], boxes: 4, shared: 1 });
  await saveScreenshot(editor, 'guide-go-append');
}

async function playScenes(theme, scenes) {
  const editor = await withAdapterLaunchers((launchers) =>
    openEditor({
      folder: join(checkout, 'examples'),
      version: NEWEST_EDITOR,
      viewport: { width: 1600, height: 820 },
      settings: { 'editor.minimap.enabled': false, 'workbench.colorTheme': THEMES[theme] },
      extensions: [launchers],
    }),
  );
  try {
    for (const scene of scenes) {
      await scene(editor, theme);
      await editor.stopDebugging();
      await editor.command('Remove All Breakpoints');
      await editor.command('View: Close All Editors');
    }
  } finally {
    await editor.close();
  }
}

await renderIcon();
await playScenes('dark', [shallowCopy, mutableDefault, classAttribute, sharedPtrCycle, goAppend]);
await playScenes('light', [shallowCopy]);
