import { ESLint } from 'eslint';
import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import typescript from 'typescript-eslint';
import { cyclesOf } from '../src/graph/analysis/cycles.ts';
import { graph, object } from './support/graphs.mjs';

const source = fileURLToPath(new URL('../src', import.meta.url));

/** The groups of files that import each other, directly or not. `imports` maps each file to the files it imports. */
function importCycles(imports) {
  const files = [...imports.keys()];
  const fieldsOf = (file) =>
    Object.fromEntries(imports.get(file).map((other) => [other, files.indexOf(other) + 1]));
  const snapshot = graph(files.map((file, index) => object(index + 1, fieldsOf(file))));
  return Array.from(cyclesOf(snapshot), (cycle) => Array.from(cycle, (index) => files[index]));
}

describe('the source', () => {
  it('has no import cycle, not even through types alone', () => {
    const files = readdirSync(source, { recursive: true }).filter((file) => /\.tsx?$/.test(file));
    const importsOf = (file) =>
      ts
        .preProcessFile(readFileSync(join(source, file), 'utf8'))
        .importedFiles.filter(({ fileName }) => /^\..*\.tsx?$/.test(fileName))
        .map(({ fileName }) => relative(source, join(source, dirname(file), fileName)));
    assert.deepEqual(importCycles(new Map(files.map((file) => [file, importsOf(file)]))), []);
  });
});

describe('the ESLint rule on imports', () => {
  // The linted files do not exist, so there is no type information for them, and the other rules are left out.
  const eslint = new ESLint({
    cwd: dirname(source),
    overrideConfig: typescript.configs.disableTypeChecked,
    ruleFilter: ({ ruleId }) => ruleId === 'project/allowed-imports',
  });
  const cases = [
    ['graph/analysis/a.ts', "import '../snapshot/snapshot.ts';", undefined],
    ['graph/analysis/deep/a.ts', "import '../../../common/user-error.ts';", undefined],
    ['extension/a.ts', "import 'vscode';", undefined],
    ['graph/analysis/a.ts', "import '../history/history.ts';", /may import only/],
    ['graph/analysis/a.ts', "import '../../graph/history/history.ts';", /may import only/],
    ['graph/analysis/deep/a.ts', "export * from '../../../picture/dot/to-dot.ts';", /may import only/],
    ['explorer/a.ts', "import type { A } from '../webview/app.tsx';", /may import only/],
    ['explorer/a.ts', "type A = import('../webview/app.tsx').A;", /may import only/],
    ['webview/a.tsx', "await import('../io/write-text.ts');", /may import only/],
    ['webview/a.tsx', "import 'embed:../probes/javascript/entry.ts';", /may import only/],
    ['tables/a.ts', "import '../index.ts';", /may import only/],
    ['unlisted/a.ts', "import '../cli/main.ts';", /Add this file's folder/],
    ['cli/a.ts', "import 'vscode';", /Only src\/extension/],
    ['cli/a.ts', "import 'graphviz-builder';", /Build DOT through/],
  ];
  for (const [file, code, error] of cases) {
    it(`${error ? 'rejects' : 'accepts'} \`${code}\` in ${file}`, async () => {
      const [{ messages }] = await eslint.lintText(code, { filePath: join(source, file) });
      assert.match(messages.map(({ message }) => message).join(), error ?? /^$/);
    });
  }
});
