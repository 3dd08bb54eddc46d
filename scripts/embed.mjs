// An esbuild plugin. Code that runs somewhere else (in a debuggee or a worker) is imported as text with
// `embed:./entry.ts`. It is bundled separately, since `Function.toString` on bundled code loses the bundler's helpers.
import { build } from 'esbuild';
import { readFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { BUILDER_MODULE, readPatchedBuilder } from './patch-graphviz-builder.mjs';

export const EMBED_PREFIX = 'embed:';

/** The source files of the embedded scripts. The outer bundle's metafile does not list them. */
export const embeddedInputs = [];

/** Bundles a TypeScript file into one self-contained script. Any other file is returned unchanged. */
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
    bundler.onLoad({ filter: BUILDER_MODULE }, async ({ path }) => ({
      contents: await readPatchedBuilder(path),
    }));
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
