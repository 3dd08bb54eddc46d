import assert from 'node:assert/strict';
import { chain, graph, object } from '../support/graphs.mjs';
import { eventually, withView } from './support/open-view.mjs';
import { insertions, pushes, reversal } from './support/steps.mjs';

describe('the picture, from step to step', () => {
  let view, page;
  withView((opened) => ({ page } = view = opened));

  /** Returns each box's rectangle on the screen, once its animation has finished. */
  const boxBounds = () =>
    page.locator('.layer .box').evaluateAll(async (boxes) => {
      await Promise.all(boxes.flatMap((box) => box.getAnimations().map(({ finished }) => finished)));
      return Object.fromEntries(boxes.map((box) => [box.id, box.getBoundingClientRect().toJSON()]));
    });

  /** The boxes that each step moves by more than a border's width. */
  async function movedBoxes([first, ...later]) {
    await view.show(first);
    const steps = [];
    let last = await boxBounds();
    for (const snapshot of later) {
      await view.show(snapshot, { fresh: false });
      const now = await boxBounds();
      const distance = (id) => Math.hypot(now[id].x - last[id].x, now[id].y - last[id].y);
      steps.push(Object.keys(now).filter((id) => last[id] && distance(id) > 2));
      last = now;
    }
    return steps;
  }

  it('moves no box when values change, a list is reversed, or an array grows', async () => {
    await page.emulateMedia({ reducedMotion: 'reduce' });
    const person = (name, age) =>
      graph([object(1, { name, a: 2, b: 3 }), object(2, { age, c: 4 }), object(3, { age }), object(4)]);
    const values = [person('"Augusta Ada King"', '9'), person('"Ada"', '10'), person('"Grace"', '100')];
    assert.deepEqual(await movedBoxes(values), [[], []]);
    assert.deepEqual(await page.locator('#o1 [text-decoration]').allTextContents(), ['"Ada"']);
    await eventually(() => page.locator('.legend li').allTextContents(), ['roots', 'changed', 'old value']);
    assert.deepEqual((await movedBoxes(reversal(3).slice(0, 11))).flat(), []);
    assert.deepEqual((await movedBoxes(pushes(5).slice(2))).flat(), []);
  });

  it('lays out from scratch for an added root, and leaves space for edges when a box grows', async () => {
    const objects = (user) => [object(1, { user, theme: 2 }), object(2), object(3, { theme: 2 })];
    const both = (user) => graph(objects(user), { copy: 1, defaults: 3 });
    const gap = async () => boxBounds().then(({ o1, o2 }) => (o2.left - o1.right) / o2.height);
    await view.show(both('"ada"'));
    const fresh = await gap();
    await view.show(graph(objects('"ada"').slice(0, 2), { copy: 1 }));
    await view.show(both('"ada"'), { fresh: false, samePause: true, newRoots: true });
    assert.ok(Math.abs((await gap()) / fresh - 1) < 0.02);
    for (const user of ['"ada lovelace"', '"ada lovelace king"']) {
      await view.show(both(user), { fresh: false });
      assert.ok((await gap()) > fresh / 2);
    }
  });

  it('delays the "old picture" banner during a step, and moves nothing when it appears', async () => {
    await view.show(chain(3));
    const before = await boxBounds();
    await page.clock.install();
    await page.clock.pauseAt(Date.now() + 60_000);
    view.server.setStatus({ kind: 'stale', reason: 'The program has resumed.' });
    view.server.setFrozen(true);
    await page.getByRole('button', { name: 'Freeze', pressed: true }).waitFor();
    assert.equal(await page.locator('.picture.old, .banner').count(), 0);
    await page.clock.resume();
    await page.locator('.banner.old').waitFor();
    assert.equal(await page.locator('.picture.old').count(), 1);
    assert.deepEqual(await boxBounds(), before);
  });

  it('keeps the camera when a change is out of view, and goes to it from the legend', async () => {
    assert.deepEqual(await movedBoxes([chain(12), chain(13)]), [[]]);
    const { x, width } = await page.locator('.viewport').boundingBox();
    const inView = async () => (await boxBounds()).o13.right <= x + width;
    assert.equal(await inView(), false);
    await page.getByRole('button', { name: 'Go to the next box marked new' }).click();
    await eventually(inView, true);
  });

  it('animates the boxes that move in a tree, unless motion is reduced, and tidies on request', async () => {
    const animated = () => page.evaluate(() => window.animatedIds.splice(0).sort());
    await page.evaluate(() => {
      window.animatedIds = [];
      const record = () =>
        window.animatedIds.push(
          ...document
            .querySelector('.layer')
            .getAnimations({ subtree: true })
            .flatMap(({ effect }) => (effect.getKeyframes()[0].translate ? effect.target.id : [])),
        );
      new MutationObserver(
        (records) => records.some(({ target }) => target.matches('.layer')) && record(),
      ).observe(document.body, { childList: true, subtree: true });
    });
    const trees = insertions([50, 30, 70, 20, 80, 60, 40]).slice(-2);
    const [boxes] = await movedBoxes(trees);
    assert.ok(boxes.length > 0 && boxes.length <= 2, `moved: ${boxes}`);
    assert.deepEqual(await animated(), boxes.sort());

    await page.emulateMedia({ reducedMotion: 'reduce' });
    assert.deepEqual((await movedBoxes(trees))[0].sort(), boxes);
    assert.deepEqual(await animated(), []);
    const beforeTidying = await boxBounds();
    await page.getByRole('button', { name: 'Tidy the layout' }).click();
    await eventually(
      async () => Object.entries(await boxBounds()).some(([id, { y }]) => y !== beforeTidying[id].y),
      true,
    );
  });
});
