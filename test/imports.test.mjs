import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { cyclesOf } from '../src/graph/analysis/cycles.ts';
import { graph, object } from './support/graphs.mjs';

const source = fileURLToPath(new URL('../src', import.meta.url));

/** The files that import each other, directly or not. `imports` maps each file to those that it imports. */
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
