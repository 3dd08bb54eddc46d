import { build } from 'esbuild';
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { readFile, writeFile } from 'node:fs/promises';
import * as vscode from 'vscode';
import { eventually } from '../editor/support/eventually.mjs';
import { DebugDriver, inWorkspace } from './debug-driver.mjs';
import { inspectorPort, stopProcess } from './inspected-process.mjs';

const LOCALS = { kind: 'locals' };
const rootNames = ({ roots }) => roots.map(({ name }) => name);

describe('Node under js-debug', () => {
  let driver;
  beforeEach(() => (driver = new DebugDriver()));
  afterEach(() => driver.end());

  it('captures CommonJS, a worker and a child process, each with its own identity table', async () => {
    const main = await driver.launch('places/family.cjs');
    assert.deepEqual(rootNames(await main.capture(LOCALS)).slice(-4), ['Vault', 'role', 'shared', 'value']);
    const stops = [await main.run('continue'), await driver.nextStop()];
    const pauses = await Promise.all(stops.map((stop) => stop.capture('value')));
    assert.deepEqual(pauses.map((pause) => pause.value('shared', 'role')).sort(), ['"child"', '"worker"']);
    assert.notEqual(pauses[0].table, pauses[1].table);
    for (const [index, pause] of pauses.entries()) {
      assert.equal(pause.id(), 1);
      assert.equal(pause.id('vault', '#kept'), pause.id('shared'));
      assert.equal((await stops[index].capture('shared')).id(), pause.id('shared'));
    }
  });

  it('attaches to an ES module, refuses an async frame, and keeps ids to the next pause', async () => {
    const env = { ...process.env, ELECTRON_RUN_AS_NODE: '1' };
    const child = spawn(process.execPath, ['--inspect=127.0.0.1:0', inWorkspace('places/ticker.mjs')], {
      env,
    });
    try {
      const port = await inspectorPort(child);
      await driver.attach({ type: 'node', address: '127.0.0.1', port });
      const stop = await driver.nextStop();
      const pause = await stop.capture('value');
      assert.equal(pause.id('read', ['captured', 'shared']), pause.id('shared'));

      const later = await (await stop.run('continue')).run('continue');
      const earlierCall = later.stack.find(({ name }) => name.endsWith('schedule'));
      await assert.rejects(later.capture('value', earlierCall.id), /call that has returned.*Select a frame/);
      assert.equal((await later.capture('shared')).id(), pause.id('shared'));
      await vscode.debug.stopDebugging();
    } finally {
      await stopProcess(child);
    }
  });

  it('uses the original names in a minified bundle, and never resolves to the wrong variable', async () => {
    const outfile = inWorkspace('out/basket.js');
    const entryPoints = [inWorkspace('places/basket.ts')];
    await build({ entryPoints, outfile, bundle: true, minify: true, format: 'esm', sourcemap: true });
    // Other minifiers give a parameter the name of an outer variable that the function does not use.
    const code = await readFile(outfile, 'utf8');
    const [outer, parameter] = [/(\w)=\{rate/, /function \w\((\w)\)/].map((pattern) => pattern.exec(code)[1]);
    await writeFile(outfile, code.replace(new RegExp(`\\b${parameter}\\b`, 'g'), outer));

    const stop = await driver.launch('out/basket.js');
    const pause = await stop.capture('({ basket, titles: catalogue.titles, note })');
    assert.equal(pause.id('basket', 'titles'), pause.id('titles'));
    assert.equal(pause.id('note', 'basket'), pause.id('basket'));
    assert.match(pause.location.file, /basket\.ts$/);
    assert.deepEqual(rootNames(await stop.capture(LOCALS)).sort(), ['basket', 'customerName', 'note']);
    await assert.rejects(stop.capture('discounts'), /minifier gave its name to customerName/);
    assert.equal((await stop.capture('discounts', stop.stack[1].id)).value('rate'), '0.1');
  });

  it("does not disturb the user's session, even when that pauses on caught exceptions", async () => {
    const file = vscode.Uri.file(inWorkspace('places/steps.mjs'));
    const breakpoint = new vscode.SourceBreakpoint(new vscode.Location(file, new vscode.Position(10, 0)));
    vscode.debug.addBreakpoints([breakpoint]);
    try {
      let stop = await driver.launch('places/steps.mjs');
      await stop.session.customRequest('setExceptionBreakpoints', { filters: ['all'] });
      const scope = await stop.scope('Local');
      const shown = async () => (await stop.children(scope)).map(({ name, value }) => [name, value]);
      const before = await shown();
      const isUserVisible = ({ event, category, source }) =>
        category !== 'telemetry' && !(event === 'loadedSource' && source.name.includes('node_internals'));
      driver.events.length = 0;
      await stop.capture(LOCALS);
      await stop.capture(await stop.row('Local', 'value', 'list'));
      await assert.rejects(stop.capture('value.missing.part'), /Cannot read properties/);
      await assert.rejects(stop.capture('value +'), /SyntaxError/);
      assert.deepEqual(await shown(), before);
      assert.deepEqual(driver.events.filter(isUserVisible), []);

      const stops = [];
      for (const command of ['next', 'continue', 'continue']) {
        stop = await stop.run(command);
        stops.push(
          `${stop.reason} ${stop.stack[0].line} ${(await stop.capture('value.list')).objects.length}`,
        );
        // This simulates closing the panel.
        driver.sessions.releaseDebuggees();
      }
      assert.deepEqual(stops, ['step 5 1', 'exception 7 2', 'breakpoint 11 2']);
      const printed = () => driver.events.filter((event) => event.output && isUserVisible(event));
      await eventually(() =>
        assert.deepEqual(
          printed().map(({ output }) => output),
          ['recovered\n'],
        ),
      );
    } finally {
      vscode.debug.removeBreakpoints([breakpoint]);
    }
  });
});
