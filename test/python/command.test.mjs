import { deepEqual, doesNotMatch, equal, match } from 'node:assert/strict';
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { findPythonWithDebugpy } from '../../scripts/setup/find-tools.mjs';
import { COMMAND, describeCases } from '../cli/command-cases.mjs';

const interpreter = findPythonWithDebugpy();
const pythonCase = (name, lines, check, args = ['--expr', 'v']) => ({
  name,
  file: 'case.py',
  source: `${lines.join('\n')}\n`,
  args: ['--python', interpreter, ...args],
  check,
});

describeCases('the command, with a Python program', [
  pythonCase(
    'draws two keys for one value as two edges',
    ['s = []', 'v = {"left": s, "right": s}', 'breakpoint()'],
    ({ draw }) => {
      const { vertices, edges, text } = draw();
      deepEqual([vertices, edges], [2, 2]);
      match(text, /left.*right/s);
    },
  ),
  pythonCase(
    "pauses at --break and at a function's last line, and passes arguments, input, output and status on",
    [
      'import subprocess, sys',
      'def f(kept):',
      '    breakpoint()',
      'v = [sys.argv[1:], input()]',
      'f(v)',
      'sys.stdout.write("out é")',
      'subprocess.run([sys.executable, "-c", "print(\'child\')"])',
      'sys.exit(3)',
    ],
    ({ folder }) => {
      const args = [
        'case.py',
        '--python',
        interpreter,
        '--break',
        'case.py:5',
        '--format',
        'json',
        '--',
        'a b',
        '$x',
      ];
      const { status, stdout, stderr } = spawnSync(process.execPath, [COMMAND, ...args], {
        cwd: folder,
        input: 'typed\n',
        encoding: 'utf8',
      });
      const { language, pauses } = JSON.parse(stdout);
      deepEqual(
        pauses.map(({ location, roots }) => [location, roots.map(({ name }) => name)]),
        [
          [{ file: 'case.py', line: 5 }, ['subprocess', 'sys', 'f', 'v']],
          [{ file: 'case.py', line: 3 }, ['kept']],
        ],
      );
      equal(pauses[1].roots[0].ref, pauses[0].roots[3].ref);
      deepEqual(
        pauses[1].objects.flatMap(({ fields }) => fields.flatMap(({ value }) => value ?? [])),
        ["'typed'", "'a b'", "'$x'"],
      );
      deepEqual([language, status], ['python', 1]);
      equal(stderr.replace('child\n', ''), 'out éidentity-graph: The program failed with exit status 3.\n');
      match(stderr, /child\n/);
    },
  ),
  pythonCase(
    'captures each of several threads that pause at once',
    [
      'import threading',
      'together = threading.Barrier(3)',
      'def work(v):',
      '    together.wait()',
      '    v.append(0)',
      '    breakpoint()',
      'for n in range(3): threading.Thread(target=work, args=([n],)).start()',
    ],
    ({ capture }) => {
      const { pauses } = capture('--break', 'case.py:5');
      const seen = pauses.map((pause) => `${pause.location.line}:${pause.value(0)}`);
      deepEqual(seen.sort(), ['5:0', '5:1', '5:2', '6:0', '6:1', '6:2']);
    },
  ),
  pythonCase(
    'does not pause in child processes',
    [
      'import multiprocessing',
      'def work(v):',
      '    breakpoint()',
      '    return v',
      'if __name__ == "__main__":',
      '    v = []',
      '    for method in ("fork", "spawn"):',
      '        with multiprocessing.get_context(method).Pool(1) as pool: v += pool.map(work, [method])',
      '    breakpoint()',
    ],
    ({ capture }) => {
      const { g, pauses } = capture('--break', 'case.py:4');
      deepEqual([pauses.length, g.value(0), g.value(1)], [1, "'fork'", "'spawn'"]);
    },
  ),
  pythonCase(
    'analyzes and searches the local variables, with paths in Python',
    [
      'def shop(größe):',
      '    stock = {"é": größe, (1, 2): ["日本"]}',
      '    stock["all"] = stock',
      '    breakpoint()',
      'shop(["日本"])',
    ],
    ({ capture }) => {
      const { g } = capture('--analyze', '--find', '日本');
      const [list, stock] = g.roots.map(({ ref }) => ref);
      const copy = g.byId.get(stock).fields[3].ref;
      deepEqual(g.analysis, {
        shared: [list, stock],
        cycles: [[stock]],
        twins: [[list, copy]],
        unexplored: [],
      });
      deepEqual(g.matches, [
        { id: list, paths: ['größe', "stock['é']"] },
        { id: copy, paths: ['[*stock.values()][1]'] },
      ]);
    },
    [],
  ),
  pythonCase(
    "shows the example's shared default",
    [readFileSync(new URL('../../examples/shared_default.py', import.meta.url), 'utf8')],
    ({ capture }) => {
      const { g } = capture();
      deepEqual(
        [1, 2].map((index) => g.id(index, 'items') === g.id(0, 'items')),
        [true, false],
      );
    },
    ['--expr', 'baskets'],
  ),
  pythonCase(
    'links instances to a list on their class, until one shadows it',
    [
      'class Exporter:',
      '    problems = []',
      'v = [Exporter(), Exporter(), Exporter()]',
      'v[2].problems = []',
      'breakpoint()',
    ],
    ({ capture }) => {
      const { g } = capture('--analyze');
      deepEqual(g.analysis.shared, [g.id(0, 'problems')]);
      deepEqual(
        [0, 1, 2].map((index) => g.field(index, 'problems').inherited),
        [true, true, undefined],
      );
    },
  ),
  pythonCase('reports a program that never pauses', ['v = []'], ({ run }) => {
    const { status, stderr } = run();
    equal(status, 1);
    match(stderr, /never paused\. Put `breakpoint\(\)`/);
  }),
  pythonCase(
    "shows a crash without the debugger's own frames",
    ['def f(): raise ValueError("broken")', 'f()'],
    ({ run }) => {
      const { status, stderr } = run();
      equal(status, 1);
      match(stderr, /^Traceback.*\n {2}File ".*case\.py", line 2[^]*ValueError: broken/);
      doesNotMatch(stderr, /debugpy|pydevd|runpy/);
    },
  ),
  pythonCase(
    'reports a missing Python or debugpy, and says how to fix it',
    ['breakpoint()'],
    ({ call, folder }) => {
      execFileSync(interpreter, ['-m', 'venv', '--without-pip', join(folder, 'bare')]);
      const noPath = spawnSync(process.execPath, [COMMAND, 'case.py'], {
        cwd: folder,
        env: { PATH: folder },
        encoding: 'utf8',
      });
      for (const [{ status, stderr }, message] of [
        [
          call('case.py', '--python', 'bare/bin/python'),
          /has no debugpy\. Install it with ".* -m pip install debugpy"/,
        ],
        [call('case.py', '--python', './absent'), /Cannot run \.\/absent as Python\. Give --python/],
        [noPath, /Cannot find Python on PATH\. Install/],
      ]) {
        equal(status, 1);
        match(stderr, message);
      }
    },
  ),
  pythonCase(
    'ends the program on Ctrl+C',
    ['import os, time', 'print(os.getpid(), flush=True)', 'time.sleep(600)'],
    async ({ folder }) => {
      const command = spawn(process.execPath, [COMMAND, 'case.py', '--python', interpreter], { cwd: folder });
      const [printed] = await once(command.stderr, 'data');
      command.kill('SIGINT');
      // The streams close once no process has them open.
      deepEqual(await once(command, 'close'), [130, null]);
      match(String(printed), /^\d+/);
    },
  ),
]);
