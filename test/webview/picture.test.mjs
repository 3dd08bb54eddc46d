import assert from 'node:assert/strict';
import { shallowCopy } from '../explorer/samples.mjs';
import { array, chain, graph, object, tangle, times } from '../support/graphs.mjs';
import { eventually, withView } from './support/open-view.mjs';

describe('the picture', () => {
  let view, page;
  withView((opened) => ({ page } = view = opened));

  const positionOf = async (selector) => {
    const { x, y, width } = await page.locator(selector).boundingBox();
    return [x, y, width].map(Math.round);
  };
  const legend = () => page.locator('.legend li').allTextContents();

  it('draws a shared object once, and highlights its referrers and references on a click', async () => {
    await view.show(shallowCopy());
    assert.deepEqual(await view.idsOf('.layer .box'), ['o1', 'o2', 'o3', 'o4']);
    assert.deepEqual(await view.idsOf('.layer .box.shared'), ['o3']);
    await eventually(legend, ['roots', 'shared']);

    await page.locator('#o3').click();
    await eventually(() => view.idsOf('.layer .selected'), ['o3']);
    assert.deepEqual(await view.idsOf('.referrer'), ['o1', 'o2']);
    assert.deepEqual(await view.idsOf('.referent'), ['o4']);
    assert.equal(await page.locator('.edge.incoming').count(), 2);
    assert.equal(await page.locator('.object-table [aria-selected=true]').getAttribute('data-id'), '3');
    await eventually(legend, ['roots', 'shared', 'referrers', 'references']);

    await page.locator('.viewport').click({ position: { x: 5, y: 5 } });
    await eventually(() => view.idsOf('.layer .selected'), []);
  });

  it('takes its colours and its font from the theme, unless the font would not fit', async () => {
    const theme = (name, value) =>
      page.evaluate((pair) => document.documentElement.style.setProperty(...pair), [name, value]);
    const style = (name) =>
      page
        .locator('#o1')
        .getByText('"Ada"')
        .evaluate((text, name) => getComputedStyle(text)[name], name);
    await theme('--vscode-debugTokenExpression-string', 'rgb(1, 2, 3)');
    await theme('--vscode-editor-font-family', 'Unheard');
    await view.show(shallowCopy());
    assert.equal(await style('fill'), 'rgb(1, 2, 3)');
    assert.equal(await style('fontFamily'), 'Unheard, monospace');
    await theme('--vscode-editor-font-family', 'serif');
    await view.show(shallowCopy());
    assert.match(await style('fontFamily'), /^Menlo/);
  });

  it('opens a long picture at its root and at a readable zoom, and pans, zooms and fits', async () => {
    await view.show(chain(30));
    assert.equal(await page.locator('.zoom-level').textContent(), '75%');
    assert.deepEqual([await view.isInViewport('#roots'), await view.isInViewport('#o30')], [true, false]);

    const [x, y, width] = await positionOf('#o1');
    await page.mouse.move(300, 100);
    await page.mouse.down();
    await page.mouse.move(340, 130);
    await page.mouse.up();
    assert.deepEqual(await positionOf('#o1'), [x + 40, y + 30, width]);
    await page.keyboard.press('ArrowRight');
    assert.deepEqual(await positionOf('#o1'), [x - 20, y + 30, width]);
    await page.keyboard.press('+');
    await eventually(() => page.locator('.zoom-level').textContent(), '94%');
    await page.mouse.wheel(0, -200);
    await eventually(async () => parseInt(await page.locator('.zoom-level').textContent()) > 94, true);

    await page.getByRole('button', { name: 'Fit to view' }).click();
    assert.deepEqual([await view.isInViewport('#roots'), await view.isInViewport('#o30')], [true, true]);
  });

  it('unfolds a gap on a click, and keeps its box in place', async () => {
    await view.show(
      graph([
        array(
          1,
          times(30, (n) => n + 1),
        ),
        ...times(30, (n) => object(n + 1)),
      ]),
    );
    const before = await page.locator('.layer .box').count();
    const [x, y] = await positionOf('#o1');
    await page.locator('#o1').getByText('20 more').click();
    await eventually(() => page.locator('.layer .box').count(), before + 20);
    assert.deepEqual((await positionOf('#o1')).slice(0, 2), [x, y]);
  });

  it('asks the program for what was not captured, and to run a getter', async () => {
    const objects = [
      object(1, { size: { kind: 'accessor' }, lib: 2 }, { omitted: 5 }),
      object(2, {}, { unopened: true }),
    ];
    await view.show(graph(objects));
    for (const text of ['5 fields not loaded', 'not opened', '(not run)'])
      await page.locator('.layer').getByText(text).click();
    await eventually(
      () => view.actions,
      [
        ['load', 1],
        ['load', 2],
        ['runGetter', 1, 'size', 'v.size'],
      ],
    );
  });

  it('draws a folded object that is selected in the table, and pans to it', async () => {
    await view.show(tangle(400, 0));
    assert.equal(await page.locator('#o400').count(), 0);
    await page.getByRole('grid', { name: 'Objects' }).press('End');
    await page.locator('#o400.selected').waitFor();
    assert.ok(await view.isInViewport('#o400'));
  });

  it('keeps the zoom and selection across a step and a reload, and resets them for a new value', async () => {
    await view.show(shallowCopy());
    const initial = await positionOf('#o3');
    await page.locator('#o3').click();
    await page.keyboard.press('-');
    await page.getByRole('searchbox').fill('Settings');
    await page.getByText('3 of 4 objects').waitFor();
    await page.locator('#o3.lit').waitFor();
    const zoomed = await positionOf('#o3.selected');
    assert.notDeepEqual(zoomed, initial);

    await view.show(shallowCopy(), { fresh: false });
    assert.deepEqual(await positionOf('#o3.selected'), zoomed);
    await page.reload();
    await view.drawn();
    assert.deepEqual(await positionOf('#o3.selected'), zoomed);
    assert.equal(await page.getByRole('searchbox').inputValue(), 'Settings');
    const stored = await page.evaluate(() => sessionStorage.getItem('state'));
    assert.deepEqual(Object.keys(JSON.parse(stored)).sort(), ['camera', 'layout']);
    for (const [, text] of stored.matchAll(/:"(.*?)"/g)) assert.match(text, /^(roots|o\d+)$/);

    await view.show(shallowCopy());
    assert.deepEqual(await positionOf('#o3:not(.selected)'), initial);
  });

  it('says when Graphviz cannot start, and draws the next picture', async () => {
    view.unreachable = '/webview-layout.js';
    view.server.show(shallowCopy(), { fresh: true });
    await page.getByRole('alert').getByText('its script did not load').waitFor();
    await page.locator('.object-table [data-id="3"]').waitFor();
    assert.match(view.problems.pop(), /404/);
    view.unreachable = undefined;
    await view.show(shallowCopy());
    assert.equal(await page.getByRole('alert').count(), 0);
  });
});
