// Compiles small programs, and pauses them under the real lldb-dap and Delve.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import { checkout } from '../../scripts/setup/programs.mjs';
import { localRowsOf, rowsOf, scopesOf } from '../../src/debuggers/dap/frames.ts';
import { runUnderAdapter } from '../../src/debuggers/dap/launch-adapter.ts';
import { startDelve } from '../../src/debuggers/delve/launch-delve.ts';
import { startLldb } from '../../src/debuggers/native/launch-lldb.ts';
import { snapshotToJson } from '../../src/graph/snapshot/snapshot-json.ts';
import { Pause } from '../support/pause.mjs';
import { buildCommand, toolchain } from './build-command.mjs';

export const fixture = (name) => join(checkout, 'test/fixtures/native', name);

/** The program's path. Each toolchain compiles one version of a source once. */
export function compile(source, build = buildCommand) {
  const folder = join(checkout, '.cache/native', toolchain);
  const version = createHash('sha256').update(build(source, '').join(' '));
  for (const file of inputsOf(source)) version.update(readFileSync(file));
  const program = join(folder, `${basename(source).replace('.', '-')}-${version.digest('hex').slice(0, 12)}`);
  if (existsSync(program)) return program;
  mkdirSync(folder, { recursive: true });
  const unfinished = `${program}-new-${process.pid}`;
  const [compiler, ...args] = build(source, unfinished);
  execFileSync(compiler, args, { cwd: dirname(source) });
  renameSync(unfinished, program);
  return program;
}

/** A source that lies beside a go.mod is built from all the files of that module. */
function inputsOf(source) {
  const folder = dirname(source);
  if (!existsSync(join(folder, 'go.mod'))) return [source];
  return readdirSync(folder, { recursive: true })
    .filter((path) => /\.(go|mod)$/.test(path))
    .sort()
    .map((path) => join(folder, path));
}

/** The lines that end in `// pause`. */
export function pauseLines(source) {
  const lines = readFileSync(source, 'utf8').split('\n');
  return lines.flatMap((text, index) => (text.endsWith('// pause') ? [index + 1] : []));
}

/** A program that is held at its first `// pause`. */
export class PausedProgram {
  static async start(source, args = [], lines = pauseLines(source), build = buildCommand) {
    const program = new PausedProgram();
    const breakpoints = lines.map((line) => ({ file: source, line }));
    const launch = { program: compile(source, build), args, breakpoints, signal: program.#abort.signal };
    const adapter = await (extname(source) === '.go' ? startDelve : startLldb)(launch);
    program.client = adapter.client;
    program.debuggee = adapter.debuggee;
    const frameGiver = { capture: (frame) => frame };
    program.#ended = runUnderAdapter({ ...adapter, debuggee: frameGiver }, launch, (frameOf) => {
      program.frame = frameOf();
      return new Promise((resolve) => {
        program.#resume = resolve;
        program.#onPause();
      });
    });
    await program.#nextPause();
    return program;
  }

  #abort = new AbortController();
  #ended;
  #resume;
  #onPause;

  /** A string is an expression. Gives a Pause, which also has the capture's `snapshot` and `table`. */
  async capture(roots, { debuggee = this.debuggee, frame = this.frame, ...options } = {}) {
    const requests = [roots]
      .flat()
      .map((root) => (root.kind ? root : { kind: 'expression', expression: root }));
    const { snapshot, table } = await debuggee.capture(frame, requests, { maxObjects: 100_000, ...options });
    return Object.assign(new Pause(snapshotToJson(snapshot)), { snapshot, table });
  }

  /** What a click on a row of the Variables view asks for. */
  async row(...names) {
    const [scope] = await scopesOf(this.client, this.frame.frameId);
    const path = [];
    for (const name of names) {
      const rows = await (path.length > 0
        ? rowsOf(this.client, { variablesReference: path.at(-1).variablesReference })
        : localRowsOf(this.client, this.frame));
      const row = rows.find((row) => (name instanceof RegExp ? name.test(row.name) : row.name === name));
      if (!row) throw new Error(`No row ${name} among ${rows.map((row) => row.name)}`);
      path.push(row);
    }
    return { kind: 'row', row: { origin: { kind: 'scope', scope }, path } };
  }

  async frameAt(index) {
    const { stackFrames } = await this.client.request('stackTrace', { threadId: this.frame.threadId });
    return { ...this.frame, frameId: stackFrames[index].id };
  }

  /** Goes on to the next pause. */
  continue() {
    this.#resume();
    return this.#nextPause();
  }

  async stop() {
    this.#abort.abort();
    await this.#ended;
  }

  #nextPause() {
    const paused = new Promise((resolve) => (this.#onPause = resolve));
    return Promise.race([paused, this.#ended.then((exit) => Promise.reject(new Error(`It ended: ${exit}`)))]);
  }
}

/** Pauses a program for all the tests of a `describe`. Gives an object that will hold it. */
export function pausedForAll(name, args, build) {
  const shared = {};
  before(async function () {
    this.timeout(180_000);
    shared.program = await PausedProgram.start(fixture(name), args, undefined, build);
  });
  after(() => shared.program?.stop());
  return shared;
}
