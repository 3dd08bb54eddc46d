import { createHash } from 'node:crypto';

/** The files in dist/ that the offline page is made of. */
export const OFFLINE_ASSETS = [
  'offline.js',
  'offline.css',
  'offline-explorer.js',
  'webview-layout.js',
] as const;
export type OfflineAssets = Record<(typeof OFFLINE_ASSETS)[number], string>;

/** The view and a capture as one HTML file, in pieces. It runs only its own script, and can reach no network. */
export function* offlinePage(assets: OfflineAssets, captureText: Iterable<string>): Generator<string> {
  const script = inline(assets['offline.js']);
  const styles = inline(assets['offline.css']);
  const policy = [
    "default-src 'none'",
    "base-uri 'none'",
    "form-action 'none'",
    `script-src ${hashOf(script)} 'wasm-unsafe-eval'`,
    `style-src ${hashOf(styles)}`,
    'font-src data:',
    'img-src data:',
    // The workers' scripts are in the page, and start from blobs.
    'connect-src blob:',
    'worker-src blob:',
  ];
  yield `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8" />
<meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}" />
<meta name="viewport" content="width=device-width, initial-scale=1" />
<title>Identity Graph</title>
<style>${styles}</style>
</head>
<body>
<noscript>This page draws its graph with JavaScript. Turn that on, and load it again.</noscript>
<div id="app"></div>
`;
  yield* dataBlock('capture', captureText);
  yield* dataBlock('explorer-worker', [JSON.stringify(assets['offline-explorer.js'])]);
  yield* dataBlock('layout-worker', [JSON.stringify(assets['webview-layout.js'])]);
  yield `<script>${script}</script>\n</body>\n</html>\n`;
}

/** JSON has `<` only inside strings, where its escape means the same and can end no element. */
function* dataBlock(id: string, json: Iterable<string>): Generator<string> {
  yield `<script type="application/json" id="${id}">`;
  for (const piece of json) yield piece.replaceAll('<', '\\u003c');
  yield '</script>\n';
}

/** The bundler has escaped the closing tags. A browser hashes the text after it has made its line ends alike. */
function inline(asset: string): string {
  return asset.replace(/\r\n?/g, '\n');
}

function hashOf(text: string): string {
  return `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
}

import { readFile } from 'node:fs/promises';
import { join } from 'node:path';

/** A capture's JSON as one page that works offline. `dist` is the folder of the built view. */
export async function buildOfflinePage(
  dist: string,
  captureText: Iterable<string>,
): Promise<Iterable<string>> {
  const assets = await Promise.all(
    OFFLINE_ASSETS.map(async (name) => [name, await readFile(join(dist, name), 'utf8')]),
  );
  return offlinePage(Object.fromEntries(assets) as Parameters<typeof offlinePage>[0], captureText);
}
