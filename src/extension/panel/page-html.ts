export interface PageAssets {
  /** The origin of the assets, as a Content Security Policy source. */
  source: string;
  script: string;
  styles: string;
  layoutWorker: string;
  nonce: string;
}

/** Returns the webview's HTML. The page contains no captured data, and may load only its own assets. */
export function pageHtml({ source, script, styles, layoutWorker, nonce }: PageAssets): string {
  const policy = [
    "default-src 'none'",
    "base-uri 'none'",
    "form-action 'none'",
    `script-src 'nonce-${nonce}' 'wasm-unsafe-eval'`,
    `style-src ${source}`,
    `font-src ${source}`,
    // A webview can start a worker only from a blob, so the worker's script is fetched first.
    `connect-src ${source}`,
    'worker-src blob:',
    // PNG export draws the SVG as an image from a data URL.
    'img-src data:',
  ];
  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8" />
    <meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}" />
    <meta name="viewport" content="width=device-width, initial-scale=1" />
    <title>Identity Graph</title>
    <link rel="stylesheet" href="${styles}" />
  </head>
  <body>
    <div id="app" data-layout-worker="${layoutWorker}"></div>
    <script nonce="${nonce}" src="${script}"></script>
  </body>
</html>
`;
}
