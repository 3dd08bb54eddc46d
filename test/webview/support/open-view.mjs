// Opens the built view in real Chromium, under the panel's own page and CSP, with a real explorer behind it.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { pageHtml } from '../../../src/extension/panel/page-html.ts';
import { ViewServer } from '../../../src/explorer/view-server.ts';
import { launchChromium } from '../../support/chromium.mjs';

const ROOT = fileURLToPath(new URL('../../../', import.meta.url));
/** Playwright answers every request itself, so nothing listens here. */
const ORIGIN = 'http://localhost';
const PROGRAM_ACTIONS = [
  'load',
  'loadMore',
  'runGetter',
  'removeRoot',
  'refresh',
  'cancel',
  'follow',
  'setFrozen',
  'addToWatch',
  'goToSource',
];

/** Mocks VS Code's webview API. The state survives a reload, as VS Code's survives hiding the panel. */
function provideEditorApi() {
  window.acquireVsCodeApi = () => ({
    postMessage: (message) => void window.toHost(JSON.stringify(message)),
    getState: () => JSON.parse(sessionStorage.getItem('state')) ?? undefined,
    setState: (state) => sessionStorage.setItem('state', JSON.stringify(state)),
  });
}

export async function openView(browser) {
  const page = await browser.newPage({ viewport: { width: 1200, height: 800 }, deviceScaleFactor: 2 });
  page.setDefaultTimeout(20_000);
  const view = { page, actions: [], copied: [], saved: [], problems: [], sent: [], unreachable: undefined };
  const record = (name) => [name, (...args) => void view.actions.push([name, ...args])];
  const send = (message) => {
    const text = JSON.stringify(message);
    view.sent.push(text.length);
    // The page may be reloading or closed.
    page.evaluate((text) => window.postMessage(JSON.parse(text)), text).catch(() => {});
  };
  view.server = new ViewServer({
    send,
    exports: {
      copy: async (text) => void view.copied.push(text),
      save: async (format, content) => view.saved.push({ format, content }) > 0,
      saveCapture: async (format, text) => view.saved.push({ format, content: [...text].join('') }) > 0,
    },
    program: Object.fromEntries(PROGRAM_ACTIONS.map(record)),
    rememberHidden: (...change) => void view.actions.push(['rememberHidden', ...change]),
    openSource: (location) => void view.actions.push(['openSource', location]),
  });
  view.drawn = () => page.locator('.picture[aria-busy=false] .layer .roots').waitFor();
  view.idsOf = (selector) => page.locator(selector).evaluateAll((all) => all.map(({ id }) => id).sort());
  view.isInViewport = async (selector) => {
    const box = await page.locator(selector).boundingBox();
    const frame = await page.locator('.viewport').boundingBox();
    const within = (start, length) =>
      box[start] >= frame[start] && box[start] + box[length] <= frame[start] + frame[length];
    return within('x', 'width') && within('y', 'height');
  };
  view.show = async (snapshot, options) => {
    const before = await page.locator('.app').getAttribute('data-revision');
    view.server.show(snapshot, { fresh: true, ...options });
    await page.locator(`.app[data-revision]:not([data-revision="${before}"])`).waitFor();
    await view.drawn();
  };

  /** The page has no colours of its own. These are the offline page's. */
  view.useTheme = async () => {
    const theme = /:root \{[^]*/.exec(await readFile(`${ROOT}media/offline.css`, 'utf8'))[0];
    await page.evaluate((css) => {
      const sheet = new CSSStyleSheet();
      sheet.replaceSync(css);
      document.adoptedStyleSheets.push(sheet);
    }, theme);
  };

  page.on('pageerror', (error) => view.problems.push(error.message));
  page.on('console', (message) => message.type() === 'error' && view.problems.push(message.text()));
  await page.exposeFunction('toHost', (text) => view.server.receive(JSON.parse(text)));
  await page.addInitScript(provideEditorApi);
  const assets = { script: 'webview.js', styles: 'webview.css', layoutWorker: 'webview-layout.js' };
  const body = pageHtml({ source: ORIGIN, nonce: 'dGVzdA', ...assets });
  await page.route(/^http/, (route) => {
    const { pathname } = new URL(route.request().url());
    if (pathname === '/') return route.fulfill({ contentType: 'text/html', body });
    if (pathname === view.unreachable) return route.fulfill({ status: 404 });
    return route.fulfill({ path: `${ROOT}dist${pathname}` });
  });
  await page.goto(ORIGIN);
  await page.locator('.empty-state').waitFor();
  return view;
}

let built = false;

/** Gives each test of the suite a new view, and fails one whose page logged an error or broke the CSP. */
export function withView(receive) {
  let browser;
  let view;
  before(async () => {
    if (!built) execFileSync(process.execPath, ['scripts/build.mjs', 'webview'], { cwd: ROOT });
    built = true;
    browser = await launchChromium();
  });
  beforeEach(async () => receive((view = await openView(browser))));
  afterEach(async () => {
    await view.page.close();
    assert.deepEqual(view.problems, []);
  });
  after(() => browser?.close());
}

/** Waits until `read` gives `expected`, and fails with the difference if it never does. */
export async function eventually(read, expected) {
  const deadline = Date.now() + 15_000;
  for (;;) {
    try {
      return assert.deepEqual(await read(), expected);
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await new Promise((resolve) => setTimeout(resolve, 20));
    }
  }
}
