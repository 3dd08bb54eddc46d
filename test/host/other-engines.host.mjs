import assert from 'node:assert/strict';
import { startExampleProcess } from '../../src/extension/commands/example-process.ts';
import { Debugged, inWorkspace } from './debugged.mjs';
import { refusingProxy } from './refusing-proxy.mjs';

/** What React Native's Hermes lacks. */
const REFUSED = ['Runtime.getIsolateId', 'Runtime.releaseObject', 'Runtime.releaseObjectGroup'];

describe('a JavaScript engine that lacks DevTools methods, played by Node behind a proxy', () => {
  let program, proxy, debugged, stop;
  before(async () => {
    program = startExampleProcess(inWorkspace('order.js'));
    proxy = await refusingProxy(await program.address, REFUSED);
    debugged = new Debugged();
    await debugged.attach({
      type: 'node',
      websocketAddress: proxy.address,
      continueOnAttach: true,
      autoAttachChildProcesses: false,
    });
    stop = await debugged.nextStop();
  });
  after(async () => {
    await debugged.end();
    program.kill();
    proxy.close();
  });

  it('gets the walk of any debugger, which says what is lacking', async () => {
    const g = await stop.capture('order');
    assert.deepEqual(
      [g.names().sort(), g.value('billing', 'city')],
      [['billing', 'pickup', 'shipping'], "'Oslo'"],
    );
    assert.deepEqual([g.objects.length, g.complete], [4, true]);
    assert.match(g.notes[0], /^Sharing cannot be seen/);
    assert.ok(g.notes[1].includes(`lacks ${REFUSED.join(', ')}, so`), g.notes[1]);
  });

  it('runs no getter, and enters no function', async () => {
    const g = await stop.capture('({ get fails() { order.ran = true; }, waitFor })');
    assert.deepEqual([g.object('fails').unopened, g.object('waitFor').unopened], [true, true]);
    assert.equal(await stop.evaluate('order.ran'), 'undefined');
  });

  it('graphs the locals and a clicked row, and finds the row again after a step', async () => {
    assert.ok((await stop.capture({ kind: 'locals' })).roots.some(({ name }) => name === 'depots'));
    const row = await stop.row('Local', 'order', 'shipping');
    assert.equal((await stop.capture(row)).value('city'), "'Oslo'");
    stop = await (await stop.run('next')).run('next');
    assert.equal((await stop.capture(row)).value('city'), "'Bergen'");
  });
});
