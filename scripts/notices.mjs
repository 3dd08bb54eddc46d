// Builds the text of THIRD-PARTY-NOTICES.txt: the licence of every package that goes into the bundles.
import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';

/** Additions to a package's own licence file: code that is compiled into it, or credit that it asks for. */
const REMARKS = {
  '@hpcc-js/wasm-graphviz':
    'It holds Graphviz compiled to WebAssembly. Graphviz is under the Eclipse Public License (https://graphviz.org/license/), ' +
    'and its source is at https://gitlab.com/graphviz/graphviz. Its contributors give no warranty and accept no liability. With it come Expat and the Emscripten runtime, under the MIT licence.',
  '@vscode/codicons': 'The icons are by Microsoft and its contributors, and are used unchanged.',
};

/** `inputs` are the paths of all bundled files. */
export async function noticesFor(inputs) {
  const folders = new Set(
    inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []),
  );
  const notices = await Promise.all([...folders].sort().map(noticeOf));
  return ['Identity Graph bundles these packages, each under its own licence.', ...notices].join(
    `\n\n${'='.repeat(79)}\n`,
  );
}

async function noticeOf(folder) {
  const { name, version, license, author } = JSON.parse(await readFile(join(folder, 'package.json'), 'utf8'));
  const files = (await readdir(folder)).filter((file) => /^(licen[cs]e|copying|notice)/i.test(file));
  const texts = await Promise.all(files.map((file) => readFile(join(folder, file), 'utf8')));
  if (!license && texts.length === 0) throw new Error(`${name} names no licence, so it cannot be bundled.`);
  const credit = texts.length === 0 && author ? `By ${author.name ?? author}.` : undefined;
  return [`${name} ${version} (${license})`, REMARKS[name], credit, ...texts]
    .filter(Boolean)
    .join('\n\n')
    .trim();
}
