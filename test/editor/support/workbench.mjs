import assert from 'node:assert/strict';
import { eventually } from './eventually.mjs';
import { GraphView } from './graph-view.mjs';

const ATTEMPT_TIMEOUT = { timeout: 8000 };

/** Operates VS Code in a Playwright page with the mouse and keyboard, as a user would. */
export class Workbench {
  constructor(page, folder, close) {
    this.page = page;
    /** The workspace folder. It is a temporary copy, so tests may write to it. */
    this.folder = folder;
    this.close = close;
    /** The graph panel's document: a webview is a frame inside a frame. */
    this.panel = page.frameLocator('iframe.webview').frameLocator('#active-frame');
    this.graph = new GraphView(this.panel);
    this.quickInput = page.locator('.quick-input-widget input');
    this.quickPicks = page.locator('.quick-input-list .monaco-list-row');
  }

  /** Opens Quick Open, types `text` and picks the row labelled `label`. */
  async quickOpen(text, label) {
    const row = this.quickPicks.getByText(label, { exact: true }).first();
    // Retry, because just after start-up the list may lack the row, and a pause steals the focus and closes
    // it.
    await eventually(async () => {
      if (!(await this.quickInput.isVisible())) {
        // A focused webview forwards key presses late, so move the focus out of it first.
        await this.page.locator('.part.statusbar').focus();
        await this.page.keyboard.press('F1');
      }
      await this.quickInput.fill('?', ATTEMPT_TIMEOUT);
      await this.quickInput.fill(text, ATTEMPT_TIMEOUT);
      await row.waitFor({ timeout: 2000 });
      await row.click(ATTEMPT_TIMEOUT);
    });
  }

  /** Runs a command by its full title in the Command Palette. */
  command(title) {
    return this.quickOpen(`>${title}`, title);
  }

  /**
   * Opens a file from the Explorer, because Quick Open's search needs a binary that the npm package lacks.
   */
  async openFile(name) {
    const files = this.page.locator('.explorer-folders-view');
    if (!(await files.isVisible())) await this.command('View: Show Explorer');
    // The Explorer lists new files shortly after it opens, which can move a row away from the pointer.
    await eventually(async () => {
      await files.getByText(name, { exact: true }).click();
      await this.page.locator('.tab.active', { hasText: name }).waitFor({ timeout: 3000 });
    });
  }

  /** Types an expression into the open expression picker and accepts it. */
  async enterExpression(text) {
    await this.page.getByPlaceholder('Type an expression, or pick one').fill(text);
    await this.quickPicks.filter({ hasText: `${text}as typed` }).waitFor();
    await this.page.keyboard.press('Enter');
  }

  async graphExpression(text) {
    await this.command('Identity Graph: Graph this value');
    await this.enterExpression(text);
  }

  /** Starts a configuration of launch.json, and waits until the program pauses. */
  async debug(name) {
    await this.quickOpen(`debug ${name}`, name);
    await this.waitForPause();
  }

  async waitForPause() {
    await this.page.locator('.debug-toolbar .codicon-debug-continue').waitFor();
    if (!(await this.page.locator('.debug-variables').isVisible()))
      await this.command('View: Show Run and Debug');
    await this.rows('variables').first().waitFor();
  }

  /** Clicks a button of the debug toolbar: `continue`, `step-over`, `pause`, `stop`. */
  press(button) {
    return this.page.locator(`.debug-toolbar .action-label.codicon-debug-${button}`).click();
  }

  async stopDebugging() {
    const toolbar = this.page.locator('.debug-toolbar');
    // An attach session, such as the example's, has Disconnect instead of Stop.
    if (await toolbar.isVisible())
      await toolbar.locator('.action-label:is(.codicon-debug-stop, .codicon-debug-disconnect)').click();
    await toolbar.waitFor({ state: 'hidden' });
    // Leftover rows could be mistaken for those of the next run.
    await this.rows('variables').first().waitFor({ state: 'hidden' });
  }

  async selectFrame(functionName) {
    await this.rows('call-stack').filter({ hasText: functionName }).first().click();
    await this.rows('variables').filter({ hasText: functionName }).first().waitFor();
  }

  /** The rows of a debug view: `variables`, `watch` or `call-stack`. */
  rows(view) {
    return this.page.locator(`.debug-${view} .monaco-list-row`);
  }

