import assert from 'node:assert/strict';
import { startExampleProcess } from '../../src/extension/commands/example-process.ts';
import { DebugDriver, inWorkspace } from './debug-driver.mjs';
import { startRefusingProxy } from './refusing-proxy.mjs';

/** The DevTools methods that React Native's Hermes engine lacks. */
const REFUSED = ['Runtime.getIsolateId', 'Runtime.releaseObject', 'Runtime.releaseObjectGroup'];

describe('a JavaScript engine that lacks DevTools methods, simulated by Node behind a proxy', () => {
  let program, proxy, driver, stop;
  before(async () => {
    program = startExampleProcess(inWorkspace('order.js'));
    proxy = await startRefusingProxy(await program.address, REFUSED);
    driver = new DebugDriver();
    await driver.attach({
      type: 'node',
      websocketAddress: proxy.address,
      continueOnAttach: true,
      autoAttachChildProcesses: false,
    });
    stop = await driver.nextStop();
  });
  after(async () => {
    await driver.end();
    program.kill();
    proxy.close();
  });

  it('falls back to the generic reader, and names the missing methods', async () => {
    const pause = await stop.capture('order');
    assert.deepEqual(
      [pause.names().sort(), pause.value('billing', 'city')],
      [['billing', 'pickup', 'shipping'], "'Oslo'"],
    );
    assert.deepEqual([pause.objects.length, pause.complete], [4, true]);
    assert.match(pause.notes[0], /^Sharing cannot be seen/);
    assert.ok(pause.notes[1].includes(`lacks ${REFUSED.join(', ')}, so`), pause.notes[1]);
  });

  it('runs no getter, and enters no function', async () => {
    const pause = await stop.capture('({ get fails() { order.ran = true; }, waitFor })');
    assert.deepEqual([pause.object('fails').unopened, pause.object('waitFor').unopened], [true, true]);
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
