import { deepEqual, equal, match, notEqual, ok } from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { COMMAND, describeCases } from '../cli/command-cases.mjs';
import { eventually } from '../editor/support/eventually.mjs';
import { buildCommand } from './build-command.mjs';

/** Returns a function that defines a case from source lines. The breakpoint is on the line that contains `// pause`. */
function caseFactoryOf(file, debuggerName) {
  return (name, lines, check) => {
    const line = lines.findIndex((text) => text.includes('// pause')) + 1;
    const args = [
      ...(debuggerName ? ['--debugger', debuggerName] : []),
      '--break',
      `${file}:${line}`,
      '--expr',
      'v',
    ];
    return { name, file, source: `${lines.join('\n')}\n`, build: buildCommand(file, 'case'), args, check };
  };
}
const [cpp, go] = [caseFactoryOf('case.cpp', 'lldb'), caseFactoryOf('case.go', 'delve')];

/** Every process that the command starts inherits a mark in its environment. */
function findMarkedProcesses(mark) {
  return readdirSync('/proc').filter((id) => {
    try {
      return readFileSync(`/proc/${id}/environ`, 'latin1').includes(mark);
    } catch {
      return false;
    }
  });
}

/** The program must exit with 3, crash or hang, depending on its argument. The command chooses the debugger itself. */
async function assertEndsCleanly({ folder, run }, file, line, crash) {
  const failed = run('--format', 'json', '--', 'fail');
  deepEqual([failed.status, JSON.parse(failed.stdout).pauses.length], [1, 1]);
  match(failed.stderr, /started fail\s+identity-graph: The program failed with exit status 3/);
  match(run('--', 'crash').stderr, crash);

  const argv = [COMMAND, './case', '--break', `${file}:${line}`];
  const missing = spawnSync(process.execPath, argv, {
    cwd: folder,
    env: { PATH: folder, HOME: folder },
    encoding: 'utf8',
  });
  equal(missing.status, 1);
  match(missing.stderr, /^identity-graph: Cannot find (lldb-dap|dlv), .* Install .*\n$/);

  for (const mode of ['hang', 'crash']) {
    const child = spawn(process.execPath, [...argv, '--', mode], {
      cwd: folder,
      env: { ...process.env, MARK: folder },
    });
    const exited = once(child, 'exit');
    let printed = '';
    child.stderr.on('data', (text) => (printed += text));
    if (mode === 'hang') {
      await eventually(() => match(printed, /started hang/));
      ok(findMarkedProcesses(`MARK=${folder}`).length >= 3);
      child.kill('SIGINT');
    }
    deepEqual(await exited, [mode === 'hang' ? 130 : 1, null]);
    await eventually(() => deepEqual(findMarkedProcesses(`MARK=${folder}`), []), 5000);
  }
}

