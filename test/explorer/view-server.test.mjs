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

  it('stays stale while capturing, and does not compare a preview with the previous pause', async () => {
    const latestState = () => {
      const { status, stale, scene } = sent.at(-1).state;
      return [status.kind, stale, scene.timeline.pauses.length, scene.changeCount];
    };
    await server.receive({ kind: 'ready' });
    server.show(chain(9), { fresh: true });
    server.setStatus({ kind: 'stale', reason: 'It ran on.' });
    server.setStatus({ kind: 'capturing' });
    assert.deepEqual(latestState(), ['capturing', true, 1, 0]);
    server.show(chain(3), { fresh: false, preview: true });
    assert.deepEqual(latestState(), ['capturing', false, 2, 0]);
    server.show(chain(10), { fresh: false, samePause: true });
    assert.deepEqual(latestState(), ['current', false, 2, 2]);
  });

  it('sends the new state before the result of the call that changed it', async () => {
    server.show(shallowCopy(), { fresh: true });
    await server.receive({ kind: 'ready' });
    await call('select', 3);
    assert.equal(sent[1].state.scene.selection.id, 3);
    assert.deepEqual(sent[2], { kind: 'result', call: 7, value: undefined });
  });

  it('loads from the program only at the newest pause, but freezes at any pause', async () => {
    const programCalls = [];
    const program = {
      load: () => programCalls.push('load'),
      setFrozen: () => programCalls.push('setFrozen'),
    };
    server = new ViewServer({ send: (message) => sent.push(message), exports: {}, program });
    server.open([shallowCopy(), shallowCopy()]);
    await call('showPause', 1);
    await call('load', 3);
    assert.match(sent.at(-1).message, /Go back to the newest/);
    await call('setFrozen', true);
    await call('showPause', 2);
    await call('load', 3);
    assert.deepEqual(programCalls, ['setFrozen', 'load']);
  });

  it('responds to a failed call with its error message', async () => {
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
