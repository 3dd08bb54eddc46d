// A real ipykernel, driven as VS Code's Jupyter extension drives it.
import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { findPythonWith } from '../../../scripts/setup/find-tools.mjs';

const BRIDGE = fileURLToPath(new URL('kernel_bridge.py', import.meta.url));

/** A kernel also serves as the debug session, because it passes a `debug_request` on to debugpy. */
export class Kernel {
  type = 'Python Kernel Debug Adapter';
  #folder = mkdtempSync(join(tmpdir(), 'identity-graph-kernel-'));
  #messages = new EventEmitter();
  #lastSeq = 0;

  constructor() {
    const env = { ...process.env, IPYTHONDIR: this.#folder, TMPDIR: this.#folder };
    this.bridge = spawn(findPythonWith('ipykernel'), [BRIDGE], { env, stdio: ['pipe', 'pipe', 'ignore'] });
    createInterface(this.bridge.stdout).on('line', (line) => {
      const [type, content] = JSON.parse(line);
      this.#messages.emit(`${type} ${content.request_seq ?? content.event ?? ''}`.trim(), content);
    });
  }

  async #next(name) {
    return (await once(this.#messages, name))[0];
  }

  #send(...message) {
    this.bridge.stdin.write(`${JSON.stringify(message)}\n`);
  }

  async request(command, args = {}) {
    const seq = (this.#lastSeq += 10);
    this.#send('control', 'debug_request', { seq, type: 'request', command, arguments: args });
    const { success, body, message } = await this.#next(`debug_reply ${seq}`);
    if (!success) throw new Error(message);
    return body;
  }

  /** Runs a cell, and returns the text of each expression's value afterwards. */
  async execute(code, expressions = []) {
    this.#send('shell', 'execute_request', { code, silent: false, user_expressions: { ...expressions } });
    const reply = await this.#next('execute_reply');
    if (reply.status !== 'ok') throw new Error(`${reply.ename}: ${reply.evalue}`);
    return Object.values(reply.user_expressions).map(({ data }) => data['text/plain']);
  }

  /** Starts a debug session with breakpoints on these lines of a cell. */
  async attach(code, lines) {
    await this.request('initialize', { adapterID: this.type, pathFormat: 'path', linesStartAt1: true });
    await this.request('attach');
    const { sourcePath: path } = await this.request('dumpCell', { code });
    await this.request('setBreakpoints', { source: { path }, breakpoints: lines.map((line) => ({ line })) });
    await this.request('configurationDone');
  }

  /** Waits for the next pause, and returns its top frame. */
  async paused() {
    const { threadId } = (await this.#next('debug_event stopped')).body;
    const { stackFrames } = await this.request('stackTrace', { threadId });
    return { threadId, frameId: stackFrames[0].id };
  }

  async close() {
    this.bridge.stdin.end();
    await once(this.bridge, 'exit');
    rmSync(this.#folder, { recursive: true });
  }
}
