// Follows each guide from the command line, before and after its fix, under the real debuggers. The commands, the fix
// and the expected output are read from the guide itself. `npm run screenshots` follows the steps in the editor.
import { deepEqual, equal, match, ok } from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, parse } from 'node:path';
import { checkout } from '../../scripts/setup/programs.mjs';
import { Pause } from '../support/pause.mjs';

const COMMAND = `"${process.execPath}" "${join(checkout, 'dist/cli.cjs')}"`;
const OUT_OPTION = /--out (\S+)/;

/** The code blocks of a guide that follow its link to `example`. */
function readGuide(page, example) {
  const text = readFileSync(join(checkout, 'docs/guides', page), 'utf8');
  const section = text.slice(text.indexOf(`(../../examples/${example})`));
  const blocksIn = (language) =>
    Array.from(section.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms')), ([, code]) => code);
  const [buggyOutput, fixedOutput] = blocksIn('text');
  const [, configuration] = /choose \*\*(.+?)\*\* and\s+press F5/.exec(section);
  return { configuration, buggyOutput, fixedOutput, diff: blocksIn('diff')[0], commands: blocksIn('sh')[0] };
}

function applyDiff(file, diff) {
  const before = diff.replace(/^\+.*\n/gm, '').replace(/^./gm, '');
  const after = diff.replace(/^-.*\n/gm, '').replace(/^./gm, '');
  const source = readFileSync(file, 'utf8');
  ok(source.includes(before), `The guide's fix does not apply to ${file}.`);
  writeFileSync(file, source.replace(before, after));
}

/** `checkBug` and `checkFix` get the pauses that the guide's command captures, with any `extraOptions`. */
function describeGuide(page, example, { extraOptions = '', checkBug, checkFix }) {
  describe(`the guide to ${example}`, function () {
    this.timeout(180_000);
    const guide = readGuide(page, example);
    let folder;
    beforeEach(() => {
      folder = realpathSync(mkdtempSync(join(tmpdir(), 'identity-graph-guide-')));
      cpSync(join(checkout, 'examples'), join(folder, 'examples'), { recursive: true });
    });
    afterEach(() => rmSync(folder, { recursive: true, force: true }));

    function runShell(commands) {
      const script = commands.replace('npx identity-graph', COMMAND);
      const result = spawnSync('sh', ['-ec', script], { cwd: folder, encoding: 'utf8' });
      equal(result.status, 0, result.stderr);
      return result;
    }

    function capturePauses(expectedOutput) {
      const options = `--format json --analyze ${extraOptions}`;
      const { stdout, stderr } = runShell(guide.commands.replace(OUT_OPTION, options));
      ok(stderr.includes(expectedOutput), stderr);
      return JSON.parse(stdout).pauses.map((pause) => new Pause(pause));
    }

    it('names the launch configuration of its example', () => {
      const { configurations } = JSON.parse(
        readFileSync(join(folder, 'examples/.vscode/launch.json'), 'utf8'),
      );
      const { program } = configurations.find(({ name }) => name === guide.configuration);
      equal(parse(program).name, parse(example).name);
    });

    it('has a command that draws a picture', () => {
      runShell(guide.commands);
      match(readFileSync(join(folder, 'examples', OUT_OPTION.exec(guide.commands)[1]), 'utf8'), /<svg/);
    });

    it('shows the bug', () => checkBug(...capturePauses(guide.buggyOutput)));

    it('has a fix that works', () => {
      applyDiff(join(folder, 'examples', example), guide.diff);
      checkFix(...capturePauses(guide.fixedOutput));
    });
  });
}

/** The same pause, with paths that start at the root of that name. */
const fromRoot = (pause, name) =>
  new Pause({ ...pause, roots: pause.roots.filter((root) => root.name === name) });
const checkNothingShared = (pause) => deepEqual(pause.analysis.shared, []);

describeGuide('shallow-copy.md', 'shallow-copy.js', {
  checkBug(pause) {
    const defaults = fromRoot(pause, 'defaults');
    equal(pause.id('theme'), defaults.id('theme'));
    deepEqual(pause.analysis.shared, [pause.id('theme')]);
    deepEqual(pause.analysis.twins, [[pause.id('plugins'), defaults.id('plugins')]]);
  },
  checkFix: checkNothingShared,
});

describeGuide('python-shared-state.md', 'shared_default.py', {
  checkBug(pause) {
    equal(pause.id(0, 'items'), pause.id(1, 'items'));
    deepEqual(pause.analysis.shared, [pause.id(0, 'items')]);
    ok(!pause.field(0, 'items').inherited);
  },
  checkFix: checkNothingShared,
});

describeGuide('python-shared-state.md', 'shared_class_attribute.py', {
  checkBug(pause) {
    deepEqual(pause.analysis.shared, [pause.id(0, 'problems')]);
    ok(pause.field(0, 'problems').inherited && pause.field(1, 'problems').inherited);
  },
  checkFix(pause) {
    checkNothingShared(pause);
    ok(!pause.field(0, 'problems').inherited);
  },
});

describeGuide('shared-ptr-cycle.md', 'shared-ptr-cycle.cpp', {
  // The steps in the editor also pause before the reset.
  extraOptions: '--break shared-ptr-cycle.cpp:20',
  checkBug(beforeReset, afterReset) {
    deepEqual(beforeReset.analysis.shared, [beforeReset.id()]);
    equal(afterReset.value(), 'nullptr');
    const watcher = fromRoot(afterReset, 'watcher');
    ok(watcher.field().weak);
    deepEqual(afterReset.analysis.cycles, [[watcher.id(), watcher.id('button')]]);
  },
  checkFix(beforeReset, afterReset) {
    ok(beforeReset.field('button', 'parent').weak);
    deepEqual([beforeReset.analysis.cycles, afterReset.analysis.cycles], [[], []]);
    match(fromRoot(afterReset, 'watcher').value(), /expired/);
  },
});

describeGuide('go-append.md', 'append-alias.go', {
  checkBug(pause) {
    equal(pause.object().summary, 'len 1, cap 4');
    for (const name of ['start', 'north', 'south'])
      deepEqual(pause.analysis.shared, [fromRoot(pause, name).id('array')]);
  },
  checkFix(pause) {
    checkNothingShared(pause);
    deepEqual(fromRoot(pause, 'north').names(), ['0', '1']);
  },
});
