// Builds everything into dist/. Name targets to build only those: `node scripts/build.mjs cli library`.
import { build } from 'esbuild';
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { embeddedInputs, embedPlugin } from './embed.mjs';
import { noticesFor } from './notices.mjs';

const inputs = [];

/** Writes a file only if its contents differ, since a running test or editor may be reading it. */
async function writeIfChanged(path, contents) {
  const existing = await readFile(path).catch(() => undefined);
  if (!existing?.equals(Buffer.from(contents))) await writeFile(path, contents);
}

async function bundle(entry, outfile, options) {
  const { outputFiles, metafile } = await build({
    entryPoints: [entry],
    outfile,
    bundle: true,
    write: false,
    metafile: true,
    target: 'es2022',
    logLevel: 'warning',
    plugins: [embedPlugin],
    ...options,
  });
  inputs.push(...Object.keys(metafile.inputs));
  await Promise.all(outputFiles.map(({ path, contents }) => writeIfChanged(path, contents)));
}

const forNode = { platform: 'node', format: 'cjs', external: ['vscode', 'bufferutil', 'utf-8-validate'] };
const forBrowser = { format: 'iife', minify: true };

const targets = {
  extension: () =>
    Promise.all([
      bundle('src/extension/activate.ts', 'dist/extension.cjs', forNode),
      bundle('src/extension/panel/explorer-worker.ts', 'dist/explorer-worker.cjs', forNode),
    ]),
  webview: () =>
    Promise.all([
      bundle('src/webview/main.ts', 'dist/webview.js', forBrowser),
      bundle('src/picture/layout/browser-worker.ts', 'dist/webview-layout.js', forBrowser),
      bundle('media/webview.css', 'dist/webview.css', {
        minify: true,
        loader: { '.ttf': 'file' },
        assetNames: '[name]',
      }),
      bundle('src/webview/offline/main.ts', 'dist/offline.js', forBrowser),
      bundle('src/webview/offline/explorer-worker.ts', 'dist/offline-explorer.js', forBrowser),
      bundle('media/offline.css', 'dist/offline.css', { minify: true, loader: { '.ttf': 'dataurl' } }),
    ]),
  cli: () =>
    Promise.all([
      bundle('src/cli/main.ts', 'dist/cli.cjs', forNode),
      bundle('src/debuggers/javascript/node-preload.ts', 'dist/node-preload.cjs', forNode),
    ]),
  library: () =>
    Promise.all([
      bundle('src/index.ts', 'dist/index.js', { format: 'esm' }),
      bundle('src/index.ts', 'dist/index.cjs', { format: 'cjs' }),
    ]),
  async types() {
    const { generateDtsBundle } = await import('dts-bundle-generator');
    const entry = { filePath: 'src/index.ts', output: { noBanner: true, exportReferencedTypes: false } };
    const [declarations] = generateDtsBundle([entry], { preferredConfigPath: 'scripts/tsconfig.types.json' });
    await Promise.all(
      ['dist/index.d.ts', 'dist/index.d.cts'].map((file) => writeIfChanged(file, declarations)),
    );
  },
};

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(targets);
await mkdir('dist', { recursive: true });
for (const name of chosen) {
  if (!Object.hasOwn(targets, name))
    throw new Error(`No target "${name}". Choose from: ${Object.keys(targets)}.`);
  await targets[name]();
}
// The notices must cover every bundled package, so they are written only when these two targets were both built.
if (chosen.includes('extension') && chosen.includes('webview'))
  await writeIfChanged('dist/THIRD-PARTY-NOTICES.txt', await noticesFor([...inputs, ...embeddedInputs]));