  /** Finds a Variables row by its path of names from the first scope, expanding its ancestors. */
  async variable(...names) {
    await expand(this.rows('variables').first());
    return this.#descend('variables', 2, names);
  }

  /** Finds a Watch row by its path of names, of which the first is the watch expression. */
  watch(...names) {
    return this.#descend('watch', 1, names);
  }

  async #descend(view, topLevel, names) {
    let row;
    for (const [depth, name] of names.entries()) {
      if (row) await expand(row);
      const label = this.page.locator('.name', { hasText: new RegExp(`^${escapeRegExp(name)}( =|:)?$`) });
      const named = this.rows(view)
        .and(this.page.locator(`[aria-level="${topLevel + depth}"]`))
        .filter({ has: label });
      row = await firstBelow(named, row);
    }
    return row;
  }

  async addWatch(expression) {
    await this.page.locator('.pane-header', { hasText: 'Watch' }).hover();
    await this.page.getByRole('button', { name: 'Add Expression' }).click();
    await this.page.locator('.debug-watch input').fill(expression);
    await this.page.keyboard.press('Enter');
  }

  async removeWatches() {
    if ((await this.rows('watch').count()) === 0) return;
    await this.page.locator('.pane-header', { hasText: 'Watch' }).hover();
    await this.page.getByRole('button', { name: 'Remove All Expressions' }).click();
    await this.rows('watch').first().waitFor({ state: 'hidden' });
  }

  /** Locates a token in the visible source code. */
  token(text) {
    return this.page.locator('.editor-instance .view-line').getByText(text, { exact: true });
  }

  /** Opens the target's context menu, closes it again and returns its labels. */
  async menuOf(target) {
    const labels = await (await this.#openMenu(target)).allTextContents();
    await this.page.keyboard.press('Escape');
    return labels;
  }

  async chooseFromMenu(target, label) {
    await this.pointAt(target, label);
    await this.page.keyboard.press('Enter');
  }

  /** Opens a context menu and highlights one item, ready for Enter. */
  pointAt(target, label) {
    // Retry, because VS Code closes a menu when the row under it is rendered again.
    return eventually(async () => {
      const items = this.page.locator('.monaco-menu .action-label');
      if (await items.first().isVisible()) await this.page.keyboard.press('Escape');
      const item = (await this.#openMenu(target)).getByText(label, { exact: true });
      // A menu ignores clicks just after it opens, but never keys, so the item is hovered and not clicked.
      await item.hover(ATTEMPT_TIMEOUT);
      await this.page
        .locator('.monaco-menu .action-item.focused', { hasText: label })
        .waitFor(ATTEMPT_TIMEOUT);
    });
  }

  async #openMenu(target) {
    await target.click({ button: 'right' });
    const items = this.page.locator('.monaco-menu .action-label:not(.separator)');
    await items.first().waitFor(ATTEMPT_TIMEOUT);
    return items;
  }

  /** Picks an item of the panel's Export menu, checks that the dialog suggests `file`, and accepts it. */
  async export(choice, file) {
    await this.graph.button('Export').click();
    await this.panel.getByRole('menuitem', { name: choice }).click();
    await eventually(async () => assert.equal(await this.quickInput.inputValue(), file));
    await this.page.locator('.quick-input-widget').getByRole('button', { name: 'OK' }).click();
  }

  notification(text) {
    return this.page.locator('.notification-list-item-message', { hasText: text });
  }
}

async function expand(row) {
  if ((await row.getAttribute('aria-expanded')) === 'false') await row.locator('.monaco-tl-twistie').click();
}

/** A tree keeps its rows flat and unordered in the DOM, so a child is the first match after its parent. */
async function firstBelow(rows, parent) {
  const parentIndex = parent ? Number(await parent.getAttribute('data-index')) : -1;
  const below = rows.and(rows.page().locator(`xpath=//*[@data-index > ${parentIndex}]`));
  await below.first().waitFor();
  const indexes = await below.evaluateAll((all) => all.map((row) => Number(row.dataset.index)));
  return rows.and(rows.page().locator(`[data-index="${Math.min(...indexes)}"]`));
}

const escapeRegExp = (text) => text.replace(/[^\w\s]/g, '\\$&');
