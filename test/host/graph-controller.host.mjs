import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { LivePanel } from './live-panel.mjs';
import { pauseInOrderJs, stopDebugging } from './support.mjs';

describe('the controller, on a paused Node program', () => {
  let live;
  const setMaxObjects = (value) =>
    vscode.workspace.getConfiguration('identityGraph').update('maxObjects', value);

  before(async () => {
    live = new LivePanel();
    await pauseInOrderJs();
  });
  afterEach(() => live.panel.dispose());
  after(() => live.end());

  it('shows only the newest of several captures', async () => {
    await Promise.all([live.graph('order'), live.graph('home'), live.graph('depots')]);
    assert.equal(live.panel.snapshots.length, 1);
    assert.deepEqual(live.rootNames(), ['depots']);
  });

  it('keeps a root that is added in mid-capture, and lists no root twice', async () => {
    await Promise.all([live.graph('order'), live.add('home'), live.add('home')]);
    assert.deepEqual(live.rootNames(), ['order', 'home']);
  });

  it('forgets a root that failed, and keeps serial numbers', async () => {
    await live.graph('home');
    const [{ ref }] = live.latest().head.roots;
    await live.add('missing');
    assert.match(live.panel.status.message, /missing is not defined/);
    await live.add('order.billing');
    assert.deepEqual(live.latest().head.roots, [
      { name: 'home', ref },
      { name: 'order.billing', ref },
    ]);
  });

  it('marks a root that is out of scope in the frame of an added root', async () => {
    await live.graph('order');
    await live.selectFrame('Down');
    await live.add('waitFor');
    assert.deepEqual(live.rootNames(), ['order', 'waitFor']);
    assert.match(live.latest().head.roots[0].unreadable, /order is not defined/);
    await live.selectFrame('Up');
  });

  it('removes one of the local variables', async () => {
    await live.controller.graph(live.sessions.selectedFrame(), { kind: 'locals' });
    const names = live.rootNames();
    await live.runAction('removeRoot', names.indexOf('order'));
    assert.deepEqual(
      live.rootNames(),
      names.filter((name) => name !== 'order'),
    );
  });

  it('sees a variable that the user has set, when asked to capture again', async () => {
    await live.graph('order.pickup');
    const { session, frame } = live.sessions.selectedFrame();
    await session.customRequest('evaluate', { expression: 'order.pickup = depots', frameId: frame.frameId });
    await live.runAction('refresh');
    assert.equal(live.latest().type(live.latest().indexOf(live.latest().head.roots[0].ref)), 'Array');
  });

  it('shows nothing of a cancelled capture', async () => {
    const capturing = live.graph('order');
    live.panel.actions.cancel();
    await capturing;
    assert.deepEqual(live.panel.snapshots, []);
    assert.match(live.panel.status.reason, /cancelled/);
  });

  it('runs a getter only when asked', async () => {
    await live.graph('({ get address() { return home; } })');
    assert.equal(live.latest().size, 1);
    await live.runAction('runGetter', live.latest().id(0), 'address', 'value.address');
    assert.equal(live.latest().type(live.latest().indexOf(live.latest().head.roots[1].ref)), 'Address');
  });

  it('stops at identityGraph.maxObjects, loads more, and reports an invalid setting', async () => {
    try {
      await setMaxObjects(2);
      await live.graph('depots');
      assert.equal(live.latest().head.complete, false);
      await live.runAction('loadMore');
      assert.equal(live.latest().head.complete, true);
      await setMaxObjects(0);
      assert.throws(() => live.graph('depots'), /identityGraph\.maxObjects is 0/);
    } finally {
      await setMaxObjects(undefined);
    }
  });

  const LONG_LIST = 'Array.from({ length: 90_000 }).reduce((next, _, index) => ({ index, next }), null)';

  it('shows the first part of a large value while the rest arrives', async () => {
    await live.graph(LONG_LIST);
    const { snapshots, showOptions } = live.panel;
    assert.ok(snapshots[0].size < 90_000 && !snapshots[0].head.complete);
    assert.deepEqual([showOptions[0].preview, showOptions[0].fresh], [true, true]);
    const { preview, fresh, samePause } = showOptions.at(-1);
    assert.deepEqual([preview, fresh, samePause, live.latest().size], [false, false, true, 90_000]);
    assert.deepEqual(live.latest().head.roots, snapshots[0].head.roots);
  });

  it('keeps that part when the rest is cancelled, and can follow its objects', async () => {
    const capturing = live.graph(LONG_LIST);
    const { panel } = live;
    panel.show = (...args) => {
      delete panel.show;
      panel.show(...args);
      queueMicrotask(panel.actions.cancel);
    };
    await capturing;
    assert.deepEqual([panel.snapshots.length, panel.status], [1, { kind: 'current' }]);
    const id = live.latest().id(5);
    await live.runAction('follow', id, 'link');
    assert.deepEqual(live.latest().head.roots[1], { name: 'link', ref: id, weak: true });
  });

  it('releases the debuggee when the panel closes', async () => {
    await live.graph('order');
    const { session } = live.sessions.selectedFrame();
    const debuggee = live.sessions.debuggeeOf(session);
    assert.equal(live.sessions.debuggeeOf(session), debuggee);
    live.panel.dispose();
    assert.notEqual(live.sessions.debuggeeOf(session), debuggee);
  });

  it('captures the same roots in a restarted program', async () => {
    await live.graph('order');
    await stopDebugging();
    assert.match(live.panel.status.reason, /ended/);
    await live.waitForSnapshot(pauseInOrderJs);
    assert.equal(live.panel.showOptions.at(-1).fresh, true);
    assert.deepEqual(live.rootNames(), ['order']);
  });
});
