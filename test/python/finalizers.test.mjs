// A differential test: a program must behave the same with captures as it does with no debugger at all.
import { deepEqual, equal, ok } from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { findPythonWithDebugpy } from '../../scripts/setup/find-tools.mjs';
import { runUnderAdapter } from '../../src/debuggers/dap/launch-adapter.ts';
import { startDebugpy } from '../../src/debuggers/python/launch-python.ts';
import { COMMAND } from '../cli/command-cases.mjs';
import { FINALIZER_PROGRAMS } from './support/finalizer-programs.mjs';
import { expression } from './support/python-fixture.mjs';

const python = findPythonWithDebugpy();
/** Sends standard output to a file. Standard error is not compared, since a traceback has the debugger's frames. */
const REDIRECT = 'import os; os.dup2(os.open("../output", os.O_WRONLY | os.O_CREAT), 1)\n';

async function runProcess(file, args, cwd) {
  const child = spawn(file, args, { cwd, env: { ...process.env, PYTHONBREAKPOINT: '0' } });
  const [stdout, stderr, [status, signal]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, 'close'),
  ]);
  return { stdout, stderr, status, signal };
}

/** The ways to run a program. Each returns the exit status, and the id of the root at each pause. */
const RUNNERS = {
  async plain(program, cwd) {
    const { status, signal } = await runProcess(python, [program], cwd);
    // debugpy's launcher reports a signal as its negated number, in one byte.
    return { status: signal === 'SIGINT' ? 254 : status };
  },
  async command(program, cwd) {
    const args = [COMMAND, program, '--python', python, '--expr', 'v', '--format', 'json'];
    const { stdout, stderr, status } = await runProcess(process.execPath, args, cwd);
    ok(stdout, stderr);
    return {
      status: status && Number(/exit status (\d+)/.exec(stderr)?.[1]),
      roots: JSON.parse(stdout).pauses.map(({ roots }) => roots[0].ref),
    };
  },
  /** The panel stays open to the end, so nothing asks the probe to release its objects. */
  async editor(program, cwd) {
    const launch = { program, args: [], breakpoints: [], signal: new AbortController().signal };
    const adapter = startDebugpy(python, launch);
    const configuration = { ...adapter.configuration, cwd };
    const roots = [];
    const status = await runUnderAdapter(
      { ...adapter, configuration, print() {} },
      launch,
      async (capture) => {
        const { snapshot } = await capture([expression('v')], { maxObjects: 1000 });
        roots.push(snapshot.head.roots[0].ref);
      },
    );
    return { status, roots };
  },
};

describe('a Python program, with and without captures', () => {
  let tempFolder;
  beforeEach(() => (tempFolder = mkdtempSync(join(tmpdir(), 'identity-graph-finalizers-'))));
  afterEach(() => rmSync(tempFolder, { recursive: true }));

  async function runAndObserve(runner, source) {
    const [program, folder, output] = ['case.py', 'files', 'output'].map((name) =>
      join(tempFolder, runner, name),
    );
    mkdirSync(folder, { recursive: true });
    writeFileSync(program, REDIRECT + source);
    const { status, roots } = await RUNNERS[runner](program, folder);
    const files = readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]);
    return { roots, effects: { status, files, output: readFileSync(output, 'utf8') } };
  }

  async function compare(source, runners) {
    const [plain, ...others] = await Promise.all(
      ['plain', ...runners].map((runner) => runAndObserve(runner, source)),
    );
    ok(plain.effects.files.length > 0 && plain.effects.files.every(([, content]) => content === 'data'));
    others.forEach(({ roots, effects }, index) => {
      deepEqual({ [runners[index]]: effects }, { [runners[index]]: plain.effects });
      ok(roots.length > 0 && roots.every(Boolean), `${runners[index]} captured ${JSON.stringify(roots)}`);
    });
    return others;
  }

  for (const { name, source } of FINALIZER_PROGRAMS)
    it(`behaves the same when it ${name}`, () => compare(source, ['command', 'editor']));

  it('flushes a file in a global variable, though an exit handler tries to pause', async () => {
    const source = [
      'import atexit',
      'def last(): breakpoint()',
      'v = {"log": open("log.txt", "w")}',
      'v["log"].write("data")',
      'atexit.register(last)',
      'breakpoint()',
    ];
    await compare(source.join('\n'), ['command']);
  });

  it("behaves the same in the command, with debugpy's compiled part turned off", async () => {
    const { source } = FINALIZER_PROGRAMS.find(({ name }) => name === 'drops objects and keeps running');
    process.env.PYDEVD_USE_CYTHON = 'NO';
    await compare(source, ['command']).finally(() => delete process.env.PYDEVD_USE_CYTHON);
  });

  it('steps through the same lines', async () => {
    const program = join(tempFolder, 'case.py');
    const source = [
      'def inner(v):',
      '    v.append(len(v))',
      '    return v',
      'def outer():',
      '    v = [[]]',
      '    breakpoint()',
      '    v = inner([{}])',
      '    v = inner([()])',
      '    return inner([v])',
      'v = outer()',
      'v = inner([])',
    ];
    writeFileSync(program, source.join('\n'));
    async function linesOf(isCaptured) {
      const launch = { program, args: [], breakpoints: [], signal: new AbortController().signal };
      const adapter = startDebugpy(python, launch);
      const { client } = adapter;
      const steps = [
        'next',
        'stepIn',
        'stepIn',
        'stepOut',
        'next',
        'stepIn',
        'next',
        'stepOut',
        'stepOut',
        'next',
      ];
      const lines = [];
      const request = client.request.bind(client);
      client.request = async (command, args) => {
        if (command !== 'continue') return request(command, args);
        lines.push((await request('stackTrace', args)).stackFrames[0].line);
        return request(steps.shift() ?? command, args);
      };
      await runUnderAdapter(adapter, launch, async (capture) => {
        if (isCaptured) await capture([{ kind: 'locals' }], { maxObjects: 1000 });
      });
      return lines;
    }
    const [captured, plain] = await Promise.all([true, false].map(linesOf));
    deepEqual([captured, captured.length], [plain, 11]);
  });

  it('can pause in a finalizer that was waiting for the probe to release its object', async () => {
    const source = [
      'class Log:',
      '    def __del__(v):',
      '        breakpoint()',
      '        with open("log.txt", "w") as file: file.write("data")',
      'def f():',
      '    v = [Log()]',
      '    breakpoint()',
      '    pass',
      'f()',
      'print(os.listdir())',
    ];
    for (const { roots } of await compare(source.join('\n'), ['command', 'editor'])) equal(roots.length, 2);
  });
});
