import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { shallowCopy } from '../explorer/samples.mjs';
import { chain, graph, object, times } from '../support/graphs.mjs';
import { eventually, withView } from './support/open-view.mjs';

describe("the view's toolbar, banners and exports", () => {
  let view, page;
  withView((opened) => ({ page } = view = opened));

  const click = (name) => page.getByRole('button', { name, exact: true }).click();
  async function save(item) {
    await click('Export');
    await page.getByRole('menuitem', { name: item }).click();
    await eventually(() => view.saved.length, 1);
    return view.saved.pop();
  }

  it('says what to do before there is a graph, also after a failure', async () => {
    view.server.setStatus({ kind: 'failed', message: 'x is not defined.' });
    await page.getByRole('alert').getByText('x is not defined.').waitFor();
    assert.match(await page.locator('.empty-state').textContent(), /Graph this value/);
  });

  it('keeps the last good picture through a capture and its failure, marked as old', async () => {
    await view.show(shallowCopy());
    view.server.setStatus({ kind: 'capturing', objects: 12000 });
    await page.getByText('12,000 objects so far').waitFor();
    await click('Cancel');
    await eventually(() => view.actions, [['cancel']]);
    view.server.setStatus({ kind: 'failed', message: 'The program exited.' });
    await page.getByRole('alert').getByText('The program exited.').waitFor();
    assert.equal(await page.locator('.picture.old .box').count(), 4);
    assert.ok(await page.getByText('Old picture').isVisible());
    await view.show(shallowCopy(), { fresh: false });
    assert.equal(await page.locator('.picture.old, .banner').count(), 0);
  });

  it("reports an incomplete capture, and forwards the user's actions to the program", async () => {
    await view.show(shallowCopy({ complete: false, notes: ['Private fields cannot be seen here.'] }));
    await page.getByText('Private fields cannot be seen here.').waitFor();
    for (const name of ['Load more', 'Remove copy', 'Capture again']) await click(name);
    await eventually(() => view.actions, [['loadMore'], ['removeRoot', 1], ['refresh']]);
    await click('copy #2');
    await page.locator('#o2.selected').waitFor();
  });

  it('exports DOT that Graphviz reads, SVG and PNG', async () => {
    await view.show(shallowCopy());
    await page.getByRole('button', { name: 'Export' }).press('Enter');
    await page.locator('[role=menuitem]:focus').press('Enter');
    await page.getByText('Copied the DOT').waitFor();
    assert.deepEqual(await save('Save DOT…'), { format: 'dot', content: view.copied[0] });
    const plain = execFileSync('dot', ['-Tplain'], { input: view.copied[0], encoding: 'utf8' });
    assert.equal(plain.match(/^node o\d/gm).length, 4);

    const { content: svg } = await save('Save SVG…');
    const points = Number(/<svg[^>]* width="([\d.]+)pt"/.exec(svg)[1]);
    assert.match(svg, /id="o3"/);
    const png = Buffer.from((await save('Save PNG…')).content, 'base64');
    assert.equal(png.toString('latin1', 1, 4), 'PNG');
    assert.ok(Math.abs(png.readUInt32BE(16) - (points * 2 * 4) / 3) <= 2);
  });

  it('exports all of a folded capture, and a PNG wider than a canvas', async () => {
    await view.show(chain(400));
    for (let id = 2; id < 70; id += 5)
      await view.server.receive({ kind: 'call', call: 0, method: 'unfold', args: [`box_${id}`] });
    await page.locator('#o71').waitFor();
    assert.doesNotMatch((await save('Save DOT…')).content, /"o200"/);
    assert.match((await save('whole capture (400 objects)')).content, /"o200"/);
    const width = Buffer.from((await save('Save PNG…')).content, 'base64').readUInt32BE(16);
    assert.ok(width === 16_384 || width === 16_383);
  });

  it("shows the program's text as text, everywhere", async () => {
    const texts = [
      '<img src=x onerror=alert(1)>',
      '</script><script>alert(1)</script>',
      '<a href="command:noop">x</a>',
      '&amp; \\N " \' ]]> -->',
      'שלום 世界 🙂',
    ];
    const objects = times(texts.length, (id) => {
      const text = texts[id - 1];
      return object(id, { [text]: text, 'a\u202eb\n\0': 1 }, { type: text, summary: text });
    });
    const roots = Object.fromEntries(texts.map((text, index) => [text, index + 1]));
    await view.show(graph(objects, roots, { notes: texts }));
    for (const [index, text] of texts.entries()) {
      const id = index + 1;
      await page.locator(`.object-table [data-id="${id}"]`).click();
      await eventually(
        () =>
          page
            .locator('.field-list .cell')
            .allTextContents()
            .then((all) => all.slice(0, 3)),
        [text, text, 'a\\u202eb\\n\\u0000'],
      );
      assert.equal(await page.locator(`#o${id} text`).first().textContent(), text);
      assert.equal(await page.locator(`.object-table [data-id="${id}"] .type`).textContent(), text);
      assert.equal(await page.locator('.root-name').nth(index).textContent(), `${text} #${id}`);
      assert.equal(await page.locator('.banner.note').nth(index).textContent(), text);
    }
    assert.equal(await page.locator('#app :is(img, script, a, [href], [onerror])').count(), 0);
    assert.equal((await save('Save PNG…')).format, 'png');
  });
});
