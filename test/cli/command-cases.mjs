// Runs small programs through the built command.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { readDot } from '../support/graphviz.mjs';
import { Pause } from '../support/pause.mjs';

export const COMMAND = fileURLToPath(new URL('../../dist/cli.cjs', import.meta.url));

/**
 * Writes and builds a case's program, and returns the helpers for its `check`: `call` runs the command with exactly the
 * given arguments, `run` runs it on the case's program, and `succeed` also asserts that it exits with 0.
 */
function setUpCase(folder, { file = 'case.js', source, files = {}, build, args = ['--expr', 'v'] }) {
  for (const [name, text] of Object.entries({ [file]: source, ...files }))
    writeFileSync(join(folder, name), text);
  if (build) execFileSync(build[0], build.slice(1), { cwd: folder });
  const call = (...argv) =>
    spawnSync(process.execPath, [COMMAND, ...argv], {
      cwd: folder,
      encoding: 'utf8',
      timeout: 50_000,
      maxBuffer: 2 ** 29,
    });
  const run = (...extraArgs) => call(build ? './case' : file, ...args, ...extraArgs);
  const succeed = (...extraArgs) => {
    const result = run(...extraArgs);
    assert.equal(result.status, 0, `exit status ${result.status}: ${result.stderr}`);
    return result;
  };
  return {
    folder,
    call,
    run,
    succeed,
    /** `g` is the graph of the first pause, and `printed` is the program's output. */
    capture(...extraArgs) {
      const { stdout, stderr } = succeed('--format', 'json', ...extraArgs);
      const pauses = JSON.parse(stdout).pauses.map((pause) => new Pause(pause));
      return { g: pauses[0], pauses, printed: stderr };
    },
    /** Summarises the DOT output as Graphviz's own `dot` parses it. */
    draw(...extraArgs) {
      const { boxes, references, text } = readDot(succeed('--format', 'dot', ...extraArgs).stdout);
      return { vertices: boxes.length, edges: references.length, text: text.replaceAll('\n', '') };
    },
  };
}

/** Defines one test for each case. Each runs in its own temporary folder. */
export function describeCases(title, cases) {
  describe(title, () => {
    for (const testCase of cases) {
      it(testCase.name, async () => {
        const folder = realpathSync(mkdtempSync(join(tmpdir(), 'identity-graph-case-')));
        try {
          await testCase.check(setUpCase(folder, testCase));
        } finally {
          rmSync(folder, { recursive: true, force: true });
        }
      });
    }
  });
}
