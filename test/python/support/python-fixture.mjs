// A Python process under real debugpy, which runs one test program after another and is driven as the editor would.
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

const PROGRAM_RUNNER = fileURLToPath(new URL('program_runner.py', import.meta.url));

export const expression = (text) => ({ kind: 'expression', expression: text });

export class PythonFixture {
  #folder = realpathSync(mkdtempSync(join(tmpdir(), 'identity-graph-python-')));
  #abort = new AbortController();
  #programCount = 0;

  static async open() {
    const fixture = new PythonFixture();
    await fixture.#start();
    return fixture;
  }

  async #start() {
    const launch = { program: PROGRAM_RUNNER, args: [], breakpoints: [], signal: this.#abort.signal };
    const adapter = startDebugpy(findPythonWith('debugpy', 'numpy'), launch);
    this.client = adapter.client;
    const events = new EventEmitter();
    this.pauses = on(events, 'pause');
    // This stub makes the `capture` callback return the paused frame, so that each test can do its own capturing.
    const debuggee = { capture: (frame) => frame };
    const onPause = (getFrame) => new Promise((resume) => events.emit('pause', getFrame(), resume));
    this.ended = runUnderAdapter({ ...adapter, debuggee }, launch, onPause);
    await this.#nextPause();
  }

  async #nextPause() {
    const { value } = await Promise.race([this.pauses.next(), this.ended.then(() => ({}))]);
    assert.ok(value, 'the Python program ended');
    [this.frame, this.continueProgram] = value;
  }

  async resume() {
    this.continueProgram();
    await this.#nextPause();
  }

  /** Runs the previous program to its end, and then the given source to its first `breakpoint()`. */
  async run(source) {
    while ((await this.stack())[0].name !== 'wait_for_program') await this.resume();
    const path = join(this.#folder, `program${++this.#programCount}.py`);
    const indent = /^\n( *)/.exec(source)?.[1] ?? '';
    writeFileSync(path, `${source.replaceAll(`\n${indent}`, '\n').trim()}\npass\n`);
    await this.evaluate(`paths.append(${JSON.stringify(path)})`);
    this.debuggee ??= new DebugpyDebuggee(this.client);
    await this.resume();
    assert.notEqual((await this.stack())[0].name, 'wait_for_program', 'the program never paused');
  }

  /** Removes the probe, so that the next capture installs a new one with an empty identity table. */
  async resetProbe() {
    await this.debuggee.dispose();
    this.debuggee = new DebugpyDebuggee(this.client);
  }

  async stack() {
    return (await this.client.request('stackTrace', { threadId: this.frame.threadId })).stackFrames;
  }

  /** Has debugpy itself evaluate comma-separated expressions, and returns the `repr` of each value. */
  async evaluate(text) {
    const request = {
      expression: `(${text},).__repr__()`,
      frameId: this.frame.frameId,
      context: 'watch',
      format: { rawString: true },
    };
    return (await this.client.request('evaluate', request)).result.replace(/^\((.*?),?\)$/s, '$1');
  }

  /** Returns the pause as JSON, with an added `snapshot`. Each root is a root request or an expression. */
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
