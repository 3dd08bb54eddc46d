import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { readFile } from 'node:fs/promises';
import { servePage } from '../support/serve-page.mjs';
import { DebugDriver, inWorkspace } from './debug-driver.mjs';
import { inspectorPort, stopProcess } from './inspected-process.mjs';
import { CHROMIUM_FLAGS } from '../support/chromium-flags.mjs';

const PATHS_TO_ONE_OBJECT = [
  ['box', ['private', '#k']],
  ['closure', ['captured', 'held']],
  ['live', ['internal', 'target']],
  ['heir', ['internal', 'prototype'], ['internal', 'target']],
  ['ref', ['internal', 'target']],
  ['weakMap', ['key', 0]],
  ['weakSet', ['member', 0]],
  ['promise', ['internal', 'result']],
  ['bound', ['internal', 'this']],
  [['symbol', 'Symbol(tag)']],
  ['error', 'cause'],
  ['bag', ['value', 0]],
  ['bare', '__proto__'],
  ['sparse', 4e9],
];

describe('a page in Chrome under js-debug, whose policy forbids eval', function () {
  this.timeout(120_000);
  let driver, server, chrome, stop;

  before(async () => {
    driver = new DebugDriver();
    server = await servePage(await readFile(inWorkspace('places/page.js'), 'utf8'));
    const profile = `--user-data-dir=${inWorkspace('..', 'chrome')}`;
    chrome = spawn(process.env.CHROMIUM_PATH, [...CHROMIUM_FLAGS, profile, 'about:blank']);
    const port = await inspectorPort(chrome);
    const session = await driver.attach({
      type: 'chrome',
      address: '127.0.0.1',
      port,
      urlFilter: '*',
      browserAttachLocation: 'workspace',
    });
    const expression = `void (location.href = '${server.url}')`;
    await session.customRequest('evaluate', { expression, context: 'repl' });
    stop = await driver.nextStop();
  });
  after(async () => {
    await driver.end();
    await Promise.all([stopProcess(chrome), server.close()]);
  });

  async function assertFullCapture() {
    const pause = await stop.capture('page.inner');
    for (const steps of PATHS_TO_ONE_OBJECT)
      assert.equal(pause.id(...steps), pause.id('s'), JSON.stringify(steps));
    assert.notEqual(pause.id('box', ['property', '#k']), pause.id('s'));
    assert.equal(pause.field('ref', 'target').weak, true);
    assert.equal(pause.id('bytes', 'buffer'), pause.id('part', 'buffer'));
    assert.match(pause.object('dead').type, /Proxy/);
    assert.equal(pause.object('body').type, 'HTMLBodyElement');
    assert.equal(pause.field('lazy').kind, 'accessor');
    assert.equal(await stop.evaluate('verdict()'), '0,7,true');
    assert.equal((await stop.capture(await stop.row('Local', 's'))).id(), pause.id('s'));
    return pause;
  }

  it('captures every hidden reference without running page code, also after a reload', async () => {
    const { table } = await assertFullCapture();
    await stop.evaluate('void setTimeout(() => location.reload())');
    stop = await stop.run('continue');
    assert.notEqual((await assertFullCapture()).table, table);
  });
});
