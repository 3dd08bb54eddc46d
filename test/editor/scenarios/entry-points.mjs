import assert from 'node:assert/strict';
import { OLDEST_EDITOR } from '../support/open-editor.mjs';

const GRAPH = 'Graph this value';
const ADD = 'Add to graph';

export function entryPoints(shared) {
  let editor, graph;
  before(() => {
    editor = shared.editor;
    graph = editor.graph;
  });

  describe('in JavaScript', () => {
    before(() => editor.debug('Order'));
    after(() => editor.stopDebugging());

    it('draws a right-clicked variable, and shows its shared object once in the picture and the inspector', async () => {
      const order = await editor.variable('order');
      assert.ok(!(await editor.menuOf(order)).includes(ADD), 'there is no graph to add to yet');
      await editor.chooseFromMenu(order, GRAPH);
      await graph.shows({ roots: ['order'], boxes: 3, shared: 1 });

      assert.match(await graph.sharedBoxes.textContent(), /Address[^]*Oslo/);
      const id = (await graph.sharedBoxes.getAttribute('id')).slice(1);
      assert.equal(await editor.panel.locator(`svg g.edge[id*="_${id}_"].shared`).count(), 2);
      const row = graph.rows.and(editor.panel.locator(`[data-id="${id}"]`));
      assert.equal(await row.locator('.type').textContent(), 'Address');
      assert.equal(await row.locator('.incoming').textContent(), '2');
      assert.equal(await row.locator('.path').textContent(), 'order.billing');
    });

    it('draws a row below a variable', async () => {
      await editor.chooseFromMenu(await editor.variable('depots', '1'), GRAPH);
      await graph.shows({ roots: ['depots[1]'], boxes: 1 });
      assert.match(await graph.boxes.textContent(), /Bodø/);
    });

    it('adds a root to the picture, and removes one', async () => {
      await editor.chooseFromMenu(await editor.variable('order'), GRAPH);
      await graph.shows({ roots: ['order'], boxes: 3, shared: 1 });
      await editor.chooseFromMenu(await editor.variable('depots'), ADD);
      await graph.shows({ roots: ['order', 'depots'], boxes: 6, shared: 1 });
      await graph.button('Remove order').click();
      await graph.shows({ roots: ['depots'], boxes: 3 });
    });

    it('asks for an expression in the palette, offering variables and then recent expressions', async () => {
      await editor.command(`Identity Graph: ${GRAPH}`);
      await editor.quickPicks.getByText('customer', { exact: true }).waitFor();
      await editor.enterExpression('[home, order.billing]');
      await graph.shows({ roots: ['[home, order.billing]'], boxes: 2, shared: 1 });

      await editor.command(`Identity Graph: ${GRAPH}`);
      await editor.quickPicks.first().getByText('[home, order.billing]').waitFor();
      await editor.quickPicks.getByText('depots', { exact: true }).click();
      await graph.shows({ roots: ['depots'], boxes: 3 });
    });

    it('draws the local variables', async () => {
      await editor.command('Identity Graph: Graph local variables');
      await graph.shows({ roots: ['home', 'order', 'customer', 'depots'], boxes: 7, shared: 1 });
    });

    it("draws what is under the pointer from the editor's menu", async () => {
      await editor.chooseFromMenu(editor.token('shipping').last(), GRAPH);
      await graph.shows({ roots: ['order.shipping'], boxes: 1 });
    });

    it("takes the editor's selection in the palette", async () => {
      await editor.token('depots').first().dblclick();
      await editor.command(`Identity Graph: ${GRAPH}`);
      await graph.shows({ roots: ['depots'], boxes: 3 });
      await editor.token('debugger').click();
    });

    if (shared.version === OLDEST_EDITOR) {
      it('is absent from a Watch menu that does not pass the clicked row', async () => {
        await editor.addWatch('order');
        const labels = await editor.menuOf(await editor.watch('order'));
        assert.ok(labels.includes('Copy Value') && !labels.includes(GRAPH), String(labels));
      });
    } else {
      it('draws a watch, and a row below it whose evaluateName is wrong', async () => {
        await editor.addWatch('order || depots');
        await editor.chooseFromMenu(await editor.watch('order || depots'), GRAPH);
        await graph.shows({ roots: ['order || depots'], boxes: 3, shared: 1 });
        await editor.chooseFromMenu(await editor.watch('order || depots', 'pickup'), GRAPH);
        await graph.shows({ roots: ['(order || depots).pickup'], boxes: 1 });
      });
    }
  });

  describe('in TypeScript, through its source map, in a frame that is not the top one', () => {
    before(async () => {
      await editor.debug('Invoice');
      await editor.selectFrame('writeInvoice');
    });
    after(() => editor.stopDebugging());

    it('draws a right-clicked variable', async () => {
      await editor.chooseFromMenu(await editor.variable('lines'), GRAPH);
      await graph.shows({ roots: ['lines'], boxes: 4, shared: 1 });
      assert.match(await graph.sharedBoxes.textContent(), /Kettle/);
      assert.match(await editor.panel.locator('.location').textContent(), /^invoice\.ts:22$/);
    });

    it("takes an expression in the source's own names", async () => {
      await editor.graphExpression('[kettle, lines[0]]');
      await graph.shows({ roots: ['[kettle, lines[0]]'], boxes: 3, shared: 1 });
    });
  });
}
