import assert from 'node:assert/strict';
import { eventually } from './eventually.mjs';
import { GraphView } from './graph-view.mjs';

const ONE_TRY = { timeout: 8000 };

/** VS Code in a Playwright page, driven as a user drives it. */
export class Workbench {
  constructor(page, folder, close) {
    this.page = page;
    /** The workspace, which is a copy and may be written to. */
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
    // Just after start-up the list may lack the row, and a pause that takes the focus closes it.
    await eventually(async () => {
      if (!(await this.quickInput.isVisible())) {
        // A webview that has the focus passes keys on late.
        await this.page.locator('.part.statusbar').focus();
        await this.page.keyboard.press('F1');
      }
      await this.quickInput.fill('?', ONE_TRY);
      await this.quickInput.fill(text, ONE_TRY);
      await row.waitFor({ timeout: 2000 });
      await row.click(ONE_TRY);
    });
  }

  /** Runs a command by its whole title in the palette. */
  command(title) {
    return this.quickOpen(`>${title}`, title);
  }

  /** Through the Explorer, since Quick Open's search needs a binary that the npm package lacks. */
  async openFile(name) {
    const files = this.page.locator('.explorer-folders-view');
    if (!(await files.isVisible())) await this.command('View: Show Explorer');
    // The Explorer lists new files a moment after it is shown, which moves its rows under the pointer.
    await eventually(async () => {
      await files.getByText(name, { exact: true }).click();
      await this.page.locator('.tab.active', { hasText: name }).waitFor({ timeout: 3000 });
    });
  }

  /** Answers a command's question. */
  async answer(placeholder, text) {
    await this.page.getByPlaceholder(placeholder).fill(text);
    await this.quickPicks.filter({ hasText: `${text}as typed` }).waitFor();
    await this.page.keyboard.press('Enter');
  }

  /** Starts a configuration of launch.json, and waits until the program pauses. */
  async debug(name) {
    await this.quickOpen(`debug ${name}`, name);
    await this.paused();
  }

  async paused() {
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
    // A session that attached, as the example's does, has Disconnect in place of Stop.
    if (await toolbar.isVisible())
      await toolbar.locator('.action-label:is(.codicon-debug-stop, .codicon-debug-disconnect)').click();
    await toolbar.waitFor({ state: 'hidden' });
    // Rows that linger would pass for those of the next run.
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

  /** The row at the end of a path of names in the first scope, with the rows above it opened. */
  async variable(...names) {
    await expand(this.rows('variables').first());
    return this.#descend('variables', 2, names);
  }

  /** The same in the Watch view, where the first name is the expression. */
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

  /** A token of the source that is on show. */
  token(text) {
    return this.page.locator('.editor-instance .view-line').getByText(text, { exact: true });
  }

  /** The labels of a context menu, which is then closed. */
  async menuOf(target) {
    const labels = await (await this.#openMenu(target)).allTextContents();
    await this.page.keyboard.press('Escape');
    return labels;
  }

  async chooseFromMenu(target, label) {
    await this.pointAt(target, label);
    await this.page.keyboard.press('Enter');
  }

  /** Opens a context menu, with one of its items ready for Enter. */
  pointAt(target, label) {
    // The editor closes a menu when the row under it is drawn anew.
    return eventually(async () => {
      const items = this.page.locator('.monaco-menu .action-label');
      if (await items.first().isVisible()) await this.page.keyboard.press('Escape');
      const item = (await this.#openMenu(target)).getByText(label, { exact: true });
      // A menu ignores the mouse for its first moments, but never the keyboard.
      await item.hover(ONE_TRY);
      await this.page.locator('.monaco-menu .action-item.focused', { hasText: label }).waitFor(ONE_TRY);
    });
  }

  async #openMenu(target) {
    await target.click({ button: 'right' });
    const items = this.page.locator('.monaco-menu .action-label:not(.separator)');
    await items.first().waitFor(ONE_TRY);
    return items;
  }

  /** Picks a choice of the panel's Export menu, and accepts the name that the dialog offers, which must be `file`. */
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

/** A list keeps its rows flat and in no order, so the parent's child is the first match below it. */
async function firstBelow(rows, parent) {
  const parentIndex = parent ? Number(await parent.getAttribute('data-index')) : -1;
  const below = rows.and(rows.page().locator(`xpath=//*[@data-index > ${parentIndex}]`));
  await below.first().waitFor();
  const indexes = await below.evaluateAll((all) => all.map((row) => Number(row.dataset.index)));
  return rows.and(rows.page().locator(`[data-index="${Math.min(...indexes)}"]`));
}

const escapeRegExp = (text) => text.replace(/[^\w\s]/g, '\\$&');
