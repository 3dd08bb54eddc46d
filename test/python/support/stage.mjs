// One Python process under real debugpy, driven as the editor drives it.
import assert from 'node:assert/strict';
import { EventEmitter, on } from 'node:events';
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { findPythonWith } from '../../../scripts/setup/find-tools.mjs';
import { runUnderAdapter } from '../../../src/debuggers/dap/launch-adapter.ts';
import { DebugpyDebuggee } from '../../../src/debuggers/python/debugpy.ts';
import { startDebugpy } from '../../../src/debuggers/python/launch-python.ts';
import { snapshotToJson } from '../../../src/graph/snapshot/snapshot-json.ts';
import { Pause } from '../../support/pause.mjs';

const STAGE = fileURLToPath(new URL('stage.py', import.meta.url));

export const expression = (text) => ({ kind: 'expression', expression: text });

export class Stage {
  #folder = realpathSync(mkdtempSync(join(tmpdir(), 'identity-graph-python-')));
  #abort = new AbortController();
  #programs = 0;

  static async open() {
    const stage = new Stage();
    await stage.#start();
    return stage;
  }

  async #start() {
    const launch = { program: STAGE, args: [], breakpoints: [], signal: this.#abort.signal };
    const adapter = startDebugpy(findPythonWith('debugpy', 'numpy'), launch);
    this.client = adapter.client;
    const events = new EventEmitter();
    this.pauses = on(events, 'pause');
    // The frame is all that is wanted of a capture here.
    const debuggee = { capture: (frame) => frame };
    const onPause = (frameOf) => new Promise((resume) => events.emit('pause', frameOf(), resume));
    this.ended = runUnderAdapter({ ...adapter, debuggee }, launch, onPause);
    await this.#nextPause();
  }

  async #nextPause() {
    const { value } = await Promise.race([this.pauses.next(), this.ended.then(() => ({}))]);
    assert.ok(value, 'the Python program ended');
    [this.frame, this.goOn] = value;
  }

  async resume() {
    this.goOn();
    await this.#nextPause();
  }

  /** Ends the last program, and runs this one to its first `breakpoint()`. */
  async run(source) {
    while ((await this.stack())[0].name !== 'wait_for_program') await this.resume();
    const path = join(this.#folder, `program${++this.#programs}.py`);
    const indent = /^\n( *)/.exec(source)?.[1] ?? '';
    writeFileSync(path, `${source.replaceAll(`\n${indent}`, '\n').trim()}\npass\n`);
    await this.evaluate(`paths.append(${JSON.stringify(path)})`);
    this.debuggee ??= new DebugpyDebuggee(this.client);
    await this.resume();
    assert.notEqual((await this.stack())[0].name, 'wait_for_program', 'the program never paused');
  }

  /** Goes on with a new identity table. */
  async renew() {
    await this.debuggee.dispose();
    this.debuggee = new DebugpyDebuggee(this.client);
  }

  async stack() {
    return (await this.client.request('stackTrace', { threadId: this.frame.threadId })).stackFrames;
  }

  /** The `repr` of each of some values, as debugpy itself evaluates them. */
  async evaluate(text) {
    const request = {
      expression: `(${text},).__repr__()`,
      frameId: this.frame.frameId,
      context: 'watch',
      format: { rawString: true },
    };
    return (await this.client.request('evaluate', request)).result.replace(/^\((.*?),?\)$/s, '$1');
  }

  /** The pause as JSON, with its `snapshot` beside it. A root is a request or an expression. */
  async capture(roots = ['v'], options = {}) {
    const requests = roots.map((root) => (typeof root === 'string' ? expression(root) : root));
    const { snapshot } = await this.debuggee.capture(this.frame, requests, {
      maxObjects: 100_000,
      ...options,
    });
    return Object.assign(new Pause(snapshotToJson(snapshot)), { snapshot });
  }

  async graph(source, roots, options) {
    await this.run(source);
    return this.capture(roots, options);
  }

  async close() {
    this.#abort.abort();
    await this.ended;
    rmSync(this.#folder, { recursive: true });
  }
}
