import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';

/** The files in dist/ that the offline page is made of. */
const ASSETS = ['offline.js', 'offline.css', 'offline-explorer.js', 'webview-layout.js'] as const;
type OfflineAssets = Record<(typeof ASSETS)[number], string>;

/**
 * Builds the HTML export: the view and a capture's JSON as one page, in pieces. The page runs only its own script, and
 * cannot reach the network. `dist` is the folder of the built view.
 */
export async function buildOfflinePage(
  dist: string,
  captureText: Iterable<string>,
): Promise<Iterable<string>> {
  const assets = await Promise.all(
    ASSETS.map(async (name) => [name, await readFile(join(dist, name), 'utf8')]),
  );
  return renderPage(Object.fromEntries(assets) as OfflineAssets, captureText);
}

function* renderPage(assets: OfflineAssets, captureText: Iterable<string>): Generator<string> {
  const script = normalizeLineEnds(assets['offline.js']);
  const styles = normalizeLineEnds(assets['offline.css']);
  const policy = [
    "default-src 'none'",
    "base-uri 'none'",
    "form-action 'none'",
    `script-src ${policyHashOf(script)} 'wasm-unsafe-eval'`,
    `style-src ${policyHashOf(styles)}`,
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

/** Embeds JSON in the page. `<` could close the element, and is safe to escape since it occurs only in strings. */
function* dataBlock(id: string, json: Iterable<string>): Generator<string> {
  yield `<script type="application/json" id="${id}">`;
  for (const piece of json) yield piece.replaceAll('<', '\\u003c');
  yield '</script>\n';
}

/** A browser normalises line ends before it hashes an inline script or style. esbuild has escaped any closing tags. */
function normalizeLineEnds(asset: string): string {
  return asset.replace(/\r\n?/g, '\n');
}

function policyHashOf(text: string): string {
  return `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
}
