// How the command runs a program: pauses, arguments, output, and every way to fail.
import { deepEqual, doesNotMatch, equal, match, ok, throws } from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { findPythonWith } from '../../scripts/setup/find-tools.mjs';
import { COMMAND, describeCases } from './command-cases.mjs';

const rootNames = (pause) => pause.roots.map(({ name }) => name);

describeCases('the command running a program', [
  {
    name: 'captures at every pause, with its location, and an object keeps its id',
    source: `debugger;\nvar v = [{}];\ndebugger;\nv.unshift({});\ndebugger;`,
    check({ capture }) {
      const { pauses } = capture();
      deepEqual(
        pauses.map(({ location }) => location),
        [1, 3, 5].map((line) => ({ file: 'case.js', line })),
      );
      equal(pauses[2].id(1), pauses[1].id(0));
    },
  },
  {
    name: "captures the frame's locals, except for Node's wrapper parameters and undeclared variables",
    source: `const outer = {};
      class A { run(a) { const b = [a]; { let a = 1; debugger; } const later = outer; return later; } }
      debugger; new A().run({});`,
    args: [],
    check({ capture }) {
      const [top, inner] = capture().pauses;
      deepEqual(rootNames(top), ['outer', 'A']);
      ok(top.byId.get(top.roots[1].ref).unopened);
      deepEqual(
        rootNames(inner).filter((name) => name !== 'later'),
        ['a', 'b', 'this'],
      );
      equal(inner.roots[0].value, '1');
    },
  },
  {
    name: 'pauses an ES module at --break, in a folder with an awkward name',
    file: 'a b#é.mjs',
    source: `import { shared } from './other.mjs';\nimport * as other from './other.mjs';\nconst v = [shared, () => shared, other];\nawait 0;\nconsole.log(v.length);`,
    files: { 'other.mjs': 'export const shared = {};' },
    check({ capture }) {
      const { g } = capture('--break', 'a b#é.mjs:5');
      equal(g.id(0), g.id(1, ['captured', 'shared']));
      deepEqual([g.object(2).unopened, g.location.line], [true, 5]);
    },
  },
  {
    name: 'pauses once at the first statement of an ES module',
    file: 'case.mjs',
    source: `debugger;`,
    args: [],
    check({ capture }) {
      equal(capture('--out', '-').pauses.length, 1);
    },
  },
  ...['case.mjs', 'case.js'].map((file) => ({
    name: `runs ${file}, whose first statement is a class with fields, and pauses at a --break on that line`,
    file,
    source: `class A { #x = 1; }\nconst v = new A();\ndebugger;\nconsole.log('end');`,
    check({ capture, run }) {
      const { g, printed } = capture();
      deepEqual([g.value('#x'), printed], ['1', 'end\n']);
      match(run('--break', `${file}:1`, '--expr', '1').stderr, /^end$/m);
    },
  })),
  {
    name: "leaves no trace of its flags or its preloaded module in the program's process",
    source: `const v = [...process.execArgv, ...Object.keys(require.cache).filter((path) => path !== __filename)]; debugger;`,
    check({ capture }) {
      deepEqual(capture().g.names(), []);
    },
  },
  {
    name: 'pauses once at a --break given twice, in a script whose name has brackets',
    file: '[id] ^~é.js',
    source: `const v = [];\nconsole.error('For help, see: README');`,
    check({ capture }) {
      const { pauses, printed } = capture('--break', '[id] ^~é.js:2', '--break', './[id] ^~é.js:2');
      deepEqual([pauses.length, printed], [1, 'For help, see: README\n']);
    },
  },
  {
    name: "forwards arguments, and keeps the program's output out of its own",
    source: `const v = process.argv.slice(2); console.log('out'); console.error('err'); debugger;`,
    check({ capture }) {
      const { g, printed } = capture('--', '--out', 'x');
      deepEqual([g.value(0), g.value(1)], ['"--out"', '"x"']);
      deepEqual(printed.split('\n').sort(), ['', 'err', 'out']);
    },
  },
  {
    name: 'a forked child and a worker run without a debugger',
    source: `const { Worker, isMainThread } = require('node:worker_threads');
      if (!isMainThread) console.log('worker');
      else if (process.send) console.log('child');
      else require('node:child_process').fork(__filename).on('exit', () =>
        new Worker(__filename).on('exit', () => { const v = {}; debugger; }));`,
    check({ capture }) {
      match(capture().printed, /^child\nworker\n$/);
    },
  },
  {
    name: 'chooses the format by the extension of --out, and the pause by --pause',
    source: `let v = { first: 1 }; debugger; v = { second: 2 }; debugger;`,
    check({ succeed, draw, run, folder }) {
      const written = (name) => (succeed('--out', name), readFileSync(join(folder, name), 'utf8'));
      match(written('a.svg'), /<svg[^]*second/);
      equal(JSON.parse(written('a.idgraph')).format, 'identity-graph');
      match(written('a.gv'), /^digraph/);
      match(draw('--pause', '1').text, /first/);
      match(run('--pause', '3').stderr, /no pause 3.*2 pauses/);
      equal(readdirSync(folder).length, 4);
    },
  },
  {
    name: 'the same value gives the same DOT in every run',
    source: `const s = {}, v = { m: new Map([[s, [s]]]), f: () => s, t: new Set([s, 1]) }; debugger;`,
    check({ succeed }) {
      equal(succeed().stdout, succeed().stdout);
    },
  },
  {
    name: 'a program that fails after a pause still gives its capture',
    source: `const v = { kept: 1 }; debugger; process.exit(3);`,
    check({ run }) {
      const { status, stdout, stderr } = run();
      equal(status, 1);
      match(stdout, /kept/);
      match(stderr, /exit status 3/);
    },
  },
  {
    name: 'a program that throws, or does not parse, is reported as failed',
    source: `throw new Error('boom');`,
    files: { 'broken.js': 'const = ;' },
    check({ run, call }) {
      for (const [{ status, stdout, stderr }, cause] of [
        [run(), /boom/],
        [call('broken.js'), /SyntaxError/],
      ]) {
        deepEqual([status, stdout], [1, '']);
        match(stderr, cause);
        doesNotMatch(stderr, /cli\.cjs|ws:/);
      }
    },
  },
  {
    name: 'an expression that fails at one pause is marked there, and the others are kept',
    source: `debugger; { const v = {}; debugger; }`,
    check({ run }) {
      const { status, stdout } = run('--format', 'json');
      const [first, second] = JSON.parse(stdout).pauses;
      deepEqual([status, second.objects.length], [1, 1]);
      match(first.roots[0].unreadable, /v is not defined/);
    },
  },
  {
    name: 'reports an expression that ends the program or does not parse',
    source: `debugger;`,
    args: [],
    check({ run }) {
      for (const [expression, cause] of [
        ['process.kill(process.pid, 9)', /program (ended|was ended)/],
        ['a b', /SyntaxError/],
      ]) {
        const { status, stderr } = run('--expr', expression);
        equal(status, 1);
        match(stderr, cause);
      }
    },
  },
  {
    name: 'exits with 2 for a usage error and 1 for a missing file, before anything runs',
    source: `require('node:fs').writeFileSync('ran', ''); debugger;`,
    check({ run, call, folder }) {
      const usageErrors = [
        ['--format', 'gif'],
        ['--max-objects', '0'],
        ['--pause', 'x'],
        ['--break', 'case.js'],
        ['--nope'],
        ['extra'],
      ];
      for (const args of usageErrors) equal(run(...args).status, 2, args.join(' '));
      deepEqual([call().status, call('--help').status], [2, 0]);
      const missing = [
        [call('nothing.js'), /nothing\.js/],
        [run('--break', 'nothing.js:1'), /nothing\.js/],
        [run('--out', 'no/folder.dot'), /no such file or folder/],
        [run('--out', 'case.js'), /the input itself/],
      ];
      for (const [{ status, stderr }, cause] of missing) {
        equal(status, 1);
        match(stderr, cause);
      }
      ok(!existsSync(join(folder, 'ran')));
    },
  },
  {
    name: 'shows the progress of a long capture on a terminal, and nowhere else',
    source: `const slow = () => (Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 400), [[]]);\ndebugger;\nslow();`,
    args: ['--expr', 'slow()', '--out', 'graph.dot'],
    check({ folder, succeed }) {
      const command = [process.execPath, COMMAND, 'case.js', '--expr', 'slow()', '--out', 'graph.dot'];
      const onTerminal = ['-c', 'import pty, sys; pty.spawn(sys.argv[1:])', ...command];
      const shown = execFileSync(findPythonWith('pty'), onTerminal, { cwd: folder, encoding: 'utf8' });
      equal(shown, 'Capturing pause 1: 2 objects\x1b[1G\x1b[0K');
      equal(succeed().stderr, '');
    },
  },
  {
    name: 'Ctrl+C ends the program too',
    source: `process.on('SIGINT', () => {}); console.log(process.pid); setInterval(() => {}, 1000);`,
    async check({ folder }) {
      const command = spawn(process.execPath, [COMMAND, 'case.js'], { cwd: folder });
      const [pid] = await once(command.stderr, 'data');
      command.kill('SIGINT');
      deepEqual(await once(command, 'exit'), [130, null]);
      throws(() => process.kill(Number(pid), 0), { code: 'ESRCH' });
    },
  },
]);