describeCases('the command, on a compiled program', [
  cpp(
    'a program that was built in another folder still pauses',
    ['int main() {', '  int v = 7;', '  return v - 7; // pause', '}'],
    ({ folder, call }) => {
      mkdirSync(join(folder, 'moved'));
      renameSync(join(folder, 'case.cpp'), join(folder, 'moved', 'case.cpp'));
      const { stdout } = call('./case', '--break', 'moved/case.cpp:3', '--expr', 'v', '--format', 'json');
      deepEqual(
        JSON.parse(stdout).pauses.map(({ roots }) => roots[0].value),
        ['7'],
      );
    },
  ),
  cpp(
    'a doubly linked ring, a null and a wild pointer',
    [
      'struct Node { int n; Node *next, *prev; };',
      'int main() {',
      '  Node a{1, nullptr, nullptr}, b{2, &a, &a}, *v = &a;',
      '  a.next = &b; a.prev = new Node{3, nullptr, (Node *)16};',
      '  return v->n - 1; // pause',
      '}',
    ],
    ({ capture, call }) => {
      const { g, printed } = capture();
      deepEqual([g.id('next', 'next'), g.id('next', 'prev'), g.value('next', 'n')], [g.id(), g.id(), '2']);
      deepEqual([g.value('prev', 'next'), g.objects.length, printed], ['nullptr', 3, '']);
      match(g.field('prev', 'prev').unreadable, /wild pointer/);
      match(call('case.cpp').stderr, /case\.cpp is source code\. Build it/);
      match(call('./case').stderr, /pauses only at a breakpoint\. Give --break/);
      equal(call('./case', '--debugger', 'gdb').status, 2);
    },
  ),
  cpp(
    'a struct is not its first member',
    [
      'struct Inner { int x; }; struct Outer { Inner in; }; struct Pair { Outer *outer; Inner *inner; };',
      'int main() {',
      '  Outer o{{1}}; Pair v{&o, &o.in};',
      '  return v.inner->x - 1; // pause',
      '}',
    ],
    ({ capture, draw }) => {
      const { g } = capture();
      notEqual(g.id('outer'), g.id('inner'));
      equal(g.id('outer', 'in'), g.id('inner'));
      const { vertices, edges } = draw();
      deepEqual([vertices, edges], [3, 3]);
    },
  ),
  cpp(
    'shared_ptrs in a vector',
    [
      '#include <memory>',
      '#include <vector>',
      'struct Item { int n = 1; };',
      'int main() {',
      '  auto p = std::make_shared<Item>(); std::vector<std::shared_ptr<Item>> v{p, p, std::make_shared<Item>()};',
      '  return v.size() - 3; // pause',
      '}',
    ],
    ({ capture }) => {
      const { g } = capture('--analyze');
      equal(g.id(0), g.id(1));
      notEqual(g.id(0), g.id(2));
      deepEqual(
        [g.value(0, 'n'), g.analysis.shared, g.analysis.twins],
        ['1', [g.id(0)], [[g.id(0), g.id(2)]]],
      );
    },
  ),
  go(
    'a ring, seen from a slice longer than the debugger loads at once',
    [
      'package main',
      'type Node struct { N int; Next *Node }',
      'func main() {',
      '  a := &Node{N: 1}; a.Next = &Node{2, a}',
      '  v := make([]*Node, 100); v[0], v[99] = a, a.Next',
      '  println(len(v)) // pause',
      '}',
    ],
    ({ capture }) => {
      const { g, printed } = capture();
      deepEqual(
        [g.id(0, 'Next'), g.id(99, 'Next'), g.value(99, 'N'), printed],
        [g.id(99), g.id(0), '2', '100\n'],
      );
    },
  ),
  caseFactoryOf('case.c')(
    'threads that pause together, a signal that is handled, and input',
    [
      '#include <pthread.h>',
      '#include <signal.h>',
      '#include <stdio.h>',
      '_Atomic int ready;',
      'void handle(int signal) { puts("handled"); }',
      'void *work(void *number) {',
      '  long v = (long)number;',
      '  for (ready++; ready < 3;) {}',
      '  return (void *)v; // pause',
      '}',
      'int main(void) {',
      '  pthread_t threads[3];',
      '  signal(SIGUSR1, handle); raise(SIGUSR1);',
      '  for (long n = 0; n < 3; n++) pthread_create(threads + n, 0, work, (void *)n);',
      '  for (int n = 0; n < 3; n++) pthread_join(threads[n], 0);',
      '  printf("read %c\\n", getchar()); fflush(stdout);',
      '  raise(SIGTERM);',
      '}',
    ],
    ({ folder }) => {
      const line = `echo x | "$0" "$1" ./case --break case.c:9 --expr v --format json`;
      const { stdout, stderr } = spawnSync('sh', ['-c', line, process.execPath, COMMAND], {
        cwd: folder,
        encoding: 'utf8',
      });
      equal(stderr, 'handled\nread x\nidentity-graph: The program was ended by signal SIGTERM.\n');
      deepEqual(
        JSON.parse(stdout)
          .pauses.map(({ roots }) => roots[0].value)
          .sort(),
        ['0', '1', '2'],
      );
    },
  ),
  {
    ...caseFactoryOf('case.c')(
      'a pointer that lies in a register',
      [
        'struct node { long n; struct node *next; };',
        '__attribute__((noipa)) long first(struct node *v) {',
        '  return v->n; // pause',
        '}',
        'int main(void) { struct node a = {7, &a}; return first(&a) - 7; }',
      ],
      ({ capture, call }) => {
        const { g } = capture();
        deepEqual([g.value('n'), g.id('next')], ['7', g.id()]);
        match(call('./case', '--break', 'case.c:99').stderr, /never paused/);
      },
    ),
    build: [...buildCommand('case.c', 'case'), '-O2'],
  },
  caseFactoryOf('case.c')(
    'a C program that fails, crashes or is interrupted leaves no process',
    [
      '#include <stdio.h>',
      '#include <unistd.h>',
      'int main(int count, char **v) {',
      '  printf("started %s\\n", v[1]); // pause',
      '  fflush(stdout);',
      "  if (v[1][0] == 'h') pause();",
      "  return v[1][0] == 'c' ? *(int *)0 : 3;",
      '}',
    ],
    (helpers) => assertEndsCleanly(helpers, 'case.c', 4, /was ended by signal SIGSEGV/),
  ),
  caseFactoryOf('case.go')(
    'a Go program that fails, panics or is interrupted leaves no process',
    [
      'package main',
      'import ("os"; "time")',
      'func main() {',
      '  v := os.Args[1]',
      '  os.Stdout.WriteString("started " + v + "\\n") // pause',
      '  if v == "hang" { time.Sleep(time.Hour) }',
      '  if v == "crash" { panic("on purpose") }',
      '  os.Exit(3)',
      '}',
    ],
    (helpers) => assertEndsCleanly(helpers, 'case.go', 5, /was ended by panic/),
  ),
]);
