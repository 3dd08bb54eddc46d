// graphviz-builder 0.1.1 assigns to an undeclared `l`. Its ES module therefore throws on first use, and its
// CommonJS one writes a global into the user's program. The bundler and the tests' loader both declare it.
import { readFile } from 'node:fs/promises';

export const BUILDER_MODULE = /graphviz-builder[\\/]dist[\\/]index\.mjs$/;

export async function readPatchedBuilder(path) {
  return `${await readFile(path, 'utf8')}\nvar l;\n`;
}
