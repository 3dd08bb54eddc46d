import assert from 'node:assert/strict';
import { ViewServer } from '../../src/explorer/view-server.ts';
import { chain } from '../support/graphs.mjs';
import { shallowCopy } from './samples.mjs';

describe('the view server', () => {
  let sent, server;
  const call = (method, ...args) => server.receive({ kind: 'call', call: 7, method, args });

  beforeEach(() => {
    sent = [];
    const exports = { copy: () => Promise.reject(new Error('The clipboard is busy.')) };
    server = new ViewServer({ send: (message) => sent.push(message), exports });
  });

  it('sends nothing until a page is ready, then the whole state, and nothing to a hidden page', async () => {
    server.show(shallowCopy(), { fresh: true });
    server.setStatus({ kind: 'stale', reason: 'It ran on.' });
    assert.deepEqual(sent, []);
    await server.receive({ kind: 'ready' });
    const [{ state }] = sent;
    assert.deepEqual([state.status.kind, state.live, state.scene.objectCount], ['stale', false, 4]);
    server.setListening(false);
    server.show(shallowCopy(), { fresh: false });
    assert.equal(sent.length, 1);
  });

  it('keeps the old mark while capturing, and compares no preview with the pause before', async () => {
    const seen = () => {
      const { status, stale, scene } = sent.at(-1).state;
      return [status.kind, stale, scene.timeline.pauses.length, scene.changeCount];
    };
    await server.receive({ kind: 'ready' });
    server.show(chain(9), { fresh: true });
    server.setStatus({ kind: 'stale', reason: 'It ran on.' });
    server.setStatus({ kind: 'capturing' });
    assert.deepEqual(seen(), ['capturing', true, 1, 0]);
    server.show(chain(3), { fresh: false, preview: true });
    assert.deepEqual(seen(), ['capturing', false, 2, 0]);
    server.show(chain(10), { fresh: false, samePause: true });
    assert.deepEqual(seen(), ['current', false, 2, 2]);
  });

  it('sends the state that a call changed before its result', async () => {
    server.show(shallowCopy(), { fresh: true });
    await server.receive({ kind: 'ready' });
    await call('select', 3);
    assert.equal(sent[1].state.scene.selection.id, 3);
    assert.deepEqual(sent[2], { kind: 'result', call: 7, value: undefined });
  });

  it('lets the program be asked only at its newest pause, but be frozen at any', async () => {
    const asked = [];
    const program = { load: () => asked.push('load'), setFrozen: () => asked.push('setFrozen') };
    server = new ViewServer({ send: (message) => sent.push(message), exports: {}, program });
    server.open([shallowCopy(), shallowCopy()]);
    await call('showPause', 1);
    await call('load', 3);
    assert.match(sent.at(-1).message, /Go back to the newest/);
    await call('setFrozen', true);
    await call('showPause', 2);
    await call('load', 3);
    assert.deepEqual(asked, ['setFrozen', 'load']);
  });

  it('answers a call that fails with its cause', async () => {
    const causes = {
      rows: /Nothing is graphed/,
      copy: /clipboard is busy/,
      refresh: /no program/,
      constructor: /no call/,
    };
    for (const [method, cause] of Object.entries(causes)) {
      await call(method);
      assert.equal(sent.at(-1).kind, 'failure');
      assert.match(sent.at(-1).message, cause);
    }
  });
});
