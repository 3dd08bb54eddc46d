// Code that runs somewhere else (a debuggee, a worker) is imported as text with `embed:./entry.ts`.
// It is bundled as its own entry point, since `Function.toString` on bundled code loses the bundler's helpers.
import { build } from 'esbuild';
import { readFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { BUILDER_MODULE, mendedBuilder } from './patch-graphviz-builder.mjs';

export const EMBED_PREFIX = 'embed:';

/** The files that have gone into embedded scripts, which the outer bundle's own list lacks. */
export const embeddedInputs = [];

/** A script becomes one self-contained script; any other file is taken as it is. */
export async function embeddedText(path) {
  if (!/\.tsx?$/.test(path)) return readFile(path, 'utf8');
  const { outputFiles, metafile } = await build({
    entryPoints: [path],
    bundle: true,
    write: false,
    metafile: true,
    minify: true,
    format: 'iife',
    target: 'es2022',
    platform: 'browser',
    external: ['node:*'],
    logLevel: 'error',
    plugins: [embedPlugin],
  });
  embeddedInputs.push(...Object.keys(metafile.inputs));
  return outputFiles[0].text;
}

export const embedPlugin = {
  name: 'embed',
  setup(bundler) {
    bundler.onLoad({ filter: BUILDER_MODULE }, async ({ path }) => ({ contents: await mendedBuilder(path) }));
    bundler.onResolve({ filter: /^embed:/ }, ({ path, resolveDir }) => ({
      path: resolve(resolveDir, path.slice(EMBED_PREFIX.length)),
      namespace: 'embed',
    }));
    bundler.onLoad({ filter: /./, namespace: 'embed' }, async ({ path }) => ({
      contents: await embeddedText(path),
      loader: 'text',
    }));
  },
};
