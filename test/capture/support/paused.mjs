// Real programs, paused behind a real inspector, in Node and in Chromium.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { findChromium } from '../../../scripts/setup/find-tools.mjs';
import { InspectorDebuggee } from '../../../src/debuggers/javascript/inspector-debuggee.ts';
import { Inspector } from '../../../src/debuggers/javascript/inspector.ts';
import { PausedFrame } from '../../../src/debuggers/javascript/paused-frame.ts';
import { snapshotToJson } from '../../../src/graph/snapshot/snapshot-json.ts';
import { CHROMIUM_FLAGS } from '../../support/chromium-flags.mjs';
import { Pause } from '../../support/pause.mjs';
import { servePage } from '../../support/serve-page.mjs';

/** V8 flags that make the garbage collector run often, and drop idle bytecode, during a capture. */
export const FREQUENT_COLLECTION = ['--max-semi-space-size=1', '--gc-global', '--stress-flush-code'];

function inspectorAddress(child) {
  return new Promise((resolve, reject) => {
    let text = '';
    child.on('exit', () => reject(new Error(`The program ended: ${text}`)));
    child.stderr.on('data', (data) => {
      const address = /listening on (ws:\S+)\r?\n/.exec((text += data))?.[1];
      if (address) resolve(address);
    });
  });
}

async function stop(child) {
  if (child.exitCode === null && child.kill('SIGKILL')) await once(child, 'exit');
}

class PausedProgram {
  constructor(inspector, runtime, close) {
    Object.assign(this, { inspector, close, program: new InspectorDebuggee(inspector, runtime) });
  }

  /** Sends a request that sets the program running, and waits for the next pause. */
  async runTo(method, params = {}) {
    const paused = new Promise((resolve) => this.inspector.on('Debugger.paused', resolve));
    await this.inspector.send(method, params);
    const pause = await paused;
    this.frame = new PausedFrame(this.inspector, pause, pause.callFrames[0]);
    return this;
  }

  resume() {
    return this.runTo('Debugger.resume');
  }

  /** `roots` is an expression, or an array of root requests. */
  async capture(roots, options) {
    const requests = typeof roots === 'string' ? [{ kind: 'expression', expression: roots }] : roots;
    const { snapshot } = await this.program.capture(this.frame, requests, {
      maxObjects: 100_000,
      ...options,
    });
    return new Pause(snapshotToJson(snapshot));
  }

  async evaluate(expression) {
    const { callFrameId } = this.frame.callFrame;
    const { result, exceptionDetails } = await this.inspector.send('Debugger.evaluateOnCallFrame', {
      callFrameId,
      expression,
      returnByValue: true,
    });
    if (exceptionDetails) throw new Error(result.description);
    return result.value;
  }
}

/** With `runtime: 'browser'`, the probe uses none of Node's modules and relies on the external inspector. */
export async function pauseInNode(source, { runtime = 'node', node = process.execPath, flags = [] } = {}) {
  const child = spawn(node, [
    '--inspect-wait=127.0.0.1:0',
    '--expose-gc',
    ...flags,
    '-e',
    `(function () {${source}\n})()`,
  ]);
  const inspector = await Inspector.connect(await inspectorAddress(child));
  await inspector.send('Debugger.enable');
  return new PausedProgram(inspector, runtime, () => stop(child)).runTo('Runtime.runIfWaitingForDebugger');
}

/** Starts Chromium. `pause(source)` runs a script in a new page, whose security policy forbids eval. */
export async function startChrome() {
  const profile = mkdtempSync(join(tmpdir(), 'identity-graph-chrome-'));
  const child = spawn(findChromium(), [...CHROMIUM_FLAGS, `--user-data-dir=${profile}`]);
  const address = await inspectorAddress(child);
  const browser = await Inspector.connect(address);
  return {
    async pause(source) {
      const server = await servePage(`(function () {${source}\n})()`);
      const { targetId } = await browser.send('Target.createTarget', { url: 'about:blank' });
      const inspector = await Inspector.connect(new URL(`/devtools/page/${targetId}`, address).href);
      await inspector.send('Debugger.enable');
      const close = () => Promise.all([browser.send('Target.closeTarget', { targetId }), server.close()]);
      return new PausedProgram(inspector, 'browser', close).runTo('Page.navigate', { url: server.url });
    },
    async close() {
      await Promise.all([once(child, 'exit'), browser.send('Browser.close').catch(() => {})]);
      rmSync(profile, { recursive: true, force: true, maxRetries: 10 });
    },
  };
}
