import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { eventually } from '../editor/support/eventually.mjs';
import { inWorkspace } from './debug-driver.mjs';
import { LivePanel } from './live-panel.mjs';
import { pauseIn } from './support.mjs';

describe('the graph, as the program steps', () => {
  let live;
  beforeEach(() => (live = new LivePanel()));
  afterEach(() => live.end());

  async function evaluate(expression) {
    const { session, frame } = live.sessions.selectedFrame();
    return (await session.customRequest('evaluate', { expression, frameId: frame.frameId })).result;
  }
  const stepsShown = () => live.pause().value('steps');
  const waitForNewestPause = async () => {
    const steps = await evaluate('tally.steps');
    await eventually(() => assert.deepEqual([stepsShown(), live.panel.status.kind], [steps, 'current']));
  };

  /** Counts the captures that begin from now on. */
  function countCaptures() {
    const debuggee = live.sessions.debuggeeOf(live.sessions.selectedFrame().session);
    const capture = debuggee.capture.bind(debuggee);
    const counter = { count: 0 };
    debuggee.capture = (...args) => (counter.count++, capture(...args));
    return counter;
  }

  it('ends rapid steps at the newest pause, and never goes back to an older one', async () => {
    await pauseIn('places/counter.js');
    await live.graph('tally');
    const { ref } = live.latest().head.roots[0];
    for (let step = 0; step < 20; step++) await live.run('next');
    await waitForNewestPause();
    assert.equal(live.latest().head.roots[0].ref, ref);
    const shown = live.panel.snapshots.map((snapshot) => Number(snapshot.value(0)));
    assert.deepEqual(
      shown,
      shown.toSorted((a, b) => a - b),
    );
    assert.ok(shown.at(-1) >= 9);
    assert.ok(live.panel.showOptions.slice(1).every(({ fresh, samePause }) => !fresh && !samePause));
  });

  it('captures nothing while it is frozen or hidden, and then catches up', async () => {
    await pauseIn('places/counter.js');
    await live.graph('tally');
    const captures = countCaptures();
    const stepWithoutCapturing = async () => {
      const before = captures.count;
      for (let step = 0; step < 6; step++) await live.run('next').then(() => evaluate('tally'));
      assert.deepEqual([captures.count, live.panel.status.kind], [before, 'stale']);
    };
    live.panel.actions.setFrozen(true);
    await stepWithoutCapturing();
    live.panel.actions.setFrozen(false);
    await waitForNewestPause();

    const cover = vscode.Uri.file(inWorkspace('order.js'));
    await vscode.window.showTextDocument(cover, { viewColumn: vscode.ViewColumn.Two, preserveFocus: true });
    await eventually(() => assert.equal(live.panel.isVisible, false));
    await stepWithoutCapturing();
    live.panel.reveal();
    await waitForNewestPause();
  });

  it("stays frozen, and shows it, when the explorer's thread dies", async () => {
    await pauseIn('places/counter.js');
    await live.graph('tally');
    const { thread } = live.panel;
    let state;
    const { toView } = thread;
    thread.toView = (message) => (toView(message), message.kind === 'state' && (state = message.state));
    const call = (method, ...args) =>
      thread.post({ kind: 'fromView', message: { kind: 'call', call: 0, method, args } });
    thread.post({ kind: 'listening', listening: true });
    call('setFrozen', true);
    await eventually(() => assert.equal(state.frozen, true));

    await thread.worker.terminate();
    await eventually(() => assert.match(state.status.message, /The captures were lost/));
    assert.equal(state.frozen, true);
    const captures = countCaptures();
    await live.run('next').then(() => evaluate('tally'));
    assert.equal(captures.count, 0);
    call('setFrozen', false);
    await eventually(() =>
      assert.deepEqual(
        [state.frozen, state.status.kind, state.scene.roots[0].name],
        [false, 'current', 'tally'],
      ),
    );
  });

  it('keeps a followed object after its variable is gone, until it is collected', async () => {
    await pauseIn('places/counter.js', { args: ['lend'], runtimeArgs: ['--expose-gc'] });
    await live.graph('book');
    const { ref } = live.latest().head.roots[0];
    await live.runAction('follow', ref, 'Atlas');
    await live.waitForSnapshot(() => live.run('continue'));
    assert.deepEqual(live.latest().head.roots, [
      { name: 'book', value: 'null' },
      { name: 'Atlas', ref, weak: true },
    ]);
    await live.waitForSnapshot(() => live.run('continue'));
    const [book, followed] = live.latest().head.roots;
    assert.match(book.unreadable, /book is not defined/);
    assert.equal(followed.unreadable, 'collected');
  });

  it('marks the picture as stale while its only root is out of scope, and follows the selected frame', async () => {
    await pauseIn('places/counter.js', { args: ['lend'], runtimeArgs: ['--expose-gc'] });
    await live.graph('book');
    await live.selectFrame('Down');
    await eventually(() =>
      assert.match(live.panel.status.reason, /Not captured in this frame.*book is not defined/),
    );
    await live.waitForSnapshot(() => live.selectFrame('Up'));
    assert.deepEqual(
      [live.panel.showOptions.at(-1).samePause, live.pause().value('title')],
      [true, '"Atlas"'],
    );
  });
});
