import assert from 'node:assert/strict';
import { eventually } from '../support/eventually.mjs';
import { NEWEST_EDITOR } from '../support/open-editor.mjs';

const GRAPH = 'Graph this value';

/** Each case is a row's path, the root's name and the expected text. Objects in rows.js have unique tags. */
const ROWS = {
  'a private field, and a property of the same name': [
    [['Local', 'safe', /^#k\W+(Object|tag: 'private')/], 'safe.#k', '"private"'],
    [['Local', 'safe', /^#k.*'property'/], 'safe["#k"]', '"property"'],
    [['Local', 'safe', /^#n\W+1/], 'safe.#n', '1'],
  ],
  'two symbol keys of one description': [
    [['Local', 'twins', /'first'/], 'twins[Symbol(s)]', '"first"'],
    [['Local', 'twins', /'second'/], 'twins[Symbol(s)]', '"second"'],
  ],
  "a map's keys and values": [
    [['Local', 'map', '0', 'key'], 'map[0].key', '"key"'],
    [['Local', 'map', '0', 'value'], 'map[0].value', '"value"'],
    [['Local', 'map', '1', 'key'], 'map[1].key', 'word'],
  ],
  "a set's member": [[['Local', 'set', '0'], 'set[0]', '"member"']],
  "a variable in a function's [[Scopes]]": [
    [['Local', 'fn', '[[Scopes]]', '0', 'held'], 'fn.[[Scopes]][0].held', '"captured"'],
  ],
  'a shadowed variable': [
    [['Closure', 'held'], 'held', '"outer"'],
    [['Closure', 'count'], 'count', '5'],
  ],
  "a proxy's target": [[['Local', 'proxy', '[[Target]]'], 'proxy.[[Target]]', '"target"']],
};

export function specialRows(shared) {
  let editor, graph, viewport;
  before(async () => {
    editor = shared.editor;
    graph = editor.graph;
    // A list renders only the rows that fit.
    viewport = editor.page.viewportSize();
    await editor.page.setViewportSize({ width: 1200, height: 2200 });
    await editor.command('Notifications: Clear All Notifications');
    await editor.debug('Rows');
  });
  afterEach(async () => assert.deepEqual(await editor.notification(/./).allTextContents(), []));
  after(async () => {
    await editor.stopDebugging();
    await editor.page.setViewportSize(viewport);
  });

  /** Expands the rows on a path from a scope. Each step is a row's name, or a pattern for its text. */
  async function rowAt(steps) {
    const rows = editor.rows('variables');
    let row;
    let index = -1;
    for (const [depth, step] of steps.entries()) {
      if (row) await setExpanded(row, true);
      const matches = ({ text }) => (step.test ? step.test(text) : text.split(/[\s:=]/)[0] === step);
      index = await eventually(async () => {
        const listed = await rows.evaluateAll((all) =>
          all.map((row) => ({ at: +row.dataset.index, level: +row.ariaLevel, text: row.textContent })),
        );
        const below = listed.filter(({ at, level }) => at > index && level === depth + 1);
        return below.sort((a, b) => a.at - b.at).find(matches)?.at ?? assert.fail(`no row ${step}`);
      });
      row = rows.and(editor.page.locator(`[data-index="${index}"]`));
    }
    return row;
  }

  async function setExpanded(row, expanded) {
    if ((await row.getAttribute('aria-expanded')) === String(!expanded))
      await row.locator('.monaco-tl-twistie').click();
  }

  async function graphRow(row, name, content) {
    await editor.chooseFromMenu(row, GRAPH);
    await eventually(async () => {
      assert.deepEqual(await graph.error.allTextContents(), []);
      assert.deepEqual(await graph.roots.allTextContents(), [name]);
      const isObject = content.startsWith('"');
      const drawn = isObject ? graph.boxes.first() : editor.panel.locator('svg g.roots');
      const text = await drawn.textContent({ timeout: 1000 });
      assert.ok(text.includes(content), `${content} is not in ${text}`);
    });
  }

  for (const [title, cases] of Object.entries(ROWS)) {
    it(`graphs ${title}`, async () => {
      for (const [steps, name, content] of cases) await graphRow(await rowAt(steps), name, content);
      await setExpanded(await rowAt(cases[0][0].slice(0, 2)), false);
    });
  }

  it("refuses a getter's row until the user has run it, and then does not run it again", async () => {
    await editor.chooseFromMenu(await rowAt(['Local', 'lazy', 'item']), GRAPH);
    await graph.error.filter({ hasText: 'lazy.item is a getter that has not been run' }).waitFor();
    for (const [name, shown, content] of [
      ['item', /^item\W+(Object|tag)/, '"run 1"'],
      ['total', /^total.*102/, '102'],
    ]) {
      await (await rowAt(['Local', 'lazy', name])).locator('.lazy-button').click();
      await graphRow(await rowAt(['Local', 'lazy', shown]), `lazy.${name}`, content);
    }
    await setExpanded(await rowAt(['Local', 'lazy']), false);
  });

  // The oldest version's Watch menu does not pass the clicked row, so it has no Graph item.
  if (shared.version === NEWEST_EDITOR)
    it('graphs the child of a watch that makes a new object each time', async () => {
      await editor.addWatch('make()');
      await graphRow(await editor.watch('make()', 'made'), '(make()).made', '"made 1"');
      await graphRow(await editor.watch('make()', 'count'), '(make()).count', '8');
    });

  it('has not modified the objects', async () => {
    await editor.graphExpression('verdict()');
    await editor.panel.locator('svg g.roots', { hasText: 'unchanged after 2 runs' }).waitFor();
  });

  it('runs a getter, and opens a class, at a click in the picture', async () => {
    await editor.graphExpression('({ lazy, Safe })');
    await graph.shows({ roots: ['({ lazy, Safe })'], boxes: 3 });
    await editor.panel.locator('[id^="a_getter_"]').first().click();
    await graph.boxes.filter({ hasText: '"run 3"' }).waitFor();
    await graph.button('Fit to view').click();
    await editor.panel.locator('.box.unopened [id^="a_more_"]').click();
    await graph.boxes.filter({ hasText: '"static"' }).waitFor();
  });

  it('graphs the return value', async () => {
    for (const position of ['39:5', '39:41']) {
      await editor.press('step-over');
      await editor.rows('call-stack').filter({ hasText: position }).waitFor();
    }
    await graphRow(await rowAt(['Local', /^Return value/]), 'Return value', '"returned"');
  });
}
