// Lets tests import the TypeScript source directly, `embed:` imports included.
import { transform } from 'esbuild';
import { readFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { EMBED_PREFIX, embeddedText } from '../../scripts/embed.mjs';
import { BUILDER_MODULE, readPatchedBuilder } from '../../scripts/patch-graphviz-builder.mjs';

export function resolve(specifier, context, next) {
  if (!specifier.startsWith(EMBED_PREFIX)) return next(specifier, context);
  const url = new URL(`${specifier.slice(EMBED_PREFIX.length)}?embed`, context.parentURL).href;
  return { url, shortCircuit: true };
}

export async function load(url, context, next) {
  const asModule = (source) => ({ format: 'module', source, shortCircuit: true });
  if (url.endsWith('?embed')) {
    return asModule(`export default ${JSON.stringify(await embeddedText(fileURLToPath(url)))}`);
  }
  if (BUILDER_MODULE.test(url)) return asModule(await readPatchedBuilder(fileURLToPath(url)));
  if (!url.endsWith('.ts')) return next(url, context);
  const sourcefile = fileURLToPath(url);
  const options = { loader: 'ts', target: 'es2022', sourcemap: 'inline', sourcefile };
  return asModule((await transform(await readFile(sourcefile, 'utf8'), options)).code);
}
